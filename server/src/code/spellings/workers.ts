// https://developers.cloudflare.com/workers/configuration/environment-variables/
import { ancestorsOf, folderOf, isWithin, nameOf } from "../../workspace/paths";
import { matchesOf, outsideComments } from "../patterns/format";
import { HASH_COMMENT, lexer, pattern, SLASH_COMMENTS, UPPER_CASE_NAME } from "../patterns/syntax";
import type { Located, Program } from "../program";
import type { Read } from "../read";
import { lastName } from "../reading/callees";
import type { SourceFile } from "../source-file";
import type { Spelling } from "./spelling";
import type { Node } from "../tree/nodes";
import { parsedSpelling, propertyReads, SCRIPT_FILES, UPPER_CASE } from "./places";

const r = String.raw;
const CONFIG_FILE = /^wrangler(?:\.[\w-]+)?\.(?:toml|jsonc?)(?:\.(?:example|sample|template))?$/;
/** The configuration holds account ids, so some projects keep it out of git. */
const VARIABLES_FILE = /^\.dev\.vars/;
const TYPE_NAME = r`(?:Cloudflare\.)?(?:(?!Process|ImportMeta)\w*Env|\w*Bindings)\b`;
const IS_TYPE_NAME = new RegExp(`^${TYPE_NAME}$`);
const HAS_ENV = new RegExp(r`(?<!process\.|meta\.)\benv\b|\b${TYPE_NAME}`);
const IMPORTED = /^cloudflare:(?:workers|test)\.env$|^hono\/adapter\.env\(\)$/;
/** What frameworks call the object that has `env`. */
const CONTEXTS = /^(?:this|c|ctx|cf|context|cloudflare|platform|runtime|get(?:Cloudflare|Request)Context)$/;
const MOST_ALIASES = 4;

const TYPE_HEAD = new RegExp(r`\b(?:interface|type) +${TYPE_NAME}[^{};\n]{0,200}\{|\bBindings: *\{`, "g");
const PICKED_HEAD = new RegExp(r`\b(?:Pick|Omit)<${TYPE_NAME},[^>]*`, "g");
const TYPE_ENTRY = pattern(r`[\s{;,]["']?(?<key>${UPPER_CASE_NAME})["']?\??:`);
const QUOTED_NAME = pattern(`["'](?<key>${UPPER_CASE_NAME})["']`);
const CONFIG_ENTRY = pattern(r`(?:^|[\s{,])"?(?<key>${UPPER_CASE_NAME})"?[ \t]*[:=]`);
const SCRIPT_COMMENTS = lexer(SLASH_COMMENTS);
const CONFIG_COMMENTS = lexer(`${SLASH_COMMENTS}|${HASH_COMMENT}`);

function isInWorker({ files, index }: Program, path: string): boolean {
  const folders = ancestorsOf(folderOf(path)).filter((folder) => isWithin(folder, index.root));
  const isWranglers = (name: string): boolean => CONFIG_FILE.test(name) || VARIABLES_FILE.test(name);
  return folders.some((folder) => files.filesIn(folder, isWranglers).length > 0);
}

function isContext(node: Node | undefined): boolean {
  const named = node?.kind === "call" ? node.callee : node;
  return (named?.kind === "name" || named?.kind === "member") && CONTEXTS.test(named.name);
}

function isEnvironment(file: SourceFile, node: Node, aliases = 0): boolean {
  if (IMPORTED.test(file.names.of(node))) return true;
  if (node.kind === "member") return node.name === "env" && isContext(node.object);
  if (node.kind !== "name" || aliases > MOST_ALIASES) return false;
  return file.scopes.definitionsAt(node).some(({ declaration: { type, value }, steps, parameterOf }) => {
    if (steps.length > 0) return steps.at(-1) === "env" && (parameterOf !== undefined || isContext(value));
    if (!parameterOf) return value !== undefined && isEnvironment(file, value, aliases + 1);
    if (type?.kind === "name" && IS_TYPE_NAME.test(type.name)) return true;
    // A default, as in `env = process.env`, says that it is something else.
    return node.name === "env" && value === undefined;
  });
}

/** Whether it is the `env` that a Worker is given. */
export function isBindings(program: Program, { file, node }: Located): boolean {
  return lastName(node) === "env" && isEnvironment(file, node) && isInWorker(program, file.path);
}

function endOfBraces(text: string, start: number): number {
  let depth = 1;
  let at = start;
  for (; depth > 0 && at < text.length; at++) {
    if (text[at] === "{") depth++;
    if (text[at] === "}") depth--;
  }
  return at;
}

function matchesWithin(wanted: RegExp, text: string, from: number, to: number): Read[] {
  return matchesOf([wanted], text.slice(from, to)).map((read) => ({
    ...read,
    start: from + read.start,
    end: from + read.end,
  }));
}

/** Types are not parsed, and Wrangler's generated file is too long to be. */
function typeEntries(text: string): Read[] {
  const entries = [...text.matchAll(TYPE_HEAD)].flatMap(({ index, 0: head }) =>
    matchesWithin(TYPE_ENTRY, text, index + head.length - 1, endOfBraces(text, index + head.length)),
  );
  const picked = [...text.matchAll(PICKED_HEAD)].flatMap(({ index, 0: whole }) =>
    matchesWithin(QUOTED_NAME, text, index, index + whole.length),
  );
  return outsideComments(SCRIPT_COMMENTS, text, [...entries, ...picked]);
}

const USES = parsedSpelling(
  (path, text) => SCRIPT_FILES.test(path) && HAS_ENV.test(text),
  (file) => propertyReads(file, (node) => isEnvironment(file, node)).filter(({ key }) => UPPER_CASE.test(key)),
);

/** The entries of the `Env` type and of Wrangler's `vars` count, since a rename must change them with the code. */
export const WORKERS: Spelling = {
  concerns: (path, text) => CONFIG_FILE.test(nameOf(path)) || USES.concerns(path, text),
  readsIn: (program, path, text, key) => {
    if (!isInWorker(program, path)) return [];
    const isScript = SCRIPT_FILES.test(path);
    const entries = isScript
      ? typeEntries(text)
      : outsideComments(CONFIG_COMMENTS, text, matchesOf([CONFIG_ENTRY], text));
    const wanted = entries.filter((read) => key === undefined || read.key === key);
    const uses = isScript && !path.endsWith(".d.ts") ? USES.readsIn(program, path, text, key) : [];
    return [...wanted.map((read): Read => ({ ...read, via: "framework" })), ...uses];
  },
};
