import { keyLabel, shownName } from "../analysis/gate";
import { pushTo } from "../collections";
import type { Reference } from "../formats/compose/model";
import { handsOn } from "../formats/compose/references";
import { declaresKey } from "../project/scopes";
import { repairOfValue } from "../readers/compose/environment-step";
import { isSideProject, runsTests } from "../readers/compose/intent";
import { type ComposeProject, composeProjects, composeProjectsAndIncluded } from "../readers/compose/projects";
import { labelsOf, substitutionSteps } from "../readers/compose/substitution";
import { follow } from "../readers/ways/fold";
import type { Way } from "../readers/ways/way";
import type { Place } from "../syntax/edits";
import { say } from "../values/shown";
import { declares } from "../code/libraries/schema";
import { namesOfKeys } from "./losses";
import type { CheckedProject, ProjectProblem } from "./project-rule";
import type { ProjectRule } from "./rule";

/** The read whose default an empty value beats. */
function beatenDefault({ ways, code }: CheckedProject, way: Way, key: string): Place | undefined {
  for (const [path, reads] of ways.readsOn(way, key)) {
    const declaration = code.declarations.find((each) => each.path === path && declares(each, key));
    const beats = declaration?.fallback && !declaration.emptyIsMissing && declaration.judge("")?.stopsProgram;
    const read = beats ? declaration : reads.find(({ fallback, keepsEmpty }) => fallback && keepsEmpty);
    if (read) return { path, start: read.start, end: read.end };
  }
  return undefined;
}

function emptyOverDefault(checked: CheckedProject, project: ComposeProject): ProjectProblem[] {
  const { survey, ways } = checked;
  return project.services.flatMap((service) => {
    const way = ways.all.find(({ start, program }) => program && start === service.place);
    return [...service.environment.values()].filter(handsOn).flatMap((variable) => {
      const { name: key, place, value } = variable;
      if (!way || runsTests(service) || !value || value.text.includes("?")) return [];
      const answer = follow(way, { key, lineOf: ways.lineOf, isRead: true });
      const isEmpty = answer.kind === "unset" || (answer.kind === "arrives" && answer.from === place);
      const read = isEmpty ? beatenDefault(checked, way, key) : undefined;
      if (!read) return [];
      const label = keyLabel(key);
      return {
        place,
        message: say`Nothing sets ${label}, so Compose passes an empty value, which beats the default in ${shownName(survey.label(read.path))}. List the name with no value, so that it stays unset, or set it in ${shownName(labelsOf(survey, project.envFiles))}.`,
        related: [{ place: read, message: say`The default of ${label}` }],
        repairs: () =>
          [repairOfValue({ survey, service }, variable, undefined, `Pass ${key} on only if it is set`) ?? []].flat(),
      };
    });
  });
}

/** Those with no default that no env file has, even as a comment. `required-key` reports the ones that stop Compose. */
function unsetIn(checked: CheckedProject, project: ComposeProject): Reference[] {
  const { survey, code, ways, envFiles } = checked;
  const needed = project.references.filter(({ operator, isNested }) => operator === "" && !isNested);
  const [first] = needed;
  if (!first) return [];
  const steps = substitutionSteps({ survey, code }, project, first);
  const unset = needed.filter(({ name: key }) => follow({ steps }, { key, lineOf: ways.lineOf }).kind === "unset");
  // Where most are unset, something else must supply them, such as a hosting platform.
  if (unset.length * 2 > needed.length) return [];
  return unset.filter(({ name }) => !envFiles.some((path) => declaresKey(survey.files, path, name)));
}

function problemOfUnset(
  { survey }: CheckedProject,
  project: ComposeProject,
  first: Reference,
  all: readonly Reference[],
): ProjectProblem {
  const keys = [...new Set(all.map(({ name }) => name))].map((key) => ({ key }));
  const [them, values] = keys.length > 1 ? [say`them`, say`empty values`] : [say`it`, say`an empty value`];
  return {
    place: first,
    severity: "information",
    message: say`Nothing sets ${namesOfKeys(keys)}, so Compose warns and fills in ${values}. Set ${them} in ${shownName(labelsOf(survey, project.envFiles))}, or give a default, as in \`\${${keyLabel(first.name)}:-}\`.`,
    related: all.slice(1).map((place) => ({ place, message: say`${keyLabel(place.name)} is used here` })),
  };
}

function checkProject(checked: CheckedProject): ProjectProblem[] {
  const { survey, ways } = checked;
  const isSetUp = (project: ComposeProject): boolean =>
    !isSideProject(survey, project) && project.envFiles.some((path) => ways.keysOf(path).length > 0);
  const problems = composeProjects(survey)
    .filter(isSetUp)
    .flatMap((project) => emptyOverDefault(checked, project));
  const told = new Set(
    problems.map(({ place }) => `${place.path} ${survey.text(place.path).slice(place.start, place.end)}`),
  );
  for (const project of composeProjectsAndIncluded(survey).filter(isSetUp)) {
    const byFile = new Map<string, Reference[]>();
    for (const each of unsetIn(checked, project))
      if (!told.has(`${each.path} ${each.name}`)) pushTo(byFile, each.path, each);
    for (const all of byFile.values()) {
      if (all[0]) problems.push(problemOfUnset(checked, project, all[0], all));
      for (const { path, name } of all) told.add(`${path} ${name}`);
    }
  }
  return problems;
}

export const unsetVariable: ProjectRule = {
  kind: "project",
  name: "unset-variable",
  severity: "warning",
  docs: {
    what: 'A Compose file has `${KEY}`, and no env file, template or script sets the key, so Compose fills in an empty value. That is information, in one finding for the file. It is a warning where the empty value goes to a program whose own default it beats, as in `os.getenv("KEY", "50")` or `process.env.KEY ?? 50`.',
    fix: "For the warning, leaves the name alone under `environment`, so that it stays unset in the container.",
    example: {
      env: "SHOP_PORT=8080\n",
      otherFiles: {
        "compose.yaml": 'services:\n  proxy:\n    image: nginx:${NGINX_TAG}\n    ports: ["${SHOP_PORT}:80"]\n',
      },
    },
  },
  checkProject,
};
