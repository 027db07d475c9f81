import { findLoader, LOADER_IDS } from "../loaders";
import { query } from "../query";
import type { Files } from "./files";
import { KEY_PATTERN } from "./key-patterns";
import { loadPicomatch } from "./on-demand";
import { ancestorsOf, childOf, folderOf, relativePath } from "./paths";

export const CONFIG_NAME = "envsight.json";
export const LEVELS = ["error", "warning", "information", "hint", "off"] as const;
export type Level = (typeof LEVELS)[number];
export type Severity = Exclude<Level, "off">;

/** The editor's settings, or one folder's. */
export interface Settings {
  readonly loaders: readonly string[];
  readonly rules: ReadonlyMap<string, Level>;
  readonly problems: readonly string[];
}

/** What an envsight.json says about one file. */
export interface Config extends Settings {
  readonly isExcluded: boolean;
  /** Patterns of the keys that are secrets. */
  readonly secrets: readonly string[];
}

export const NO_SETTINGS: Settings = { loaders: [], rules: new Map(), problems: [] };
export const NO_CONFIG: Config = { ...NO_SETTINGS, isExcluded: false, secrets: [] };

const PROPERTIES = ["$schema", "loaders", "rules", "exclude", "secrets"];

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function unknownLoader(id: string): string {
  return `"${id}" is not a loader. The loaders are ${LOADER_IDS}`;
}

export function readSettings(section: unknown): Settings {
  if (!isObject(section)) return NO_SETTINGS;
  const problems: string[] = [];
  const loaders = readLoaders(section.loaders ?? [], "loaders", problems);
  return { loaders, rules: readRules(section.rules ?? {}, problems), problems };
}

const configFolderRound = query((files: Files, folder: string) =>
  ancestorsOf(folder).find((each) => files.exists(childOf(each, CONFIG_NAME))),
);

/** From the nearest envsight.json upward. What is valid in a faulty one still applies. */
export function configFor(files: Files, path: string): Config {
  const base = configFolderRound(files, folderOf(path));
  if (base === undefined) return NO_CONFIG;
  const problems: string[] = [];
  const json = parseConfig(files.text(childOf(base, CONFIG_NAME)), problems);
  const relative = relativePath(base, path);
  const matches = (glob: string): boolean => matchesGlob(glob, relative, files.host.ignoresCase);
  let loaders: readonly string[] = [];
  for (const [glob, ids] of entriesOf(json.loaders ?? {}, '"loaders" must map globs to loader ids', problems)) {
    const listed = readLoaders(ids, `the loaders of "${glob}"`, problems);
    if (matches(glob)) loaders = listed;
  }
  const exclude = readStrings(json.exclude ?? [], '"exclude"', problems);
  const isExcluded = exclude.some((glob) => matches(glob) || matches(`${glob.replace(/\/$/, "")}/**`));
  const secrets = readKeyPatterns(json.secrets ?? [], problems);
  return { loaders, rules: readRules(json.rules ?? {}, problems), isExcluded, secrets, problems };
}

function parseConfig(text: string | undefined, problems: string[]): Record<string, unknown> {
  let json: unknown;
  try {
    json = text === undefined ? undefined : JSON.parse(text);
  } catch (error) {
    problems.push(`it is not valid JSON (${(error as SyntaxError).message.replace(/\s+/g, " ")})`);
    // A stray comma must not uncover the secrets that the file names.
    return text?.includes('"secrets"') ? { secrets: ["*"] } : {};
  }
  const entries = entriesOf(
    json,
    text === undefined ? "it cannot be read as text" : "it must hold an object",
    problems,
  );
  for (const [name] of entries.filter(([each]) => !PROPERTIES.includes(each))) {
    problems.push(`"${name}" is not one of its properties, which are loaders, rules, exclude and secrets`);
  }
  return Object.fromEntries(entries);
}

/** A glob with no slash matches a name in any folder. */
function matchesGlob(glob: string, relative: string, nocase: boolean): boolean {
  return (
    glob !== "" &&
    loadPicomatch()(glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`, { dot: true, nocase })(relative)
  );
}

function entriesOf(value: unknown, problem: string, problems: string[]): [string, unknown][] {
  if (isObject(value)) return Object.entries(value);
  problems.push(problem);
  return [];
}

function readStrings(value: unknown, subject: string, problems: string[]): string[] {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.every((item) => typeof item === "string")) return list;
  problems.push(`${subject} must be a list of strings`);
  return [];
}

function readKeyPatterns(value: unknown, problems: string[]): string[] {
  const patterns: string[] = [];
  for (const item of Array.isArray(value) ? (value as unknown[]) : [value]) {
    if (typeof item === "string" && KEY_PATTERN.test(item)) patterns.push(item);
    else
      problems.push(`${JSON.stringify(item)} in "secrets" must be a key's name, with * for any text, such as "*_PIN"`);
  }
  return patterns;
}

function readLoaders(value: unknown, subject: string, problems: string[]): string[] {
  const ids = readStrings(value, subject, problems);
  problems.push(...ids.filter((id) => !findLoader(id)).map(unknownLoader));
  return ids.filter(findLoader);
}

function readRules(value: unknown, problems: string[]): Map<string, Level> {
  const rules = new Map<string, Level>();
  for (const [name, written] of entriesOf(value, '"rules" must map rule names to levels', problems)) {
    const level = LEVELS.find((each) => each === written);
    if (level) rules.set(name, level);
    else problems.push(`the level of "${name}" is ${JSON.stringify(written)}, but must be one of ${LEVELS.join(", ")}`);
  }
  return rules;
}
