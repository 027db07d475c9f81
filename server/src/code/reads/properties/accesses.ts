// The places in a file where a property is named.
import type { Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import { declarationsIn } from "../../semantics/classes";
import { takesObjectAndName } from "../lookups";
import { valueAt } from "../../semantics";
import { UNKNOWN, type Value } from "../../semantics/value";
import type { Located, SourceFile } from "../../parse/source-file";
import { isNamed, keyOf, type Node, type NodeOf, wordAt } from "../../parse/tree/nodes";
import { propertiesInMarkup, valueOfChain } from "./markup";
import type { Owner, Owners } from "./owners";
import { entriesOfType } from "./schema-mentions";

export interface PropertyAccess {
  readonly name: string;
  readonly span: Span;
  /** The expression that has the value, or the entry or field. In markup, which has no tree, its kind is `nothing`. */
  readonly node: Node;
  /** The expression whose property it is, where there is one. */
  readonly object?: Node | undefined;
  readonly owners: (search: Owners) => readonly Owner[];
}

export function propertyAccessesIn(file: SourceFile, isWanted: (name: string) => boolean): PropertyAccess[] {
  const { outline } = file;
  const accesses: PropertyAccess[] = [];
  const isKey = (node: Node | undefined): node is NodeOf<"text"> => node?.kind === "text" && isWanted(node.text);
  const add = (key: NodeOf<"text">, node: Node, owners: PropertyAccess["owners"], object?: Node): number =>
    accesses.push({ name: key.text, span: key.content, node, object, owners });
  const addOn = (object: Node, key: NodeOf<"text">, node: Node): number =>
    add(key, node, (search) => search.at({ file, node: object }), object);

  // `env.KEY` and `env["KEY"]`.
  for (const node of outline.all("member"))
    if (isWanted(node.name)) addOn(node.object, wordAt(node.nameSpan, node.name), node);
  for (const node of outline.all("index")) if (isKey(node.index)) addOn(node.object, node.index, node);
  // `{ KEY: 1 }` and `const { KEY } = env`.
  for (const node of outline.all("entry"))
    if (isKey(node.key)) add(node.key, node, (search) => ownersOfEntry(search, file, node), takenFrom(file, node));
  // `get("KEY")` and `getattr(env, "KEY")`.
  for (const node of outline.all("call")) {
    const [first, second] = node.positional;
    if (isKey(first)) add(first, node, (search) => searchedFor(search, { file, node }, first));
    if (first && isKey(second) && takesObjectAndName(file, node)) addOn(first, second, node);
  }
  // The fields of classes, and the names in types.
  for (const owner of outline.all("class"))
    for (const node of declarationsIn(owner))
      if (node.target.kind === "name" && isWanted(node.target.name))
        add(wordAt(node.target, node.target.name), node, () => [valueAt({ file, node: owner })]);
  for (const body of outline.all("opaque"))
    for (const key of entriesOfType(file, body).filter(isKey))
      add(key, key, (search) => search.of({ kind: "type", at: { file, node: body } }));
  for (const key of outline.all("text").filter(isKey)) {
    const type = typeNarrowedBy(file, key);
    if (type) add(key, key, (search) => search.of(search.program.valueOfType({ file, node: type })));
  }
  for (const { name, span, chain } of propertiesInMarkup(file, isWanted))
    add(wordAt(span, name), { kind: "nothing", ...span }, (search) =>
      search.of(valueOfChain(search.program, file, chain)),
    );
  return accesses;
}

/** Those that take the value of a property, unlike an entry, a field or a type, which only names it. */
export function usesOfProperty(file: SourceFile, name: string): PropertyAccess[] {
  return propertyAccessesIn(file, (each) => each === name).filter(({ node, object }) =>
    node.kind === "entry" ? file.scopes.isPattern(node) : object !== undefined || node.kind === "nothing",
  );
}

/** The `object` of `const { entry } = object`. */
function takenFrom({ outline }: SourceFile, entry: Node): Node | undefined {
  const pattern = outline.parentOf(entry);
  const around = pattern && outline.parentOf(pattern);
  return around?.kind === "declaration" && around.target === pattern ? around.value : undefined;
}

function ownersOfEntry(search: Owners, file: SourceFile, entry: Node): readonly Owner[] {
  const parent = file.outline.parentOf(entry);
  if (!parent) return [];
  if (file.scopes.isPattern(entry)) return search.of(destructuredBy(search.program, file, parent));
  // `Settings(port=1)`.
  if (parent.kind === "call") return search.at({ file, node: parent.callee });
  const call = file.outline.parentOf(parent);
  const results = call?.kind === "call" ? search.at({ file, node: call }) : [];
  const keyed = results.filter((each) => each.kind === "keyed" && each.keys.at?.node === parent);
  return [...keyed, ...search.at({ file, node: parent })];
}

function destructuredBy(program: Program, file: SourceFile, pattern: Node): Value {
  const parent = file.outline.parentOf(pattern);
  if (parent?.kind === "declaration") return program.valueOf({ file, node: parent });
  if (parent?.kind === "defaulted") return destructuredBy(program, file, parent);
  const outer = parent?.kind === "entry" && file.outline.parentOf(parent);
  const name = parent?.kind === "entry" ? keyOf(parent) : undefined;
  return outer && name !== undefined ? program.memberOf(destructuredBy(program, file, outer), name, file) : UNKNOWN;
}

/** The objects in which the called function looks that argument up. */
export function searchedIn(search: Owners, call: Located<NodeOf<"call">>, argument: Node): Value[] {
  const { program } = search;
  const callee = program.valueOf({ file: call.file, node: call.node.callee });
  return search.searchedBy(callee, program.argumentsOf(call), (name) => name.at?.node === argument);
}

/** A function that looks in the environment itself is a helper, and those are found elsewhere. */
function searchedFor(search: Owners, call: Located<NodeOf<"call">>, argument: Node): Owner[] {
  const owners = searchedIn(search, call, argument).flatMap((object) => search.of(object));
  return owners.filter(({ kind }) => kind !== "environment");
}

/** The `Env` of `Pick<Env, "A" | "B">` or `Env["A"]`, given one of the texts. */
function typeNarrowedBy({ outline }: SourceFile, key: Node): Node | undefined {
  let around = outline.parentOf(key);
  while (around?.kind === "opaque" && around.type === "union_type") around = outline.parentOf(around);
  if (around?.kind !== "opaque") return undefined;
  if (around.type === "lookup_type") return around.children[0];
  const generic = around.type === "type_arguments" ? outline.parentOf(around) : undefined;
  const name = generic?.kind === "opaque" ? generic.children[0] : undefined;
  return isNamed(name, "Pick") || isNamed(name, "Omit") ? around.children[0] : undefined;
}
