// The expressions that look a key up in the environment, whatever the key is.
import type { Via } from "../../references/key-reference";
import { readingIn } from "../libraries/languages";
import type { Accessor } from "../libraries/languages/reading";
import type { Located, SourceFile } from "../parse/source-file";
import { entryNamed, methodCalledBy, type Node, type NodeOf, wordAt } from "../parse/tree/nodes";
import { nameAt, valueAt } from "../semantics";
import { builtinsOf } from "../semantics/builtins";
import { choicesOf } from "../semantics/choices";
import { withSpreads } from "../semantics/objects";
import { nameOfType } from "../semantics/types";
import type { Value } from "../semantics/value";

export interface Access extends Omit<Accessor, "name"> {
  /** What has the value: an expression, or the name that a destructuring binds. */
  readonly site: Node;
  /** A property is given as a text. */
  readonly key: Node;
  readonly via: Via;
  readonly fallback?: Node | undefined;
  /** The declaration that destructures the environment. */
  readonly pattern?: NodeOf<"declaration">;
}

/** Tells how the keys are read from a value. Undefined for one that does not hold them. */
type ViaOf = (value: Value) => Via | undefined;

const found = new WeakMap<SourceFile, ReadonlyMap<Node, Access>>();

function bySite(file: SourceFile): ReadonlyMap<Node, Access> {
  const viaOf: ViaOf = (value) => {
    const name = environmentIn(value);
    return name === undefined ? undefined : (readingIn(file).viaOf?.(name) ?? "environment");
  };
  const accesses = found.get(file) ?? findAccesses(file, viaOf);
  found.set(file, accesses);
  return accesses;
}

export function accessesIn(file: SourceFile): Access[] {
  return [...bySite(file).values()];
}

export function accessAt({ file, node }: Located): Access | undefined {
  return bySite(file).get(node);
}

/** It sets or removes the key, or gives it a value for all later reads, as Python's `setdefault` does. */
export function setsKey({ gives, site }: Access): boolean {
  return gives === "nothing" || methodCalledBy(site) === "setdefault";
}

export function keyArgumentOf({ positional, named }: NodeOf<"call">): Node | undefined {
  return positional[0] ?? ["key", "var", "name"].map((name) => entryNamed(named, name)).find(Boolean);
}

/** The name of the environment, if the value is that or a copy of it. */
function environmentIn(value: Value): string | undefined {
  for (const each of withSpreads(value)) {
    if (each.kind === "environment") return each.name;
    if (each.kind === "parameter" && isDeclaredEnvironment(each.at)) return "";
  }
  return undefined;
}

export function isEnvironmentValue(value: Value): boolean {
  return environmentIn(value) !== undefined;
}

export function isEnvironment(file: SourceFile, node: Node): boolean {
  return isEnvironmentValue(valueAt({ file, node }));
}

function isDeclaredEnvironment({ file, node }: Located<NodeOf<"declaration">>): boolean {
  return builtinsOf(file).environmentTypes?.includes(nameOfType(node.type)) === true;
}

/** By site. A framework's own object that holds the keys is searched in the same way, with another `viaOf`. */
export function findAccesses(file: SourceFile, viaOf: ViaOf): Map<Node, Access> {
  const { outline } = file;
  const hasProperties = builtinsOf(file).hasKeysAsProperties === true;
  const viaAt = (node: Node): Via | undefined => viaOf(valueAt({ file, node }));

  const lookup = (site: Node, object: Node, key: Node): Access[] => {
    const via = viaAt(object);
    if (!via) return [];
    const isIndirect = via === "environment" && hasProperties && site.kind === "index";
    const gives = file.scopes.isPattern(site) ? "nothing" : "text";
    return [{ site, key, via: isIndirect ? "indirect-environment" : via, gives }];
  };
  const membership = (site: NodeOf<"binary">): Access[] => {
    const via = (site.operator === "in" || site.operator === "not in") && viaAt(site.right);
    return via ? [{ site, key: site.left, via, gives: "presence" }] : [];
  };
  const property = (site: NodeOf<"member">): Access[] => {
    if (outline.callOf(site) || site.object.kind === "module") return [];
    return lookup(site, site.object, wordAt(site.nameSpan, site.name));
  };

  const all = [
    ...outline.all("call").flatMap((node) => called(file, node, viaAt)),
    ...outline.all("index").flatMap((node) => lookup(node, node.object, node.index)),
    ...outline.all("binary").flatMap(membership),
    ...(hasProperties ? outline.all("member").flatMap(property) : []),
    ...(hasProperties ? outline.all("declaration").flatMap((node) => destructured(file, node, viaAt)) : []),
  ];
  return new Map(all.map((access) => [access.site, access]));
}

function called(file: SourceFile, site: NodeOf<"call">, viaAt: (node: Node) => Via | undefined): Access[] {
  const { callee, positional, named } = site;
  const key = keyArgumentOf(site);
  if (!key) return [];
  const { methods, functions } = readingIn(file);
  const name = customaryName(file, callee) ?? nameAt(file, callee);
  const method = callee.kind === "member" && methods?.find((each) => each.name.test(callee.name));
  const accessor = method && viaAt(callee.object) ? method : functions.find((each) => each.name.test(name));
  const fallback = entryNamed(named, "default") ?? positional[1];
  return accessor ? [{ site, key, fallback, via: "environment", gives: accessor.gives, type: accessor.type }] : [];
}

function customaryName(file: SourceFile, callee: Node): string | undefined {
  const root = callee.kind === "member" ? callee.object : callee;
  if (root.kind !== "name" || root.name !== readingIn(file).customaryName) return undefined;
  const choices = choicesOf(valueAt({ file, node: root }));
  if (choices.some(({ kind }) => kind === "function" || kind === "object")) return undefined;
  return callee.kind === "member" ? `${root.name}.${callee.name}` : root.name;
}

function destructured(file: SourceFile, node: NodeOf<"declaration">, viaAt: (node: Node) => Via | undefined): Access[] {
  if (node.target.kind !== "object") return [];
  const whole = viaAt(node) ?? (isDeclaredEnvironment({ file, node }) && "environment");
  if (!whole) return [];
  const via = whole === "environment" ? "indirect-environment" : whole;
  return node.target.entries.flatMap((entry): Access[] => {
    if (entry.kind !== "entry") return [];
    const { key, value } = entry;
    const { target, fallback } = value.kind === "defaulted" ? value : { target: value, fallback: undefined };
    return [{ site: target, key, via, gives: "text", fallback, pattern: node }];
  });
}
