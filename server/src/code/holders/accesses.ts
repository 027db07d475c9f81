// The places in a file where a property is named.
import type { Span } from "../../syntax/edits";
import type { SourceFile } from "../source-file";
import type { Node, NodeOf } from "../tree/nodes";
import type { Flow } from "./flow";
import type { Holding } from "./holding";
import { lookedUpBy, takesObjectAndName } from "./lookups";
import { entriesOfType } from "./mirrors";
import { typeNarrowedBy } from "./types";

export interface Access {
  readonly name: string;
  readonly span: Span;
  /** The expression that has the value, or the entry or field. */
  readonly node: Node;
  /** The expression whose property it is, where there is one. */
  readonly object?: Node | undefined;
  readonly owners: (flow: Flow) => readonly Holding[];
}

export function accessesIn(file: SourceFile, isWanted: (name: string) => boolean): Access[] {
  const accesses: Access[] = [];
  const on = (object: Node): Pick<Access, "object" | "owners"> => ({
    object,
    owners: (flow) => flow.of({ file, node: object }),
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
    accesses.push({ ...named(node.key), node, object, owners: (flow) => ownersOfEntry(flow, file, node) });
  }
  for (const node of file.outline.all("call")) {
    const [first, second] = node.positional;
    if (isKey(first)) accesses.push({ ...named(first), node, owners: (flow) => searchedBy(flow, file, node.callee) });
    if (first && isKey(second) && takesObjectAndName(file, node))
      accesses.push({ ...named(second), node, ...on(first) });
  }
  for (const owner of file.outline.all("class"))
    for (const node of owner.members) {
      if (node.kind !== "declaration" || node.target.kind !== "name" || !isWanted(node.target.name)) continue;
      const span = { start: node.target.start, end: node.target.end };
      accesses.push({ name: node.target.name, span, node, owners: () => [{ kind: "class", file, node: owner }] });
    }
  for (const body of file.outline.all("opaque"))
    for (const node of entriesOfType(file, body).filter(isKey))
      accesses.push({ ...named(node), node, owners: (flow) => flow.of({ file, node: body }) });
  for (const node of file.outline.all("text").filter(isKey)) {
    const type = typeNarrowedBy(file, node);
    if (type) accesses.push({ ...named(node), node, owners: (flow) => flow.of({ file, node: type }) });
  }
  return accesses;
}

function ownersOfEntry(flow: Flow, file: SourceFile, entry: Node): readonly Holding[] {
  const parent = file.outline.parentOf(entry);
  if (!parent) return [];
  if (file.scopes.isPattern(entry)) return destructuredBy(flow, file, parent);
  // `Settings(port=1)`.
  if (parent.kind === "call") return flow.of({ file, node: parent.callee });
  const call = file.outline.parentOf(parent);
  const keyed = call?.kind === "call" ? flow.of({ file, node: call }) : [];
  return [...keyed.filter((each) => each.kind === "keyed" && each.node === parent), ...flow.of({ file, node: parent })];
}

function destructuredBy(flow: Flow, file: SourceFile, pattern: Node): readonly Holding[] {
  const parent = file.outline.parentOf(pattern);
  if (parent?.kind === "defaulted") return destructuredBy(flow, file, parent);
  if (parent?.kind === "entry" && parent.key.kind === "text")
    return flow.property(ownersOfEntry(flow, file, parent), parent.key.text);
  if (parent?.kind !== "declaration") return [];
  const around = file.outline.parentOf(parent);
  const isParameter = around?.kind === "function" && around.parameters.includes(parent);
  return flow.given(file, parent, isParameter ? around : undefined);
}

/** A function that looks in the environment itself is a helper, and those are found elsewhere. */
function searchedBy(flow: Flow, file: SourceFile, callee: Node): Holding[] {
  return flow
    .of({ file, node: callee })
    .flatMap((each) => (each.kind === "function" ? lookedUpBy(each, (at) => flow.of(at)) : []))
    .filter(({ kind }) => kind !== "environment");
}

/** Rather than an entry, a field or a type, which only names it. */
export function takesValue({ scopes }: SourceFile, { node, object }: Access): boolean {
  return node.kind === "entry" ? scopes.isPattern(node) : object !== undefined;
}
