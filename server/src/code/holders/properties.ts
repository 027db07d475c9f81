// Which key a property stands for, and what becomes of its name when that key is renamed.
import { UPPER_CASE_KEY } from "..";
import { nameOf } from "../../workspace/paths";
import { javascript } from "../dialects/javascript";
import { sourceKindOf } from "../grammars";
import type { Located } from "../modules/module-system";
import type { Program } from "../program";
import type { KeyDeclaration } from "../schemas/schema";
import { keyOf, type Node, type NodeOf } from "../tree/nodes";
import type { Flow } from "./flow";
import type { Holding } from "./holding";
import { declarationsOfMember, isNamed, nodesIn } from "./structure";
import { wrappedByCall } from "./wrappers";

/** It holds no syntax tree. */
export interface Property {
  readonly key: string;
  /** It has the key's text as it was written. */
  readonly isText?: boolean;
  /** Nothing if the property keeps its name. */
  readonly nameAfter: (newKey: string) => string | undefined;
}

/** The kinds of owner, the one that knows best first. */
const AUTHORITY: readonly Holding["kind"][] = ["parsed", "keyed", "object", "class", "environment"];
const MENTIONS_ENVIRONMENT = /env|decouple/i;

const sameName = (newKey: string): string => newKey;
const keptName = (): undefined => undefined;

/** One class may serve for several keys, under different prefixes. */
export function propertiesNamed(flow: Flow, owners: readonly Holding[], name: string): Property[] {
  const hides = (each: Holding): boolean => each.kind === "object" && entryNamed(each.node, name) !== undefined;
  const all = [...owners.filter(hides), ...flow.withParts(owners.filter((each) => !hides(each)))];
  for (const kind of AUTHORITY) {
    const found = all.filter((each) => each.kind === kind).flatMap((owner) => propertiesOf(flow, owner, name));
    if (found.length > 0) return found.filter(({ key }, at) => found.findIndex((each) => each.key === key) === at);
  }
  return [];
}

function propertiesOf(flow: Flow, owner: Holding, name: string): Property[] {
  const { program, schemas } = flow;
  const isKeyLike = UPPER_CASE_KEY.test(name);
  switch (owner.kind) {
    case "environment":
      return isKeyLike ? [{ key: name, isText: true, nameAfter: sameName }] : [];
    case "keyed":
      return entryNamed(owner.node, name) ? [{ key: name, nameAfter: sameName }] : [];
    case "parsed": {
      const way = [...owner.steps, name].join(".");
      const declarations = owner.schema.declarations.filter(({ property }) => property.join(".") === way);
      return declarations.map((declaration) => declared(program, declaration));
    }
    case "object": {
      const entry = entryNamed(owner.node, name);
      if (!entry || !isKeyLike || !isFilledFrom(flow, { file: owner.file, node: entry.value }, name)) return [];
      return [{ key: name, nameAfter: followsItsKeys(flow, owner, name) ? sameName : keptName }];
    }
    case "class": {
      const fields = declarationsOfMember(owner, name);
      const isHere = ({ path, start, property }: KeyDeclaration): boolean =>
        path === owner.file.path && property.at(-1) === name && owner.node.start <= start && start < owner.node.end;
      const declarations = fields.length > 0 ? schemas.flatMap((each) => each.declarations.filter(isHere)) : [];
      if (declarations.length > 0) return declarations.map((declaration) => declared(program, declaration));
      const isFilled =
        isKeyLike && fields.some(({ value }) => value && isFilledFrom(flow, { ...owner, node: value }, name));
      const isLookedFor = owner.node.bases.length > 0 || fields.some(({ decorators = [] }) => decorators.length > 0);
      return isFilled ? [ofOwnClass(program, name, isLookedFor)] : [];
    }
    default:
      return [];
  }
}

function entryNamed({ entries }: NodeOf<"object">, name: string): NodeOf<"entry"> | undefined {
  return entries.filter((entry) => entry.kind === "entry").findLast((entry) => keyOf(entry) === name);
}

/** The property changes if the declaration's edits replace it, and not an alias or a tag that is spelt the same. */
function declared(program: Program, { key, path, start, end, property, rename }: KeyDeclaration): Property {
  const nameAfter = (newKey: string): string | undefined => {
    const text = program.files.readText(path) ?? "";
    const mayBeQuoted = sourceKindOf(path)?.dialect === javascript;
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
    isLookedFor || program.index.filesMentioning("from_object(", (path) => path.endsWith(".py")).length > 0;
  return { key, nameAfter: (newKey) => (isGivenAway() ? undefined : newKey) };
}

/**
 * A name may stay without harm, unless a schema looks for it. It has to stay if someone whom we cannot see may look for
 * it: a function or a larger object that is given this one, or a type that it is declared to have.
 */
function followsItsKeys(flow: Flow, { file, node }: Located<NodeOf<"object">>, key: string): boolean {
  const isDeclaredHere = (each: KeyDeclaration): boolean => each.key === key && each.path === file.path;
  if (flow.schemas.some(({ declarations }) => declarations.some(isDeclaredHere))) return true;
  let parent = file.outline.parentOf(node);
  if (parent?.kind === "entry") return standsForEnvironment(file.path, keyOf(parent) ?? "");
  if (parent?.kind === "call") {
    const call = parent;
    const holdings = flow.of({ file, node: call });
    if (holdings.some(({ kind }) => kind === "parsed")) return true;
    parent = wrappedByCall(file, call).includes(node) ? file.outline.parentOf(call) : undefined;
  }
  if (parent?.kind === "export") return true;
  if (parent?.kind !== "declaration" || parent.type) return false;
  const { target } = parent;
  if (target.kind !== "name") return file.names.of(target) === "module.exports";
  return file.outline.all("name").every((use) => !isNamed(use, target.name) || !isGiven({ file, node: use }));
}

/** The options whose object the code then reads as `process.env`: t3-env's, a bundler's `define`, and Next's `env`. */
function standsForEnvironment(path: string, option: string): boolean {
  return /runtimeEnv|^process\.env$/i.test(option) || (option === "env" && nameOf(path).startsWith("next.config."));
}

function isGiven({ file, node }: Located): boolean {
  const parent = file.outline.parentOf(node);
  return parent?.kind === "call" && wrappedByCall(file, parent).length === 0;
}

/** Whether the expression, or the variable that it is, takes that key in. */
function isFilledFrom(flow: Flow, { file, node }: Located, key: string): boolean {
  const holdsKeys = (object: Node): boolean =>
    flow
      .withParts(flow.of({ file, node: object }))
      .some(({ kind }) => kind === "environment" || kind === "parsed" || kind === "keyed");
  const isKey = (each: Node | undefined): boolean => each?.kind === "text" && each.text === key;
  const takesKey = (each: Node): boolean => {
    if (each.kind === "member") return each.name === key && holdsKeys(each.object);
    if (each.kind === "index") return isKey(each.index) && holdsKeys(each.object);
    return each.kind === "call" && isKey(each.positional[0]) && readsEnvironment(flow, { file, node: each.callee });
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
function readsEnvironment(flow: Flow, callee: Located): boolean {
  const { file, node } = flow.program.follow(callee);
  const parts = [callee.file.names.of(callee.node), ...nodesIn(node).map((each) => file.names.of(each))];
  return parts.some((name) => MENTIONS_ENVIRONMENT.test(name));
}
