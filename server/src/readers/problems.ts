// The configuration files that could not be read or parsed, and so gave no evidence.
import type { ParseProblem } from "../formats/data";
import { TASKFILE_NAME } from "../formats/file-names";
import { parseJson, parseJsonc } from "../formats/json";
import { parseToml } from "../formats/toml";
import { parseYaml } from "../formats/yaml";
import { LIMITS } from "../limits";
import { query, sameJson } from "../query";
import { composeProjectsAndIncluded } from "./compose/projects";
import type { Survey } from "./survey";
import { KUSTOMIZATION } from "./tools/kustomize";

export interface ConfigProblem extends ParseProblem {
  readonly path: string;
}

type Parse = (text: string) => { readonly problem?: ParseProblem | undefined };

const BY_NAME: readonly (readonly [name: RegExp, parse: Parse])[] = [
  [/^(?:package|composer)\.json$/, parseJson],
  [/^(?:deno|turbo|wrangler|nx|\.?devcontainer|[jt]sconfig(?:\.base)?)\.jsonc?$/, parseJsonc],
  [/^(?:pyproject|Cargo|wrangler|\.?mise)\.toml$|^Pipfile$/, parseToml],
  [/^(?:pnpm-workspace|pubspec)\.yaml$/, parseYaml],
  [TASKFILE_NAME, parseYaml],
  [KUSTOMIZATION, parseYaml],
];

/** Go templates, Jinja, ERB and their kin. */
const TEMPLATE_TAG = /\{\{|\{%|<%/;
const LINE_OF_TEMPLATE = /^[ \t#]*(?:\{\{|\{%|<%)/m;

/** Whether another program fills the file in first. A tag alone does not tell: Task and Docker have them in strings. */
function isTemplated(name: string, text: string, { line }: ParseProblem): boolean {
  const faultyLine = line === undefined ? "" : (text.split("\n")[line - 1] ?? "");
  return TEMPLATE_TAG.test(name) || TEMPLATE_TAG.test(faultyLine) || LINE_OF_TEMPLATE.test(text);
}

function problemIn(survey: Survey, path: string, parse: Parse): ParseProblem | undefined {
  const text = survey.text(path);
  if (text === "") {
    const bytes = survey.files.exists(path) ? survey.files.read(path, LIMITS.indexedFileBytes) : undefined;
    return bytes && "reason" in bytes ? { reason: bytes.reason } : undefined;
  }
  const { problem } = survey.parsed(path, parse);
  return problem && !isTemplated(survey.label(path), text, problem) ? problem : undefined;
}

/** Sorted by path. */
export const configProblems = query((survey: Survey): ConfigProblem[] => {
  const parsers = new Map<string, Parse>();
  for (const [name, parse] of BY_NAME) for (const path of survey.filesNamed(name)) parsers.set(path, parse);
  for (const { sources } of composeProjectsAndIncluded(survey))
    for (const path of sources) parsers.set(path, parseYaml);
  const problems = [...parsers].flatMap(([path, parse]) => {
    const problem = problemIn(survey, path, parse);
    return problem ? { ...problem, path } : [];
  });
  return problems.sort((a, b) => (a.path < b.path ? -1 : 1));
}, sameJson);
