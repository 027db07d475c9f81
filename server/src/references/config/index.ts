// The references in scripts and configuration files: the places that set a key, pass it on or expand it.
import { COMPOSE_NAME, resemblesCompose } from "../../formats/compose/files";
import { DOCKERFILE_NAME, MAKEFILE_NAME, SHELL_SHEBANG } from "../../formats/file-names";
import { parseJsonc } from "../../formats/json";
import { parseYaml } from "../../formats/yaml";
import { nameOf } from "../../workspace/paths";
import type { KeyReference } from "../key-reference";
import { useInCommand } from "./commands";
import { usesInCompose } from "./compose";
import { type ConfigFile, KEPT, MENTION, type Use, type UseFinder } from "./file";
import { usesInDockerfile, usesInMakefile, usesInShell } from "./scripts";
import { usesInTree } from "./structured";

const SHELL_NAME = /\.(?:sh|bash|zsh|envrc)$/;
const YAML_NAME = /\.ya?ml(?:\.(?:dist|example|sample))?$/;
const JSON_NAME = /\.(?:jsonc?|code-workspace)(?:\.(?:dist|example|sample))?$/;
/** Formats in which only the line round a name is looked at. */
const OTHER_CONFIGURATION = [
  /\.(?:toml|ini|cfg|conf|config|properties|xml|dist|service|tf|tfvars|hcl|nix|json5)$/,
  /\.(?:template|tpl|tmpl|j2|ps1|bat|cmd|fish)$/,
  /^(?:Procfile|Jenkinsfile|Caddyfile|Earthfile|\.?[Jj]ustfile|\.npmrc|\.htaccess)\b/,
];

function finderFor(file: ConfigFile): UseFinder {
  const { text } = file;
  const name = nameOf(file.path);
  const byLine: UseFinder = (span) => useInCommand(text, span);
  if (YAML_NAME.test(name) || JSON_NAME.test(name)) {
    const tree = file.parsed(YAML_NAME.test(name) ? parseYaml : parseJsonc);
    // A template, such as Helm's, does not parse.
    if (tree.problem) return byLine;
    const isCompose = YAML_NAME.test(name) && (COMPOSE_NAME.test(name) || resemblesCompose(text));
    return isCompose ? usesInCompose(file, tree) : usesInTree(file, tree);
  }
  if (DOCKERFILE_NAME.test(name)) return usesInDockerfile(file);
  if (MAKEFILE_NAME.test(name)) return usesInMakefile(file);
  if (SHELL_NAME.test(name) || SHELL_SHEBANG.test(text)) return usesInShell(file);
  if (OTHER_CONFIGURATION.some((each) => each.test(name))) return byLine;
  return (span) => (useInCommand(text, span) === KEPT && text[span.start - 1] === "." ? KEPT : MENTION);
}

/** Where a file serves only other programs, its commands may be for any of them. An added entry harms none. */
function isForOthers({ isServed, isShared }: ConfigFile, use: Use): boolean {
  return isShared && !isServed && use !== MENTION && !use.rename;
}

/** In a file of any other kind, such as Markdown, each place is a mention. */
export function configReferences(files: readonly ConfigFile[]): KeyReference[] {
  const found = files.flatMap((file) => {
    const useAt = finderFor(file);
    return file.spans.flatMap((span) => {
      const use = useAt(span);
      return use ? { file, span, use: isForOthers(file, use) ? KEPT : use } : [];
    });
  });
  const hasOwnStore = found.some(({ use }) => use.store === "defines");
  return found.map(({ file: { key, path }, span, use }) => {
    const { role, rename } = use.store === "takes" && !hasOwnStore ? KEPT : use;
    return { key, path, ...span, role, via: "pattern", ...(rename && { rename }) };
  });
}
