// Whether a file that someone names may be an env file. A hook names every file that has changed.
import { isSourceFile } from "../code/source-paths";
import type { EnvDocument } from "../document/document";
import { hasNoText } from "../workspace/encoding";
import { isEnvFile, isLookalike, withoutTemplateEnding } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { nameOf } from "../workspace/paths";

/** Never env files, though a line or two may look alike. */
const OTHER_NAMES = [
  /\.(?:json[c5]?|ya?ml|toml|ini|properties|lock|tf|tfvars|hcl|nix)$/i,
  /\.(?:xml|svg|html?|twig|s?css|less|sql|mdx?|rst|ps1|bat|cmd)$/i,
  /^(?:(?:[\w-]*requirements|constraints)[\w.-]*|CMakeLists|robots|runtime)\.txt$/,
  /^[A-Z][a-z]+file$|Dockerfile/,
  /^\.(?:git[\w-]+|editorconfig|htaccess|[\w-]+(?:rc|ignore|-versions?))$/,
  /^(?:LICEN[CS]E|COPYING|NOTICE|README|CHANGELOG|AUTHORS|CODEOWNERS|VERSION|CNAME)(?:[-.]|$)/,
];
/** Git's hooks and pip's lists have names that say nothing. */
const IN_OTHER_FOLDER = /\/(?:\.husky|\.githooks|requirements)\/[^/]+$/;
/** A shell script is source code, but one that only sets variables is an env file by another name. */
const SHELL_SCRIPT = /\.(?:ba|z)?sh$/i;
/** With no extension, or with `.txt`, a name says nothing of the format. */
const SILENT_NAME = /^\.?[^.]+$|\.txt$/i;
const HINTING_NAME = /(?:^|[._-])(?:(?:dot)?env|environment|secrets?|vars)(?:[._-]|$)/i;
const SECTION_OR_SHEBANG = /^#!|^\[[^\]\n]+\]\s*$/m;
/** In a file whose extension Envsight does not know, such a comment is right as it is. */
const FOREIGN_COMMENT = /^[ \t]*(?:\/[/*]|;)/m;
/** Other formats have `name = value` and `name: value` too, but seldom in capitals. */
const SETTING = /^(?:export\s+)?(?:[A-Za-z_]\w*=|[A-Z][A-Z\d_]+\s*[=:])/;
/** So few lines may all be mistakes in an env file. */
const FEW_LINES = 3;

/** True for what is plainly source code, a manifest, another tool's configuration, prose or no text at all. */
export function isOtherKindOfFile(files: Files, path: string): boolean {
  if (isEnvFile(path)) return false;
  if (hasOtherName(withoutTemplateEnding(path))) return true;
  const name = nameOf(path);
  const isHinted = HINTING_NAME.test(name) && !SHELL_SCRIPT.test(name);
  const nameAllows = isHinted || SILENT_NAME.test(name);
  const stored = files.stored(path);
  // Any other reason is reported when the file is opened.
  if ("reason" in stored) return stored.isTooLarge === true && !nameAllows;
  const document = files.document(path);
  if (!document || hasNoText(stored)) return !isHinted;
  if (SECTION_OR_SHEBANG.test(document.body) || (!nameAllows && FOREIGN_COMMENT.test(document.body))) return true;
  const { settings, others } = countLines(document);
  if (settings >= others || (isHinted && settings > 0)) return false;
  return !nameAllows || others - settings > FEW_LINES;
}

function hasOtherName(path: string): boolean {
  const name = nameOf(path);
  const isCode = isSourceFile(path) && !SHELL_SCRIPT.test(name);
  return isCode || isLookalike(path) || IN_OTHER_FOLDER.test(path) || OTHER_NAMES.some((each) => each.test(name));
}

/** A quoted value of many lines counts once, and comments not at all. */
function countLines({ source }: EnvDocument): { settings: number; others: number } {
  const texts = source.items.map(({ text }) => text.trim()).filter((text) => text !== "" && !text.startsWith("#"));
  const settings = texts.filter((text) => SETTING.test(text)).length;
  return { settings, others: texts.length - settings };
}
