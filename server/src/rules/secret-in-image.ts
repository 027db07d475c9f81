import { Analysis } from "../analysis/analysis";
import { labelOf, shownName } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { hasRealSecret, isInTemplate } from "../analysis/real-secrets";
import { shippedCopyOf, type ShippedCopy } from "../readers/images/shipped";
import type { Survey } from "../readers/survey";
import type { Repair } from "../readers/ways/way";
import { insertion } from "../syntax/edits";
import { isPrivateKeyName } from "../values/encryption";
import { say } from "../values/shown";
import { isTemplate } from "../workspace/file-names";
import type { CheckedProject, ProjectProblem } from "./project-rule";
import type { ProjectRule } from "./rule";

function firstSecretIn({ project, survey, isIgnored }: CheckedProject, path: string): Line | undefined {
  const file = Analysis.of(project, path);
  if (!file) return undefined;
  for (const [key, index] of file.document.keys.last) {
    const line = file.line(index);
    const isSecret = isPrivateKeyName(key) ? line.content !== "" : hasRealSecret(line, path, survey.root);
    if (isSecret && !isInTemplate(line) && !isIgnored({ path, key })) return line;
  }
  return undefined;
}

function ignoring(survey: Survey, envFile: string, { ignoring }: ShippedCopy): Repair[] {
  if (!ignoring) return [];
  const { path, pattern } = ignoring;
  const text = survey.text(path);
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const lead = text === "" || text.endsWith("\n") ? "" : lineBreak;
  const title = `Add ${survey.label(envFile)} to ${survey.label(path)}`;
  return [{ title, path, edits: [insertion(text.length, lead + pattern + lineBreak)] }];
}

function problemWith(checked: CheckedProject, path: string): ProjectProblem[] {
  const { survey } = checked;
  const copy = shippedCopyOf(survey, path);
  const line = copy && firstSecretIn(checked, path);
  if (!copy || !line) return [];
  const remedy = copy.ignoring
    ? say`Add the file to ${shownName(survey.label(copy.ignoring.path))}`
    : say`Leave the file out`;
  const problem: ProjectProblem = {
    place: copy.place,
    message: say`This copies ${shownName(survey.label(path))} into the image, so whoever gets the image can read secrets such as ${labelOf(line)}. ${remedy}, and give the keys to the container when it starts.`,
    lines: [{ path, key: line.key }],
    repairs: () => ignoring(survey, path, copy),
  };
  return [problem];
}

export const secretInImage: ProjectRule = {
  kind: "project",
  name: "secret-in-image",
  severity: "warning",
  docs: {
    what: "A Dockerfile copies an env file with real-looking secrets into the final image. A copy that stays in an earlier stage does not count. Nor does a Dockerfile, a stage or a Compose file that is named for development or tests, such as `Dockerfile.dev`.",
    fix: "Adds the file to `.dockerignore`, unless the Dockerfile copies it by name. If the program or its build loaded the file in the image, pass the keys with `env_file`, `--env-file` or a build argument.",
    example: { env: "SESSION_SECRET=fAk3fAk3fAk3fAk3fAk3\n", otherFiles: { Dockerfile: "FROM node:22\nCOPY . .\n" } },
  },
  checkProject: (checked) =>
    checked.envFiles.filter((path) => !isTemplate(path)).flatMap((path) => problemWith(checked, path)),
};
