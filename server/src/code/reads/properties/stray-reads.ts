// Places that seem to read a key, though nothing shows where their object or function comes from.
import { type KeyReference, unknownRead } from "../../../references/key-reference";
import { isInside, type Span } from "../../../syntax/edits";
import type { Schema } from "../../libraries/schema";
import type { SourceFile } from "../../parse/source-file";
import { keyOf, lastName, type Node, type NodeOf } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { argumentsInFile } from "../../semantics";
import { declarationsOfMember } from "../../semantics/classes";
import { SAYS_ENV } from "../callees";
import { computedKeysAt, type ComputedRead, computedReads } from "../computed";
import { isEnvironmentParameter } from "../helpers";
import { textsGiven } from "../lookups";
import { type PropertyAccess, searchedIn, usesOfProperty } from "./accesses";
import { type Owner, Owners } from "./owners";
import { writtenEntry } from "./properties";

/** As `setenv` and `withEnv` do, and Rust's `Command::env_remove`. */
const SAYS_CHANGE = /^(?:set|unset|put|with|add)|remove/i;
const SAYS_SETTING = /env(?!elop)|config|secret|setting/i;

/** `spans` are the places of the name that are not known references. */
export function strayReadsIn(
  program: Program,
  schemas: readonly Schema[],
  { path, key, spans }: { path: string; key: string; spans: readonly Span[] },
): KeyReference[] {
  // Tests make up their own stand-ins for the settings, and the program works without them.
  const file = spans.length > 0 && program.packages.roleOf(path) !== "test" && program.fileAt(path);
  if (!file) return [];
  const search = new Owners(program, schemas);
  const found = file.dialect.language === "javascript" ? inScript(search, file, key) : inCalls(file, key);
  const strays = [...found, ...inTables(file, key)];
  return spans
    .filter((span) => strays.some((stray) => isInside(span, stray)))
    .map((span) => unknownRead(key, { ...span, path }, "not followed"));
}

/** In the other languages a setting often has its key's name, so only a call that says env counts: `env_flag("KEY")`. */
function inCalls(file: SourceFile, key: string): Span[] {
  const mayRead = ({ callee }: NodeOf<"call">): boolean => {
    const name = lastName(callee) ?? "";
    const setsForChild = callee.kind === "member" && name === "env";
    return SAYS_ENV.test(name) && !SAYS_CHANGE.test(name) && !setsForChild;
  };
  return file.outline
    .all("call")
    .filter(mayRead)
    .flatMap((node) => textsGiven(argumentsInFile({ file, node })))
    .flatMap(({ text, at }) => (text === key && at ? at.node.content : []));
}

/** In a file that looks keys up by a variable, a table that has the key is likely to be where that comes from. */
function inTables(file: SourceFile, key: string): Span[] {
  const { outline } = file;
  const isCell = (node: Node): boolean => {
    const parent = outline.parentOf(node);
    if (parent?.kind !== "entry") return parent?.kind === "list";
    if (parent.value === node) return true;
    // An object that is returned or passed on is a result, and its keys are no names to look up.
    return outline.enclosing(node, ({ kind }) => kind !== "entry" && kind !== "object").kind === "declaration";
  };
  const cells = outline.all("text").filter((node) => node.text === key && isCell(node));
  return cells.length > 0 && looksUpByVariable(file) ? cells.map(({ content }) => content) : [];
}

function looksUpByVariable(file: SourceFile): boolean {
  const isWholeName = ({ kind, prefix, suffix }: ComputedRead): boolean =>
    kind === "computed" && prefix + suffix === "";
  if (computedReads(file).some(isWholeName)) return true;
  return file.outline
    .all("index")
    .filter(({ object }) => isEnvironmentParameter(file, object))
    .flatMap(({ index }) => computedKeysAt({ file, node: index }))
    .some(({ kind }) => kind === "computed");
}

function inScript(search: Owners, file: SourceFile, key: string): Span[] {
  const isAssigned = ({ node }: PropertyAccess): boolean => node.kind !== "entry" && file.scopes.isPattern(node);
  const accesses = usesOfProperty(file, key).filter((each) => !isAssigned(each));
  const isNamesake = (given: readonly Owner[]): boolean => {
    const owners = search.withParts(given);
    return owners.some((each) => hasOwnProperty(each, key)) || (owners.length > 0 && owners.every(isClosed));
  };
  const isLookedUp = (node: Node): boolean => {
    const call = file.outline.parentOf(node);
    const objects = call?.kind === "call" ? searchedIn(search, { file, node: call }, node) : [];
    return objects.some((object) => !isNamesake(search.of(object)));
  };
  const properties = accesses.filter((access) => !isNamesake(access.owners(search))).map(({ span }) => span);
  const names = file.outline
    .all("text")
    .filter((node) => node.text === key && (namesSetting(file, node) || isLookedUp(node)));
  return [...properties, ...names.map(({ content }) => content)];
}

/** It has a property of that name which is its own, as an enum does. */
function hasOwnProperty(owner: Owner, name: string): boolean {
  if (owner.kind === "class") return declarationsOfMember(owner.at, name).length > 0;
  if (owner.kind !== "object") return owner.kind === "module";
  return writtenEntry(owner, name) !== undefined;
}

/** A variable's object, which gets no properties but those that are written in it. */
function isClosed(owner: Owner): boolean {
  if (owner.kind !== "object" || !owner.at) return false;
  const { file, node } = owner.at;
  const declaration = file.outline.declarationOf(node);
  if (declaration?.target.kind !== "name" || declaration.type) return false;
  const isPlain = node.entries.every((entry) => entry.kind === "entry" && keyOf(entry) !== undefined);
  return isPlain && file.scopes.variableOf(declaration.target)?.changes.length === 0;
}

/** As in `option.env("KEY")`, `new EnvironmentPlugin(["KEY"])`, `config.get("KEY")` and `{ env: "KEY" }`. */
function namesSetting({ outline }: SourceFile, literal: Node): boolean {
  const list = outline.parentOf(literal);
  const given = list?.kind === "list" ? list : literal;
  const parent = outline.parentOf(given);
  if (parent?.kind === "entry") return parent.value === given && /^env/i.test(keyOf(parent) ?? "");
  if (parent?.kind !== "call" || parent.positional[0] !== given) return false;
  const { callee } = parent;
  const isGetter = callee.kind === "member" && callee.name.startsWith("get");
  return [callee, ...(isGetter ? [callee.object] : [])].some((each) => SAYS_SETTING.test(lastName(each) ?? ""));
}
