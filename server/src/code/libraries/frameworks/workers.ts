// https://developers.cloudflare.com/workers/configuration/environment-variables/
import { parseJsonc } from "../../../formats/json";
import { entriesOf, nodesIn } from "../../../formats/nodes";
import { parseToml } from "../../../formats/toml";
import { SCRIPT_FILES } from "../../../packages/source-names";
import { query, sameList } from "../../../query";
import type { LocalReference } from "../../../references/key-reference";
import { matchesOf, outsideComments } from "../../../references/patterns/format";
import { lexer, pattern, SLASH_COMMENTS, UPPER_CASE_NAME } from "../../../references/patterns/syntax";
import { closingBracket } from "../../../syntax/expansions";
import { UPPER_CASE_WORD } from "../../../values/key-names";
import { ancestorsOf, folderOf, isWithin, nameOf } from "../../../workspace/paths";
import { isNamed, lastName } from "../../parse/tree/nodes";
import type { CodeIndex } from "../../parse/code-index";
import type { Program } from "../../program";
import { dottedName, externalRoot, lastPart } from "../../semantics/names";
import { nameOfType } from "../../semantics/types";
import type { Value } from "../../semantics/value";
import { propertyReads } from "./env-objects";
import type { Framework } from "./framework";
import { parsedFramework, readOf } from "./places";

const r = String.raw;
const CONFIG_FILE = /^wrangler(?:\.[\w-]+)?\.(?:toml|jsonc?)(?:\.(?:example|sample|template))?$/;
/** The configuration holds account ids, so some projects keep it out of git. */
const VARIABLES_FILE = /^\.dev\.vars/;
const TYPE_NAME = r`(?:Cloudflare\.)?(?:(?!Process|ImportMeta)\w*Env|\w*Bindings)\b`;
const IS_TYPE_NAME = new RegExp(`^${TYPE_NAME}$`);
const IMPORTED = /^cloudflare:(?:workers|test)\.env$|^hono\/adapter\.env\(\)$/;
/** What frameworks call the object that has `env`. */
const CONTEXTS = /^(?:this|c|ctx|cf|context|cloudflare|platform|runtime|get(?:Cloudflare|Request)Context)$/;

const TYPE_HEAD = new RegExp(r`\b(?:interface|type) +${TYPE_NAME}[^{};\n]{0,200}\{|\bBindings: *\{`, "g");
const PICKED_HEAD = new RegExp(r`\b(?:Pick|Omit)<${TYPE_NAME},[^>]*`, "g");
const TYPE_ENTRY = pattern(r`[\s{;,]["']?(?<key>${UPPER_CASE_NAME})["']?\??:`);
const QUOTED_NAME = pattern(`["'](?<key>${UPPER_CASE_NAME})["']`);
const SCRIPT_COMMENTS = lexer(SLASH_COMMENTS);

const workerFolders = query((index: CodeIndex): string[] => {
  const configs = index.filesWhere((path) => CONFIG_FILE.test(nameOf(path)));
  const variables = [...index.envFiles].filter((path) => VARIABLES_FILE.test(nameOf(path)));
  return [...new Set([...configs, ...variables].map(folderOf))];
}, sameList);

/** The files of Workers that may name their `env`. */
export function workerFiles(program: Program): readonly string[] {
  const folders = workerFolders(program.index);
  return folders.length > 0
    ? program.filter.naming("env", (path) => folders.some((folder) => isWithin(path, folder)))
    : [];
}

function isInWorker({ files, index }: Program, path: string): boolean {
  const folders = ancestorsOf(folderOf(path)).filter((folder) => isWithin(folder, index.root));
  const isWranglers = (name: string): boolean => CONFIG_FILE.test(name) || VARIABLES_FILE.test(name);
  return folders.some((folder) => files.filesIn(folder, isWranglers).length > 0);
}

/** Whether it looks like the `env` that a Worker is given. */
function isBindings(value: Value): boolean {
  if (IMPORTED.test(dottedName(value))) return true;
  if (value.kind === "parameter") {
    const { node } = value.at;
    // A default, as in `env = process.env`, says that it is something else.
    return IS_TYPE_NAME.test(nameOfType(node.type)) || (isNamed(node.target, "env") && !node.value);
  }
  if (value.kind !== "member" || value.property !== "env") return false;
  const { object, at } = value;
  if (at?.node.kind === "member") return CONTEXTS.test(lastName(at.node.object) ?? "");
  return object.kind === "parameter" || CONTEXTS.test(lastPart(dottedName(object)).replace("()", ""));
}

export function isWorkerEnv(program: Program, value: Value): boolean {
  const path = "at" in value && value.at ? value.at.file.path : externalRoot(value)?.importer;
  return isBindings(value) && path !== undefined && isInWorker(program, path);
}

function matchesWithin(wanted: RegExp, text: string, from: number, to: number): LocalReference[] {
  const found = matchesOf([wanted], text.slice(from, to));
  return found.map((read) => ({ ...read, start: from + read.start, end: from + read.end }));
}

/** Types are not parsed, and Wrangler's generated file is too long to be. */
function typeEntries(text: string): LocalReference[] {
  const entries = [...text.matchAll(TYPE_HEAD)].flatMap(({ index, 0: head }) => {
    const open = index + head.length - 1;
    const close = closingBracket(text, open, text.length, "{", "}");
    return matchesWithin(TYPE_ENTRY, text, open, close === -1 ? text.length : close);
  });
  const picked = [...text.matchAll(PICKED_HEAD)].flatMap(({ index, 0: whole }) =>
    matchesWithin(QUOTED_NAME, text, index, index + whole.length),
  );
  return outsideComments(SCRIPT_COMMENTS, text, [...entries, ...picked]);
}

function configEntries({ files }: Program, path: string, text: string): LocalReference[] {
  const { documents } = files.parsed(path, text, nameOf(path).includes(".toml") ? parseToml : parseJsonc);
  const entries = nodesIn(documents).flatMap((node) => [...entriesOf(node)]);
  return entries.flatMap(([name, { key }]) => {
    const start = key.start + key.source.indexOf(name);
    return UPPER_CASE_WORD.test(name) ? readOf(name, { start, end: start + name.length }) : [];
  });
}

const USES = parsedFramework(SCRIPT_FILES, ["env", "Env", "Bindings"], (file) =>
  propertyReads(file, isBindings).filter(({ key }) => UPPER_CASE_WORD.test(key)),
);

/** The entries of the `Env` type and of Wrangler's `vars` count, since a rename must change them with the code. */
export const WORKERS: Framework = {
  readsIn: (program, path, text, key) => {
    const isScript = SCRIPT_FILES.test(path);
    if (!(isScript || CONFIG_FILE.test(nameOf(path))) || !isInWorker(program, path)) return [];
    const entries = isScript ? typeEntries(text) : configEntries(program, path, text);
    const wanted = entries.filter((read) => key === undefined || read.key === key);
    const uses = isScript && !path.endsWith(".d.ts") ? USES.readsIn(program, path, text, key) : [];
    return [...wanted.map((read): LocalReference => ({ ...read, via: "framework" })), ...uses];
  },
};
