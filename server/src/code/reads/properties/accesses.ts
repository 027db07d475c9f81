// The places in a file where a property is named.
import type { Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import { takesObjectAndName } from "../lookups";
import { valueAt } from "../../semantics";
import { UNKNOWN, type Value } from "../../semantics/value";
import type { Located, SourceFile } from "../../parse/source-file";
import { isNamed, keyOf, type Node, type NodeOf } from "../../parse/tree/nodes";
import { entriesOfType } from "./mirrors";
import type { Owner, Owners } from "./owners";

export interface Access {
  readonly name: string;
  readonly span: Span;
  /** The expression that has the value, or the entry or field. */
  readonly node: Node;
  /** The expression whose property it is, where there is one. */
  readonly object?: Node | undefined;
  readonly owners: (search: Owners) => readonly Owner[];
}

export function accessesIn(file: SourceFile, isWanted: (name: string) => boolean): Access[] {
  const accesses: Access[] = [];
  const on = (object: Node): Pick<Access, "object" | "owners"> => ({
    object,
    owners: (search) => search.at({ file, node: object }),
  });
  const isKey = (node: Node | undefined): node is NodeOf<"text"> => node?.kind === "text" && isWanted(node.text);
  const named = ({ text, content }: NodeOf<"text">): Pick<Access, "name" | "span"> => ({ name: text, span: content });

  for (const node of file.outline.all("member"))
    if (isWanted(node.name)) accesses.push({ name: node.name, span: node.nameSpan, node, ...on(node.object) });
  for (const node of file.outline.all("index"))
    if (isKey(node.index)) accesses.push({ ...named(node.index), node, ...on(node.object) });
  for (const node of file.outline.all("entry")) {
    if (!isKey(node.key)) continue;
    const pattern = file.outline.parentOf(node);
    const around = pattern && file.outline.parentOf(pattern);
    const object = around?.kind === "declaration" && around.target === pattern ? around.value : undefined;
    accesses.push({ ...named(node.key), node, object, owners: (search) => ownersOfEntry(search, file, node) });
  }
  for (const node of file.outline.all("call")) {
    const [first, second] = node.positional;
    if (isKey(first))
      accesses.push({ ...named(first), node, owners: (search) => searchedFor(search, { file, node }, first) });
    if (first && isKey(second) && takesObjectAndName(file, node))
      accesses.push({ ...named(second), node, ...on(first) });
  }
  for (const owner of file.outline.all("class"))
    for (const node of owner.members) {
      if (node.kind !== "declaration" || node.target.kind !== "name" || !isWanted(node.target.name)) continue;
      const span = { start: node.target.start, end: node.target.end };
      accesses.push({ name: node.target.name, span, node, owners: () => [valueAt({ file, node: owner })] });
    }
  for (const body of file.outline.all("opaque"))
    for (const node of entriesOfType(file, body).filter(isKey))
      accesses.push({
        ...named(node),
        node,
        owners: (search) => search.of({ kind: "type", at: { file, node: body } }),
      });
  for (const node of file.outline.all("text").filter(isKey)) {
    const type = typeNarrowedBy(file, node);
    if (type)
      accesses.push({
        ...named(node),
        node,
        owners: (search) => search.of(search.program.valueOfType({ file, node: type })),
      });
  }
  return accesses;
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

/** Rather than an entry, a field or a type, which only names it. */
export function takesValue({ scopes }: SourceFile, { node, object }: Access): boolean {
  return node.kind === "entry" ? scopes.isPattern(node) : object !== undefined;
}
