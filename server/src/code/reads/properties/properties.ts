// Which key a property stands for, and what becomes of its name when that key is renamed.
import { isInside } from "../../../syntax/edits";
import { UPPER_CASE_KEY } from "../../../values/key-names";
import { nameOf } from "../../../workspace/paths";
import { languageOf } from "../../parse/grammars";
import type { Program } from "../../program";
import type { KeyDeclaration } from "../../libraries/schema";
import { nameAt } from "../../semantics";
import { declarationsOfMember } from "../../semantics/classes";
import type { ValueOf } from "../../semantics/value";
import type { Located, SourceFile } from "../../parse/source-file";
import { keyOf, type Node, type NodeOf, nodesIn } from "../../parse/tree/nodes";
import type { Owner, Owners } from "./owners";

/** It holds no syntax tree. */
export interface Property {
  readonly key: string;
  /** It has the key's text as it was written. */
  readonly isText?: boolean;
  /** Nothing if the property keeps its name. */
  readonly nameAfter: (newKey: string) => string | undefined;
}

/** The kinds of owner, the one that knows best first. */
const AUTHORITY: readonly Owner["kind"][] = ["parsed", "keyed", "object", "class", "environment"];
const MENTIONS_ENVIRONMENT = /env|decouple/i;

const sameName = (newKey: string): string => newKey;
const keptName = (): undefined => undefined;

/** One class may serve for several keys, under different prefixes. */
export function propertiesNamed(search: Owners, owners: readonly Owner[], name: string): Property[] {
  const hides = (each: Owner): boolean => each.kind === "object" && writtenEntry(each, name) !== undefined;
  const all = [...owners.filter(hides), ...search.withParts(owners.filter((each) => !hides(each)))];
  for (const kind of AUTHORITY) {
    const found = all.filter((each) => each.kind === kind).flatMap((owner) => propertiesOf(search, owner, name));
    if (found.length > 0) return found.filter(({ key }, at) => found.findIndex((each) => each.key === key) === at);
  }
  return [];
}

function propertiesOf(search: Owners, owner: Owner, name: string): Property[] {
  const { program, schemas } = search;
  const isKeyLike = UPPER_CASE_KEY.test(name);
  switch (owner.kind) {
    case "environment":
      return isKeyLike ? [{ key: name, isText: true, nameAfter: sameName }] : [];
    case "keyed":
      return writtenEntry(owner.keys, name) ? [{ key: name, nameAfter: sameName }] : [];
    case "parsed": {
      const dotted = [...owner.steps, name].join(".");
      const declarations = owner.schema.declarations.filter(({ property }) => property.join(".") === dotted);
      return declarations.map((declaration) => declared(program, declaration));
    }
    case "object": {
      const entry = writtenEntry(owner, name);
      if (!entry || !isKeyLike || !isFilledFrom(search, { file: entry.file, node: entry.node.value }, name)) return [];
      return [{ key: name, nameAfter: followsItsKeys(search, entry, name) ? sameName : keptName }];
    }
    case "class": {
      const { file, node } = owner.at;
      const fields = declarationsOfMember(owner.at, name);
      const isHere = (each: KeyDeclaration): boolean =>
        each.path === file.path && each.property.at(-1) === name && isInside(each, node);
      const declarations = fields.length > 0 ? schemas.flatMap((each) => each.declarations.filter(isHere)) : [];
      if (declarations.length > 0) return declarations.map((declaration) => declared(program, declaration));
      const isFilled =
        isKeyLike && fields.some(({ value }) => value && isFilledFrom(search, { file, node: value }, name));
      const isLookedFor = node.bases.length > 0 || fields.some(({ decorators = [] }) => decorators.length > 0);
      return isFilled ? [ofOwnClass(program, name, isLookedFor)] : [];
    }
    default:
      return [];
  }
}

export function writtenEntry(object: ValueOf<"object">, name: string): Located<NodeOf<"entry">> | undefined {
  const entries = object.parts(name).filter((part) => "name" in part);
  return entries.findLast((entry) => entry.name === name)?.written;
}

/** The property changes if the declaration's edits replace it, and not an alias or a tag that is spelt the same. */
function declared(program: Program, { key, path, start, end, property, rename }: KeyDeclaration): Property {
  const nameAfter = (newKey: string): string | undefined => {
    const text = program.files.readText(path) ?? "";
    const mayBeQuoted = languageOf(path) === "javascript";
    const edits = rename ? rename(newKey) : [{ start, end, text: newKey }];
    const replacing = edits?.find(
      (edit) =>
        text.slice(edit.start, edit.end) === property.at(-1) &&
        (mayBeQuoted || !/["']/.test(text.charAt(edit.start - 1))),
    );
    // A shorthand entry becomes `NEW: OLD`.
    return replacing?.text.split(":")[0];
  };
  return { key, nameAfter };
}

/** A base class, a decorator or a framework, such as Flask with `from_object`, may find an attribute by its name. */
function ofOwnClass(program: Program, key: string, isLookedFor: boolean): Property {
  const isGivenAway = (): boolean =>
    isLookedFor || program.index.filesMentioning("from_object", (path) => path.endsWith(".py")).length > 0;
  return { key, nameAfter: (newKey) => (isGivenAway() ? undefined : newKey) };
}

/**
 * A name may stay without harm, unless a schema looks for it. It has to stay if someone whom we cannot see may look for
 * it: a function or a larger object that is given this one, or a type that it is declared to have.
 */
function followsItsKeys(search: Owners, { file, node: entry }: Located, key: string): boolean {
  const isDeclaredHere = (each: KeyDeclaration): boolean => each.key === key && each.path === file.path;
  if (search.schemas.some(({ declarations }) => declarations.some(isDeclaredHere))) return true;
  const object = file.outline.parentOf(entry);
  let parent = object && file.outline.parentOf(object);
  if (parent?.kind === "entry") return standsForEnvironment(file.path, keyOf(parent) ?? "");
  if (parent?.kind === "call") {
    const call = parent;
    if (search.at({ file, node: call }).some(({ kind }) => kind === "parsed")) return true;
    parent = isPassedThrough(file, call) ? file.outline.parentOf(call) : undefined;
  }
  if (parent?.kind === "export") return true;
  if (parent?.kind !== "declaration" || parent.type) return false;
  const { target } = parent;
  if (target.kind !== "name") return nameAt(file, target) === "module.exports";
  return !file.scopes.usesOf(target).some((use) => isGiven({ file, node: use }));
}

/** The options whose object the code then reads as `process.env`: t3-env's, a bundler's `define`, and Next's `env`. */
function standsForEnvironment(path: string, option: string): boolean {
  return /runtimeEnv|^process\.env$/i.test(option) || (option === "env" && nameOf(path).startsWith("next.config."));
}

function isGiven({ file, node }: Located): boolean {
  const parent = file.outline.parentOf(node);
  return parent?.kind === "call" && !isPassedThrough(file, parent);
}

/** A call such as `Object.freeze(object)`, which has no interest in the names of the properties. */
function isPassedThrough(file: SourceFile, { callee }: NodeOf<"call">): boolean {
  return ["Object.freeze", "Object.seal", "Object.assign", "structuredClone", "Proxy"].includes(nameAt(file, callee));
}

/** Whether the expression, or the variable that it is, takes that key in. */
function isFilledFrom(search: Owners, { file, node }: Located, key: string): boolean {
  const holdsKeys = (object: Node): boolean =>
    search
      .withParts(search.at({ file, node: object }))
      .some(({ kind }) => kind === "environment" || kind === "parsed" || kind === "keyed");
  const isKey = (each: Node | undefined): boolean => each?.kind === "text" && each.text === key;
  const takesKey = (each: Node): boolean => {
    if (each.kind === "member") return each.name === key && holdsKeys(each.object);
    if (each.kind === "index") return isKey(each.index) && holdsKeys(each.object);
    return each.kind === "call" && isKey(each.positional[0]) && readsEnvironment(search, { file, node: each.callee });
  };
  const definitions = node.kind === "name" ? file.scopes.definitionsAt(node) : [];
  return (
    nodesIn(node).some(takesKey) ||
    definitions.some(
      ({ declaration: { value }, steps }) =>
        value && (steps[0] === key ? holdsKeys(value) : nodesIn(value).some(takesKey)),
    )
  );
}

/** Its argument is already known to be the property's own name, so a name in it or of it that says so will do. */
function readsEnvironment(search: Owners, callee: Located): boolean {
  const { file, node } = search.program.follow(callee);
  const parts = [nameAt(callee.file, callee.node), ...nodesIn(node).map((each) => nameAt(file, each))];
  return parts.some((name) => MENTIONS_ENVIRONMENT.test(name));
}
