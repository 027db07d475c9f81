import { Analysis } from "../analysis/analysis";
import { labelOf, shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { hasRealSecret, isInTemplate } from "../analysis/real-secrets";
import { pushTo } from "../collections";
import { shippedCopyOf, type ShippedCopy } from "../readers/images/shipped";
import type { Survey } from "../readers/survey";
import { MOST_IN_TITLE, type Repair } from "../readers/ways/way";
import { insertion } from "../syntax/edits";
import { isPrivateKeyName } from "../values/encryption";
import { listed, say } from "../values/shown";
import { listOf } from "../values/spelling";
import { isTemplate } from "../workspace/file-names";
import type { CheckedProject, ProjectProblem } from "./project-rule";
import type { ProjectRule } from "./rule";

/** An env file with a secret, on its way into an image. */
interface Leak {
  readonly line: Line;
  readonly copy: ShippedCopy;
}

function leakOf({ project, survey, isIgnored }: CheckedProject, path: string): Leak[] {
  const copy = isTemplate(path) ? undefined : shippedCopyOf(survey, path);
  // What git tracks is shared already, and has a rule of its own.
  const file = copy && !project.git.tracksAnyIn(path) ? Analysis.of(project, path) : undefined;
  if (!copy || !file) return [];
  for (const [key, index] of file.document.keys.last) {
    const line = file.line(index);
    const isSecret = isPrivateKeyName(key) ? line.content !== "" : hasRealSecret(line, path, survey.root);
    if (isSecret && !isInTemplate(line) && !isIgnored({ path, key })) return [{ line, copy }];
  }
  return [];
}

function ignoring(survey: Survey, path: string, patterns: readonly string[]): Repair {
  const text = survey.text(path);
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const lead = text === "" || text.endsWith("\n") ? "" : lineBreak;
  const edits = [insertion(text.length, lead + patterns.map((pattern) => pattern + lineBreak).join(""))];
  return { title: `Add ${listOf(patterns, MOST_IN_TITLE)} to ${survey.label(path)}`, path, edits };
}

/** The leaks of one instruction. */
function problemOf(survey: Survey, leaks: readonly Leak[]): ProjectProblem[] {
  const [first] = leaks;
  if (!first) return [];
  const names = listed(leaks.map(({ line }) => shownName(survey.label(line.file.path))));
  const files = leaks.length > 1 ? say`the files` : say`the file`;
  const patterns = leaks.flatMap(({ copy }) => copy.ignoring?.pattern ?? []);
  const ignoreFile = patterns.length === leaks.length ? first.copy.ignoring?.path : undefined;
  const remedy =
    ignoreFile === undefined ? say`Leave ${files} out` : say`Add ${files} to ${shownName(survey.label(ignoreFile))}`;
  const problem: ProjectProblem = {
    place: first.copy.place,
    message: say`This copies ${names} into the image, so whoever gets the image can read secrets such as ${labelOf(first.line)}. ${remedy}, and give the keys to the container when it starts.`,
    lines: leaks.map(({ line: { file, key } }) => ({ path: file.path, key })),
    repairs: () => (ignoreFile === undefined ? [] : [ignoring(survey, ignoreFile, patterns)]),
  };
  return [problem];
}

function checkProject(checked: CheckedProject): ProjectProblem[] {
  const byPlace = new Map<string, Leak[]>();
  for (const leak of checked.envFiles.flatMap((path) => leakOf(checked, path)))
    pushTo(byPlace, JSON.stringify([leak.copy.place, leak.copy.ignoring?.path]), leak);
  return [...byPlace.values()].flatMap((leaks) => problemOf(checked.survey, leaks));
}

export const secretInImage: ProjectRule = {
  kind: "project",
  name: "secret-in-image",
  severity: "warning",
  docs: {
    what: "A Dockerfile copies an env file with real-looking secrets into the final image. A copy that stays in an earlier stage does not count, and a file that git tracks is left to `unignored-secrets`. A Dockerfile, a stage or a Compose file that is named for development or tests, such as `Dockerfile.dev`, is left alone.",
    fix: "Adds the file to `.dockerignore`, unless the Dockerfile copies it by name. If the program or its build loaded the file in the image, pass the keys with `env_file`, `--env-file` or a build argument.",
    example: { env: "SESSION_SECRET=fAk3fAk3fAk3fAk3fAk3\n", otherFiles: { Dockerfile: "FROM node:22\nCOPY . .\n" } },
  },
  checkProject,
};
