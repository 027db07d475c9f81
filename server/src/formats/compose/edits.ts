// Edits of a service's `environment` that keep the file's comments and layout.
import { insertion, type Edit } from "../../syntax/edits";
import { isObject } from "../../workspace/config";
import { yields } from "../checked-edits";
import { dataOf, entriesOf, isNull, nodeAt, type ConfigNode, type Entry } from "../nodes";
import { parseYaml } from "../yaml";
import type { Service, Variable } from "./model";
import { handsOn } from "./references";

/** A name, with no value if it stands alone. */
type Written = readonly [name: string, value: string | undefined];

function lineStartAt(text: string, offset: number): number {
  return text.lastIndexOf("\n", offset - 1) + 1;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset)))?.[0] ?? "";
}

function lineEndAt(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/);
}

/** The comments and blank lines at the end of a block lead in what follows. */
function endOfBlock(text: string, { start, end }: ConfigNode): number {
  const lines = [...text.slice(start, end).matchAll(/^[ \t]*[^\s#]/gm)];
  return lineEndAt(text, start + (lines.at(-1)?.index ?? 0));
}

function linesAt(text: string, offset: number, lines: readonly string[]): Edit {
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  return insertion(offset, lines.map((line) => lineBreak + line).join(""));
}

function spelt([name, value]: Written, style: Variable["style"], quote: string): string {
  if (style === "list") return quote + (value === undefined ? name : `${name}=${value}`) + quote;
  return value === undefined ? `${name}:` : `${name}: ${quote}${value}${quote}`;
}

function quoteOf(text: string, { style, place, value }: Variable): string {
  const first = style === "list" ? text.charAt(place.start - 1) : text.charAt(value?.place.start ?? -1);
  return first === '"' || first === "'" ? first : "";
}

/** Nothing unless the file then says the same, but for what `change` makes of that service's `environment`. */
function checked(
  text: string,
  service: Service,
  edit: Edit,
  change: (environment: unknown) => unknown,
): Edit[] | undefined {
  // A copy through JSON parts the aliases from their anchors, so an edit of a shared anchor is refused.
  const documents = JSON.parse(JSON.stringify(parseYaml(text).documents.map((node) => dataOf(node)))) as unknown[];
  const definitions = documents.map((each) => isObject(each) && isObject(each.services) && each.services[service.name]);
  const definition = definitions.find(isObject);
  if (definition) Object.assign(definition, { environment: change(definition.environment) });
  return definition && yields(text, [edit], parseYaml, documents) ? [edit] : undefined;
}

function withEntries(environment: unknown, added: readonly Written[], style: Variable["style"]): unknown {
  if (style === "mapping") {
    const entries = Object.fromEntries(added.map(([name, value]) => [name, value ?? null]));
    return { ...(isObject(environment) ? environment : {}), ...entries };
  }
  const items: unknown[] = Array.isArray(environment) ? environment : [];
  return [...items, ...added.map((each) => spelt(each, style, ""))];
}

function definitionIn(text: string, { name }: Service): Entry | undefined {
  return parseYaml(text).documents.flatMap((document) => entriesOf(nodeAt(document, "services")).get(name) ?? [])[0];
}

/** Adds entries that pass the keys on, written as the service's last such entry is. `text` is of the file that defines it. */
export function passingOn(text: string, service: Service, keys: readonly string[]): Edit[] | undefined {
  const definition = definitionIn(text, service);
  if (definition?.value.kind !== "mapping" || !keys.every((key) => /^[A-Z_]\w*$/i.test(key))) return undefined;
  const entry = definition.value.entries.get("environment");
  const node = entry && !isNull(entry.value) ? entry.value : undefined;
  const style = node?.kind === "sequence" ? "list" : "mapping";
  const neighbours = [...service.environment.values()].filter((each) => each.place.path === service.place.path);
  const model = neighbours.findLast(handsOn) ?? neighbours.at(-1);
  const added = keys.map((key): Written => [key, model && !model.value ? undefined : `\${${key}}`]);
  const change = (environment: unknown): unknown => withEntries(environment, added, style);

  if (node && "[{".includes(text.charAt(node.start))) {
    const before = text.slice(node.start, node.end - 1).replace(/[\s,]+$/, "");
    const items = added.map((each) => spelt(each, style, '"')).join(", ");
    return checked(
      text,
      service,
      insertion(node.start + before.length, before.length > 1 ? `, ${items}` : items),
      change,
    );
  }
  const quote = model && handsOn(model) ? quoteOf(text, model) : "";
  const items = added.map((each) => (style === "list" ? "- " : "") + spelt(each, style, quote));
  if (node) {
    const lines = items.map((item) => indentAt(text, node.start) + item);
    return checked(text, service, linesAt(text, endOfBlock(text, node), lines), change);
  }
  const indent = indentAt(text, definition.value.start);
  const step = indent.slice(indentAt(text, definition.key.start).length);
  const lines = items.map((item) => indent + step + item);
  const edit = entry
    ? linesAt(text, lineEndAt(text, entry.key.end), lines)
    : linesAt(text, endOfBlock(text, definition.value), [`${indent}environment:`, ...lines]);
  return checked(text, service, edit, change);
}

/** Gives an entry another value, or leaves its name alone. `text` is of the file that has the entry. */
export function withValue(
  text: string,
  service: Service,
  variable: Variable,
  value: string | undefined,
): Edit[] | undefined {
  const { name, place, style } = variable;
  const old = variable.value?.place;
  if (old?.path !== place.path) return undefined;
  const quote = style === "mapping" ? quoteOf(text, variable) : "";
  const nameEnd = style === "list" ? place.end : text.indexOf(":", place.end) + 1;
  const edit =
    value === undefined
      ? { start: nameEnd, end: old.end, text: "" }
      : { start: old.start, end: old.end, text: quote + value + quote };
  return checked(text, service, edit, (environment) => {
    if (!Array.isArray(environment)) return withEntries(environment, [[name, value]], style);
    return environment.map((item: unknown) =>
      String(item).startsWith(`${name}=`) ? spelt([name, value], style, "") : item,
    );
  });
}

function withoutEntry(environment: unknown, name: string): unknown {
  if (Array.isArray(environment)) return environment.filter((item: unknown) => String(item).split("=")[0] !== name);
  return Object.fromEntries(Object.entries(isObject(environment) ? environment : {}).filter(([key]) => key !== name));
}

/** Removes an entry's lines, and `environment:` with its last entry. `text` is of the file that has the entry. */
export function without(text: string, service: Service, { name, place, value }: Variable): Edit[] | undefined {
  const entry = entriesOf(definitionIn(text, service)?.value).get("environment");
  if (!entry) return undefined;
  const isLast = (entry.value.kind === "sequence" ? entry.value.items.length : entriesOf(entry.value).size) === 1;
  const start = lineStartAt(text, isLast ? entry.key.start : place.start);
  const lineBreak = text.indexOf("\n", Math.max(place.end, (value?.place.end ?? 0) - 1));
  const edit = { start, end: lineBreak < 0 ? text.length : lineBreak + 1, text: "" };
  // A comment is never removed.
  if (/(?:^|\s)#/.test(text.slice(edit.start, edit.end))) return undefined;
  return checked(text, service, edit, (environment) => (isLast ? undefined : withoutEntry(environment, name)));
}
