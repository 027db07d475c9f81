// Adds and removes one variable of a list or a mapping in a YAML or JSON file, wherever that stands. An edit in a YAML
// anchor counts for every alias of it.
import { insertion, isInside, type Edit, type Span } from "../syntax/edits";
import { yields } from "./checked-edits";
import { type ConfigNode, type ConfigTree, type Mapping, nodesIn, type Scalar, type Sequence, textOf } from "./nodes";
import { lineEndAt, lineStartAt, linesAt, spelt, type Written } from "./yaml-edits";

export interface ConfigText {
  readonly text: string;
  readonly tree: ConfigTree;
  readonly parse: (text: string) => ConfigTree;
}

/** An item such as `KEY` or `KEY=value`, or an entry such as `KEY: value`. Its span covers the value too. */
export interface Member extends Span {
  readonly parent: Sequence | Mapping;
  /** The item, or the entry's key. */
  readonly node: Scalar;
  readonly name: string;
  readonly value: string | undefined;
}

export function membersOf(parent: ConfigNode): Member[] {
  if (parent.kind === "scalar") return [];
  if (parent.kind === "mapping")
    return Array.from(parent.entries, ([name, { key, value }]) => {
      const end = value.kind === "scalar" && value.source === "" ? key.end : Math.max(key.end, value.end);
      return { parent, node: key, name, value: textOf(value), start: key.start, end };
    });
  return parent.items.flatMap((node) => {
    if (node.kind !== "scalar") return [];
    const [name = "", ...rest] = (textOf(node) ?? "").split("=");
    const value = rest.length > 0 ? rest.join("=") : undefined;
    return { parent, node, name, value, start: node.start, end: node.end };
  });
}

/** The member whose name stands at the span. */
export function memberNamedAt({ text, tree }: ConfigText, span: Span): Member | undefined {
  const name = text.slice(span.start, span.end);
  return nodesIn(tree.documents)
    .filter((parent) => isInside(span, parent))
    .flatMap(membersOf)
    .find((member) => member.name === name && text.indexOf(name, member.start) === span.start);
}

type Pair = readonly [name: string, data: unknown];

/** The data of a node, with what `change` makes of each item and entry. `at` is the item, or the entry's key. */
function dataWith(node: ConfigNode, change: (at: ConfigNode, pair: Pair, parent: ConfigNode) => Pair[]): unknown {
  if (node.kind === "scalar") return node.value;
  if (node.kind === "sequence")
    return node.items.flatMap((item) => change(item, ["", dataWith(item, change)], node)).map(([, data]) => data);
  return Object.fromEntries(
    [...node.entries].flatMap(([name, { key, value }]) => change(key, [name, dataWith(value, change)], node)),
  );
}

function gives(file: ConfigText, edits: readonly Edit[], change: Parameters<typeof dataWith>[1]): boolean {
  const documents = file.tree.documents.map((document) => dataWith(document, change));
  return yields(file.text, edits, file.parse, documents);
}

/** Puts a variable after a member of a YAML file. Nothing unless the file then says the same, but for that variable. */
export function addingAfter(file: ConfigText, member: Member, added: Written): Edit[] | undefined {
  const { text } = file;
  const style = member.parent.kind === "sequence" ? "list" : "mapping";
  const written = text.slice(member.start, member.end);
  const quote = /["']$/.exec(written)?.[0] ?? "";
  const lead = text.slice(lineStartAt(text, member.start), member.start);
  const edit = member.parent.isInBrackets
    ? insertion(member.end, `, ${spelt(added, style, '"')}`)
    : linesAt(text, lineEndAt(text, member.end), [lead + spelt(added, style, quote)]);
  const [name, value = null] = added;
  const pair: Pair = [name, style === "list" ? spelt(added, style, "") : value];
  // A mapping that merges the member in may have its own entry of that name.
  const hasOwn = (parent: ConfigNode): boolean => parent.kind === "mapping" && parent.entries.has(name);
  const isRight = gives(file, [edit], (at, own, parent) =>
    at === member.node && !hasOwn(parent) ? [own, pair] : [own],
  );
  return isRight ? [edit] : undefined;
}

export function wholeLines(text: string, { start, end }: Span): Edit {
  const lineBreak = text.indexOf("\n", end - 1);
  return { start: lineStartAt(text, start), end: lineBreak < 0 ? text.length : lineBreak + 1, text: "" };
}

/** With the comma after it or, for the last, the one before it. */
function removalInBrackets(text: string, member: Member): Edit[] {
  const { start, end } = member;
  const comma = /^\s*,[ \t]*/.exec(text.slice(end))?.[0] ?? "";
  const lines = wholeLines(text, member);
  const beside = text.slice(lines.start, start) + text.slice(end + comma.length, lines.end);
  const isAlone = /^\s*(?:(?:\/\/|#).*\s*)?$/.test(beside);
  const own = isAlone ? lines : { start, end: end + comma.length, text: "" };
  const previous = membersOf(member.parent).findLast((each) => each.end <= start);
  if (comma !== "" || !previous) return [own];
  const commaAt = text.indexOf(",", previous.end);
  return isAlone ? [{ start: commaAt, end: commaAt + 1, text: "" }, own] : [{ ...own, start: commaAt }];
}

/** Nothing unless the file then says the same, but for that member. A block that it leaves empty goes too, if it can. */
export function removing(file: ConfigText, member: Member): Edit[] | undefined {
  const { text, tree } = file;
  const checked = (edits: Edit[], gone: ConfigNode): Edit[] | undefined =>
    gives(file, edits, (at, own) => (at === gone ? [] : [own])) ? edits : undefined;
  if (member.parent.isInBrackets) return checked(removalInBrackets(text, member), member.node);
  const lines = wholeLines(text, member);
  const alone = checked([lines], member.node);
  const block = nodesIn(tree.documents)
    .flatMap((node) => (node.kind === "mapping" ? [...node.entries.values()] : []))
    .find(({ key, value }) => value === member.parent && key.end < value.start);
  if (alone || !block) return alone;
  const empty = insertion(lineEndAt(text, block.key.end), member.parent.kind === "sequence" ? " []" : " {}");
  return (
    checked([wholeLines(text, { start: block.key.start, end: member.end })], block.key) ??
    checked([empty, lines], member.node)
  );
}
