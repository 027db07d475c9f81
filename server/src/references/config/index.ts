// The references in scripts and configuration files: the places that set a key, pass it on or expand it.
import { COMPOSE_NAME, resemblesCompose } from "../../formats/compose/files";
import { DOCKERFILE_NAME, MAKEFILE_NAME, SHELL_SHEBANG } from "../../formats/file-names";
import { parseJsonc } from "../../formats/json";
import { parseToml } from "../../formats/toml";
import { parseYaml } from "../../formats/yaml";
import { nameOf } from "../../workspace/paths";
import type { KeyReference } from "../key-reference";
import { isLookedUp, namesStore, useInCommand } from "./commands";
import { usesInCompose } from "./compose";
import { type ConfigFile, KEPT, MENTION, READ, SET, type UseFinder } from "./file";
import { usesInDockerfile, usesInMakefile, usesInShell } from "./scripts";
import { usesInTree } from "./structured";

export const SHELL_NAME = /\.(?:sh|bash|zsh|envrc)$/;
const YAML_NAME = /\.ya?ml(?:\.(?:dist|example|sample))?$/;
const JSON_NAME = /\.(?:jsonc?|code-workspace)(?:\.(?:dist|example|sample))?$/;
const TOML_NAME = /\.toml(?:\.(?:dist|example|sample))?$/;
const TREE_FORMATS = [
  { name: YAML_NAME, parse: parseYaml },
  { name: JSON_NAME, parse: parseJsonc },
  { name: TOML_NAME, parse: parseToml },
];
/** Formats in which only the line round a name is looked at. */
const OTHER_CONFIGURATION = [
  /\.(?:ini|cfg|conf|config|properties|xml|dist|service|tf|tfvars|hcl|nix|json5)$/,
  /\.(?:template|tpl|tmpl|j2|ps1|bat|cmd|fish)$/,
  /^(?:Procfile|Jenkinsfile|Caddyfile|Earthfile|\.?[Jj]ustfile|\.npmrc|\.htaccess)\b/,
];
/** Its lines give the keys of a deployment their values, from the shell or a password manager. */
const KAMAL_SECRETS = /\/\.kamal\/secrets[^/]*$/;
const EMBEDS_CODE = /\.(?:ipynb|ejs|pug|hbs|njk|haml|slim|twig|gohtml|jbuilder)$/;

function isCompose({ path, text }: ConfigFile): boolean {
  return COMPOSE_NAME.test(nameOf(path)) || (YAML_NAME.test(path) && resemblesCompose(text));
}

function finderFor(file: ConfigFile): UseFinder {
  const tree = isCompose(file) ? file.parsed(parseYaml) : undefined;
  if (tree && !tree.problem) return usesInCompose(file, tree);
  const useAt = finderForFormat(file);
  if (file.isServed || !file.isShared) return useAt;
  // The commands of a file above several programs may be for any of them. Only an added entry harms none.
  return (span) => {
    const use = useAt(span);
    return !use || use === MENTION || use.rename ? use : KEPT;
  };
}

function finderForFormat(file: ConfigFile): UseFinder {
  const { text } = file;
  const name = nameOf(file.path);
  const byLine: UseFinder = (span) => useInCommand(text, span);
  const format = TREE_FORMATS.find((each) => each.name.test(name));
  if (format) {
    const tree = file.parsed(format.parse);
    // A template, such as Helm's, does not parse.
    return tree.problem ? byLine : usesInTree(file, tree);
  }
  if (DOCKERFILE_NAME.test(name)) return usesInDockerfile(file);
  if (MAKEFILE_NAME.test(name)) return usesInMakefile(file);
  if (SHELL_NAME.test(name) || SHELL_SHEBANG.test(text)) return usesInShell(file);
  if (KAMAL_SECRETS.test(file.path)) return (span) => (useInCommand(text, span) === SET ? SET : KEPT);
  if (OTHER_CONFIGURATION.some((each) => each.test(name))) return byLine;
  const mayBeCode = text.startsWith("#!") || EMBEDS_CODE.test(name);
  return (span) => {
    if (namesStore(text, span)) return undefined;
    return mayBeCode && isLookedUp(text, span) ? READ : MENTION;
  };
}

/** In a file of any other kind, such as Markdown, each place is a mention. */
export function configReferences(files: readonly ConfigFile[]): KeyReference[] {
  const found = files.flatMap((file) => {
    const useAt = finderFor(file);
    return file.spans.flatMap((span) => {
      const use = useAt(span);
      return use ? { file, span, use } : [];
    });
  });
  const ownStores = found.flatMap(({ use: { store } }) => (store?.defines ? store.name : []));
  return found.map(({ file: { key, path }, span, use }) => {
    const { role, rename } = use.store && !ownStores.includes(use.store.name) ? KEPT : use;
    return { key, path, ...span, role, via: "pattern", ...(rename && { rename }) };
  });
}
