import { docker } from "../../loaders/docker";
import { folderOf, joinPath } from "../../workspace/paths";
import { stringsIn, tableAt } from "../../formats/data";
import { parseYaml } from "../../formats/yaml";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

export const KUSTOMIZATION = /^(?:kustomization\.ya?ml|Kustomization)$/;
const GENERATORS = ["configMapGenerator", "secretGenerator"];

function readersIn(survey: Survey, path: string): Reader[] {
  const text = survey.text(path);
  if (!/\benvs?"?:/.test(text)) return [];
  const kustomization = survey.parsed(path, parseYaml).data;
  return GENERATORS.flatMap((section) =>
    [kustomization[section]].flat().flatMap((generator): Reader[] => {
      const { envs, env } = tableAt(generator);
      const names = [...stringsIn(envs), ...stringsIn(env)].reverse();
      if (names.length === 0) return [];
      const reader: Reader = {
        tool: kustomize.name,
        evidence: `${survey.label(path)} names it in ${section}`,
        // Like Docker, it takes everything after the first `=` as it stands.
        loader: docker,
        role: "container",
        folder: survey.root,
        stacks: [{ files: names.map((name) => joinPath(folderOf(path), name.replaceAll("\\", "/"))) }],
        sees: "own",
        winner: "file",
      };
      return [reader];
    }),
  );
}

export const kustomize: Tool = {
  name: "kustomize",
  docs: {
    link: "https://github.com/kubernetes-sigs/kustomize/blob/master/api/kv/kv.go",
    evidence: "`envs` or `env` of a config map or secret generator in `kustomization.yaml`",
    loads: "The files named, with their quotes kept",
  },
  find: (survey) => survey.filesNamed(KUSTOMIZATION).flatMap((path) => readersIn(survey, path)),
};
