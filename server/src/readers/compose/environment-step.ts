// What a service's `environment` and its image's `ENV` do with a key.
import { without, withValue } from "../../formats/compose/edits";
import type { Project, Service, Variable } from "../../formats/compose/model";
import { bareReference, referencesIn, withDefaults } from "../../formats/compose/references";
import { listOf } from "../../values/spelling";
import { environmentOf, type Image } from "../images/stages";
import type { Survey } from "../survey";
import type { Assign, Assignment, Obstacle, Repair, Step } from "../ways/way";
import { variablesOf } from "./inputs";
import { isOwnToContainers, isSideProject, runsTests } from "./intent";
import { mayFeedInterpolation, notSubstituted, whenUnset } from "./substitution";

/** A service, in one set of Compose files. */
export interface Setup {
  readonly survey: Survey;
  readonly project: Project;
  readonly service: Service;
  /** The steps that set the variables for its `${...}`. */
  readonly scope: readonly Step[];
}

export function repairOfValue(
  { survey, service }: Pick<Setup, "survey" | "service">,
  variable: Variable,
  value: string | undefined,
  title: string,
): Repair | undefined {
  const { path } = variable.place;
  const edits = withValue(survey.text(path), service, variable, value);
  return edits && { title, path, edits };
}

/** What the service's `env_file`s give the key. */
function inEnvFiles({ survey, service }: Setup, key: string): string | undefined {
  return variablesOf(survey, service.envFiles.flatMap(({ path }) => path ?? []).reverse())(key);
}

function isMeant(setup: Setup, variable: Variable): boolean {
  const { survey, project, service } = setup;
  const { name, place, value } = variable;
  const beaten = inEnvFiles(setup, name) ?? variablesOf(survey, project.envFiles)(name);
  if (!beaten || beaten === withDefaults(value?.text ?? "")) return true;
  // To replace values is what an override file is for.
  if (project.files.slice(1).includes(place.path)) return true;
  return isSideProject(survey, project) || runsTests(service) || isOwnToContainers(project, service, variable);
}

/** So that the env file's value counts. */
function remedyFor(setup: Setup, variable: Variable): Pick<Obstacle, "advice" | "repair"> {
  const { survey, service } = setup;
  const { name, place } = variable;
  const isInEnvFile = (): boolean => inEnvFiles(setup, name) !== undefined;
  return {
    advice: () =>
      isInEnvFile() ? "Remove it from the service's environment." : `To pass it on, write \`\${${name}}\` there.`,
    repair: () => {
      if (!isInEnvFile()) return repairOfValue(setup, variable, `\${${name}}`, `Take ${name} from the env file`);
      const edits = without(survey.text(place.path), service, variable);
      return edits && { title: `Remove ${name} from environment`, path: place.path, edits };
    },
  };
}

function obstacleOf(setup: Setup, variable: Variable, { uses, otherwise }: Assignment): Obstacle {
  const { survey, project, service } = setup;
  const { name, place } = variable;
  const isDeliberate = (): boolean => isMeant(setup, variable);
  if (uses.length === 0) {
    const text = "the service's environment gives it a fixed value";
    return { cause: "overridden", place, text, isDeliberate, ...remedyFor(setup, variable) };
  }
  if (!uses.includes(name)) {
    const sources = listOf(uses);
    const advice = (): string => `Change ${sources} instead.`;
    return {
      cause: "rebuilt",
      place,
      text: `the service's environment builds it from ${sources}`,
      advice,
      isDeliberate: () => true,
    };
  }
  const obstacle = notSubstituted(survey, project, place);
  if (otherwise === "empty" || otherwise === "stops") return obstacle;
  const mayBeFed = (): boolean => service.envFiles.some(({ path }) => path && mayFeedInterpolation(survey, path));
  return {
    ...obstacle,
    cause: "shadowed",
    text: `the service's environment overrides its env_file, and ${obstacle.text}`,
    isDeliberate: () => isDeliberate() || mayBeFed(),
    ...remedyFor(setup, variable),
  };
}

function assignmentOf(variable: Variable): Assignment {
  const { name, place, value } = variable;
  const references = value ? referencesIn(value.text) : [bareReference(name, place)];
  const own = references.find((each) => each.name === name);
  return { place, uses: [...new Set(references.map((each) => each.name))], otherwise: own && whenUnset(own) };
}

export function environmentStep(setup: Setup): Assign {
  const variables = new Map<string, Assignment>();
  for (const variable of setup.service.environment.values()) {
    const assignment = assignmentOf(variable);
    variables.set(variable.name, { ...assignment, obstacle: obstacleOf(setup, variable, assignment) });
  }
  return { kind: "assign", text: "the service's environment passes it on", variables, scope: setup.scope };
}

/** All that Compose sets beats it. */
export function imageStep({ service, scope }: Setup, image: Image): Assign {
  const args = new Map(Array.from(service.build?.args ?? [], ([name, variable]) => [name, assignmentOf(variable)]));
  const variables = new Map<string, Assignment>();
  for (const { name, place, written = "" } of environmentOf(image))
    variables.set(name, { place, uses: referencesIn(written).map((each) => each.name), otherwise: "default" });
  const fromArgs: Step = { kind: "assign", text: "it is a build argument", variables: args, scope };
  return { kind: "assign", text: "ENV keeps it in the image", variables, scope: [fromArgs], isDefault: true };
}
