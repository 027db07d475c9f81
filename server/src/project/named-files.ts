// Whether a file that someone names may be an env file. A hook names every file that has changed.
import { isSourceFile } from "../code/source-paths";
import { hasNoText } from "../workspace/encoding";
import { isEnvFile, isLookalike } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { nameOf } from "../workspace/paths";

/** Never env files, though a line or two may look alike. */
const OTHER_FORMAT =
  /\.(?:json[c5]?|ya?ml|toml|ini|properties|xml|html?|mdx?|rst|lock|ps1|bat|cmd|tf|tfvars|hcl|nix)$/i;
const MANIFEST = /^(?:(?:[\w-]*requirements|constraints)[\w.-]*|CMakeLists|robots)\.txt$|^[A-Z][a-z]+file$/;
const TOOL_SETTINGS = /^\.(?:git\w+|editorconfig|[\w-]+(?:rc|ignore|-versions?))$/;
const PROSE = /^(?:LICEN[CS]E|COPYING|NOTICE|README|CHANGELOG|AUTHORS|CODEOWNERS|VERSION)(?:[-.]|$)/;
/** A shell script is source code, but one that only sets variables is an env file by another name. */
const SHELL_SCRIPT = /\.(?:ba|z)?sh$/i;
/** With no extension, or with `.txt`, a name says nothing of the format. */
const SILENT_NAME = /^\.?[^.]+$|\.txt$/i;
const HINTING_NAME = /(?:^|[._-])(?:(?:dot)?env|environment|secrets?|vars)(?:[._-]|$)/i;
const SECTION_OR_SHEBANG = /^#!|^\[[^\]\n]+\]\s*$/m;
const SETTING = /^(?:export\s+)?[A-Za-z_]\w*=/;

/** True for what is plainly source code, a manifest, another tool's configuration or no text at all. */
export function isOtherKindOfFile(files: Files, path: string): boolean {
  if (isEnvFile(path)) return false;
  const name = nameOf(path);
  const isCode = isSourceFile(path) && !SHELL_SCRIPT.test(name);
  if (isCode || isLookalike(path) || [OTHER_FORMAT, MANIFEST, TOOL_SETTINGS, PROSE].some((each) => each.test(name)))
    return true;
  const stored = files.stored(path);
  const isHinted = HINTING_NAME.test(name) && !SHELL_SCRIPT.test(name);
  // Any other reason is reported when the file is opened.
  if ("reason" in stored) return stored.isTooLarge === true && !isHinted && !SILENT_NAME.test(name);
  if (hasNoText(stored)) return !isHinted;
  const text = files.document(path)?.body ?? "";
  if (isMostlySettings(text)) return false;
  if (SECTION_OR_SHEBANG.test(text)) return true;
  return !SILENT_NAME.test(name) && !isHinted;
}

function isMostlySettings(text: string): boolean {
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
  return !SECTION_OR_SHEBANG.test(text) && lines.filter((line) => SETTING.test(line)).length * 2 >= lines.length;
}
