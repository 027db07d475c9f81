// Edits of a list of variables in a YAML file, such as Compose's `environment`, that keep comments and layout.
import { insertion, type Edit } from "../syntax/edits";
import { isObject } from "../workspace/config";
import { yields } from "./checked-edits";
import { dataOf, isNull, nodeAt, type ConfigNode } from "./nodes";
import { parseYaml } from "./yaml";

/** A field of a mapping. It need not be there yet. */
export interface Field {
  /** The keys and indexes that lead to the mapping. */
  readonly owner: readonly (string | number)[];
  readonly name: string;
}

/** `KEY=value` in a list, or `KEY: value` in a mapping. */
type Style = "list" | "mapping";

/** A name, with no value if it stands alone. */
export type Written = readonly [name: string, value: string | undefined];

export function lineStartAt(text: string, offset: number): number {
  return text.lastIndexOf("\n", offset - 1) + 1;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset)))?.[0] ?? "";
}

export function lineEndAt(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}

/** The comments and blank lines at the end of a block lead in what follows. */
function endOfBlock(text: string, { start, end }: ConfigNode): number {
  const lines = [...text.slice(start, end).matchAll(/^[ \t]*[^\s#]/gm)];
  return lineEndAt(text, start + (lines.at(-1)?.index ?? 0));
}

export function linesAt(text: string, offset: number, lines: readonly string[]): Edit {
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  return insertion(offset, lines.map((line) => lineBreak + line).join(""));
}

export function spelt([name, value]: Written, style: Style, quote: string): string {
  if (style === "list") return quote + (value === undefined ? name : `${name}=${value}`) + quote;
  return value === undefined ? `${name}:` : `${name}: ${quote}${value}${quote}`;
}

export function withEntries(environment: unknown, added: readonly Written[], style: Style): unknown {
  if (style === "mapping") {
    const entries = Object.fromEntries(added.map(([name, value]) => [name, value ?? null]));
    return { ...(isObject(environment) ? environment : {}), ...entries };
  }
  const items: unknown[] = Array.isArray(environment) ? environment : [];
  return [...items, ...added.map((each) => spelt(each, style, ""))];
}

/** One level of the file's indentation. */
export function indentStepOf(text: string): string {
  return /^ +(?=[^\s#])/m.exec(text)?.[0] ?? "  ";
}

function ownerIn(document: ConfigNode, { owner }: Field): ConfigNode | undefined {
  let node: ConfigNode | undefined = document;
  for (const step of owner) node = node?.kind === "sequence" ? node.items[Number(step)] : nodeAt(node, String(step));
  return node;
}

function ownerInData(document: unknown, { owner }: Field): unknown {
  const childOf = (data: unknown, step: string | number): unknown =>
    typeof data === "object" && data ? Reflect.get(data, step) : undefined;
  return owner.reduce(childOf, document);
}

/** Nothing unless the file then says the same, but for what `change` makes of the field. */
export function checked(
  text: string,
  field: Field,
  edits: Edit[],
  change: (value: unknown) => unknown,
): Edit[] | undefined {
  // A copy through JSON parts the aliases from their anchors, so an edit of a shared anchor is refused.
  const documents = JSON.parse(JSON.stringify(parseYaml(text).documents.map((node) => dataOf(node)))) as unknown[];
  const owner = documents.map((document) => ownerInData(document, field)).find(isObject);
  if (owner) Object.assign(owner, { [field.name]: change(owner[field.name]) });
  return owner && yields(text, edits, parseYaml, documents) ? edits : undefined;
}

export function addingEntries(
  text: string,
  field: Field,
  added: readonly Written[],
  quote: string,
): Edit[] | undefined {
  const owner = parseYaml(text)
    .documents.map((document) => ownerIn(document, field))
    .find(Boolean);
  if (owner?.kind !== "mapping" || !added.every(([name]) => /^[A-Z_]\w*$/i.test(name))) return undefined;
  const entry = owner.entries.get(field.name);
  const node = entry && !isNull(entry.value) ? entry.value : undefined;
  const style = node?.kind === "sequence" ? "list" : "mapping";
  const adding = (edit: Edit): Edit[] | undefined =>
    checked(text, field, [edit], (value) => withEntries(value, added, style));

  if (node && node.kind !== "scalar" && node.isInBrackets) {
    const before = text.slice(node.start, node.end - 1).replace(/[\s,]+$/, "");
    const items = added.map((each) => spelt(each, style, '"')).join(", ");
    return adding(insertion(node.start + before.length, before.length > 1 ? `, ${items}` : items));
  }
  const items = added.map((each) => (style === "list" ? "- " : "") + spelt(each, style, quote));
  if (node)
    return adding(
      linesAt(
        text,
        endOfBlock(text, node),
        items.map((item) => indentAt(text, node.start) + item),
      ),
    );
  // The mapping may start after the dash of a list's item.
  const indent = " ".repeat(owner.start - lineStartAt(text, owner.start));
  const lines = items.map((item) => indent + indentStepOf(text) + item);
  if (entry) return adding(linesAt(text, lineEndAt(text, entry.key.end), lines));
  return adding(linesAt(text, endOfBlock(text, owner), [`${indent}${field.name}:`, ...lines]));
}
