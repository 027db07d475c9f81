import { childOf, folderOf, nameOf } from "./paths";

/** Endings that make `.env.*` a file in some other language. */
const FOREIGN_EXTENSION =
  /\.(?:[cm]?[jt]sx?|json[c5]?|ya?ml|toml|xml|html?|mdx?|py|rb|php|go|rs|java|sh|bash|zsh|fish|nu|ps1|bat|cmd|nix|lua|ini|conf|lock|log|sw[op]|enc|gpg|age|zip|gz|tgz|tar|7z|asc|hcl|cue|pkl|exs|kts|csv|rst|patch|diff|rej|snap|png)$/i;
/** The settings of a tool, such as direnv's `.envrc` and env-cmd's `.env-cmdrc`. */
const TOOL_SETTINGS = /^\.env(?:rc|[._-][a-z-]{2,}(?:rc|ignore))(?:\.|$)/i;
/** In order of preference, where a file has several templates. */
const TEMPLATE_WORDS = ["example", "sample", "template", "dist", "defaults", "schema", "tpl", "tmpl"];
const TEMPLATE_MARK = new RegExp(`(?:^|[._-])(${TEMPLATE_WORDS.join("|")})(?=[._-]|$)`, "i");
const ENV_NAME = /^\.env(?:[._-].+)?$|\.env$|^\.flaskenv$|^\.dev\.vars(?:\..+)?$/i;
const TEMPLATE_ENDING = new RegExp(`[._-](?:${TEMPLATE_WORDS.join("|")})$`, "i");
/** As in `env.js.example`. Other languages also name services, as in `.env.go.example`. */
const FOREIGN_BEFORE_TEMPLATE_ENDING = /\.(?:[cm]?[jt]s|json[c5]?|ya?ml|toml|xml|php)$/i;
const TEMPLATE_NAME = new RegExp(`(?:^|\\.)env[._-](?:[\\w-]+\\.)?(?:${TEMPLATE_WORDS.join("|")})(?:[._-].+)?$`, "i");

/** Matches every env file, and some other files. The manifest activates the extension with it. */
export const ENV_FILE_GLOB =
  "**/{.env,.env[._-]*,*.env,*.env[._-]*,env[._-]*,.flaskenv,.dev.vars*,.envs/.*,.envs/*/.*}";

/** Spares most of a project's files the other tests. */
const MAY_BE_ENV_FILE = /^\.|env/i;

/** For a walk, which then need not make a path of every name. */
export function isEnvFileIn(folder: string, name: string): boolean {
  return MAY_BE_ENV_FILE.test(name) && isEnvFile(childOf(folder, name));
}

export function isEnvFile(path: string): boolean {
  const name = nameOf(path);
  if (ENV_NAME.test(name) || TEMPLATE_NAME.test(name)) return !isInOtherLanguage(name) && !TOOL_SETTINGS.test(name);
  return /\/\.envs\/(?:[^/]+\/)?\.(?!git|DS_Store)[\w-]+$/.test(path);
}

/** Named like an env file, but in another language: Envsight says nothing about it. */
export function isLookalike(path: string): boolean {
  const name = nameOf(path);
  return TOOL_SETTINGS.test(name) || (/(?:^|\.)env[._-]/i.test(name) && isInOtherLanguage(name));
}

function isInOtherLanguage(name: string): boolean {
  return FOREIGN_EXTENSION.test(name) || FOREIGN_BEFORE_TEMPLATE_ENDING.test(withoutTemplateEnding(name));
}

/** `settings.py` for `settings.py.example`. */
export function withoutTemplateEnding(path: string): string {
  return path.replace(TEMPLATE_ENDING, "");
}

export function isTemplate(path: string): boolean {
  return TEMPLATE_MARK.test(nameOf(path));
}

/** A template for one way of setting the project up, as `.env.example.sail` is. */
export function isVariant(template: string): boolean {
  const name = nameOf(template);
  const mark = TEMPLATE_MARK.exec(name);
  return mark !== null && mark.index + mark[0].length < name.length && !name.endsWith(".env");
}

export function templateRank(path: string): number {
  const word = TEMPLATE_MARK.exec(nameOf(path))?.[1]?.toLowerCase() ?? "";
  return TEMPLATE_WORDS.indexOf(word) + (isVariant(path) ? TEMPLATE_WORDS.length : 0);
}

/** The files that a template may stand for, the likeliest first: `.env.example.complete` is `.env`'s. See `Files.targetsOf`. */
export function targetsByName(template: string): string[] {
  const name = nameOf(template);
  const mark = TEMPLATE_MARK.exec(name);
  if (!mark) return [];
  const [before, after] = [name.slice(0, mark.index), name.slice(mark.index + mark[0].length)];
  const names = /env|vars/i.test(before) ? [before, before + after.replace(/^[-_]/, ".")] : [before + after];
  // `example.docker.env` is `docker.env`'s, and `env.example` is `.env`'s.
  const stems = before === "" ? names.map((each) => each.replace(/^[._-](?=.+\.env$)/, "")) : names;
  const dotted = stems.map((each) => each.replace(/^env(?=\.|$)/, ".env"));
  return [...new Set(dotted)].map((each) => childOf(folderOf(template), each));
}

/** The place of a file in the `.env`, `.env.local`, `.env.MODE`, `.env.MODE.local` family. */
export function layerOf(path: string): { mode: string | undefined } | undefined {
  const match = /^\.env(?:\.(?!local$)([\w-]+))?(?:\.local)?$/i.exec(nameOf(path));
  const isCopy = /^(?:bak|backup|old|orig|save|tmp|txt|env|keys|vault|me)$/i.test(match?.[1] ?? "");
  return match && !isCopy && !isTemplate(path) ? { mode: match[1] } : undefined;
}
