// Where Compose takes `${...}` from, as steps of a way.
import type { Project, Reference } from "../../formats/compose/model";
import type { Place } from "../../syntax/edits";
import { listOf } from "../../values/spelling";
import { SYSTEM_VARIABLE } from "../../values/well-known";
import { childOf, nameOf } from "../../workspace/paths";
import { existsOrHasTemplate, scriptFiles } from "../commands";
import { isSetInFileNamed, mayStartTool } from "../commands/assignments";
import type { Survey } from "../survey";
import type { Assignment, Obstacle, Step, Way, WayInputs } from "../ways/way";

export const ENV_FILE_FLAG = "--env-file";
export const FILES_VARIABLE = "COMPOSE_ENV_FILES";

/** Whether a script, a workflow or the docs may hand the file to Compose for `${...}` as well. */
export function mayFeedInterpolation(survey: Survey, path: string): boolean {
  if (survey.filesWith(FILES_VARIABLE).length > 0) return true;
  const places = [...survey.filesWith(ENV_FILE_FLAG), ...scriptFiles(survey)];
  return places.some((place) => survey.text(place).includes(nameOf(path)));
}

export function labelsOf(survey: Survey, paths: readonly string[]): string {
  return listOf(paths.map((path) => survey.label(path)));
}

/** The steps that set the project's variables. */
export function substitutionSteps(
  { survey, code }: Pick<WayInputs, "survey" | "code">,
  { envFiles }: Project,
  place: Place,
): Step[] {
  const mayBeInShell = (key: string): boolean =>
    SYSTEM_VARIABLE.test(key) || isSetInFileNamed(survey.files, code?.index, key, mayStartTool);
  return [
    { kind: "load", place, text: `Compose loads ${labelsOf(survey, envFiles)}`, files: envFiles, winner: "process" },
    { kind: "unknown", place, text: "the shell or a script that starts Compose may set it", takes: mayBeInShell },
  ];
}

export function whenUnset({ operator }: Reference): Assignment["otherwise"] {
  if (operator === undefined) return "unset";
  if (operator === "") return "empty";
  return operator.endsWith("?") ? "stops" : "default";
}

export function notSubstituted(survey: Survey, { envFiles }: Project, place: Place): Obstacle {
  const files = labelsOf(survey, envFiles);
  return {
    cause: "not-substituted",
    place,
    text: `Compose fills it in only from the shell and ${files}`,
    advice: (key) => `Set ${key} in ${files} too, or pass its file with --env-file.`,
  };
}

/** For the uses that are no key's own entry under `environment`: ports, build arguments, parts of other values. */
export function substitutionWay(inputs: WayInputs, project: Project, name: string): Way[] {
  const { survey } = inputs;
  const entries = project.services.flatMap(({ environment }) => [...environment.values()]);
  const isOwnEntry = ({ name, path, start }: Reference): boolean =>
    entries.some(
      (each) =>
        each.name === name &&
        each.place.path === path &&
        each.place.start <= start &&
        start < (each.value?.place ?? each.place).end,
    );
  const references = project.references.filter((each) => !each.isNested && !isOwnEntry(each));
  const [first] = project.files;
  if (first === undefined || references.length === 0) return [];

  const variables = new Map<string, Assignment>();
  for (const reference of references) {
    const { name, path, start, end } = reference;
    const otherwise = whenUnset(reference);
    if (variables.has(name) && otherwise !== "stops") continue;
    const place = { path, start, end };
    // A port or a name that keeps its default does no harm by itself.
    const obstacle = { ...notSubstituted(survey, project, place), isDeliberate: () => otherwise === "default" };
    variables.set(name, { place, uses: [name], otherwise, obstacle });
  }
  const others = project.services.flatMap(({ envFiles, build }) => [
    ...envFiles.flatMap(({ path }) => path ?? []),
    ...(build?.context === undefined ? [] : [childOf(build.context, ".env")]),
  ]);
  const files = [...new Set(others)].filter(
    (path) => !project.envFiles.includes(path) && existsOrHasTemplate(survey, path),
  );
  const start = project.services[0]?.place ?? { path: first, start: 0, end: 0 };
  const takes = (key: string): boolean => variables.has(key);
  const steps: Step[] = [
    { kind: "load", place: start, text: "a service's own env file sets it", files, winner: "process", takes },
    { kind: "assign", text: "it is filled in here", variables, scope: substitutionSteps(inputs, project, start) },
  ];
  return [{ name, start, program: undefined, steps }];
}
