// The configuration files that could not be parsed, and so gave no evidence.
import type { ParseProblem } from "../formats/data";
import { TASKFILE_NAME } from "../formats/file-names";
import { parseJson, parseJsonc } from "../formats/json";
import { parseToml } from "../formats/toml";
import { parseYaml } from "../formats/yaml";
import { composeProjectsAndIncluded } from "./compose/projects";
import type { Survey } from "./survey";
import { KUSTOMIZATION } from "./tools/kustomize";

export interface ConfigProblem extends ParseProblem {
  readonly path: string;
}

type Parse = (text: string) => { readonly problem?: ParseProblem | undefined };

const BY_NAME: readonly (readonly [name: RegExp, parse: Parse])[] = [
  [/^(?:package|composer)\.json$/, parseJson],
  [/^deno\.jsonc?$|^[jt]sconfig\.json$/, parseJsonc],
  [/^(?:pyproject\.toml|Cargo\.toml|Pipfile)$/, parseToml],
  [TASKFILE_NAME, parseYaml],
  [KUSTOMIZATION, parseYaml],
];

/** Sorted by path. */
export function configProblems(survey: Survey): ConfigProblem[] {
  const parsers = new Map<string, Parse>();
  for (const [name, parse] of BY_NAME) for (const path of survey.filesNamed(name)) parsers.set(path, parse);
  for (const { sources } of composeProjectsAndIncluded(survey))
    for (const path of sources) parsers.set(path, parseYaml);
  const problems = [...parsers].flatMap(([path, parse]) => {
    const { problem } = survey.parsed(path, parse);
    return problem ? { ...problem, path } : [];
  });
  return problems.sort((a, b) => (a.path < b.path ? -1 : 1));
}
