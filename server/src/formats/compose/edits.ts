// Edits of a service's `environment` and `build.args` that keep the file's comments and layout.
import type { Edit } from "../../syntax/edits";
import { isObject } from "../../workspace/config";
import { entriesOf, nodeAt, type Entry } from "../nodes";
import { parseYaml } from "../yaml";
import {
  addingEntries,
  checked,
  indentAt,
  indentStepOf,
  lineEndAt,
  lineStartAt,
  linesAt,
  spelt,
  withEntries,
  type Field,
  type Written,
} from "../yaml-edits";
import type { Service, Variable } from "./model";
import { handsOn } from "./references";

function quoteOf(text: string, { style, place, value }: Variable): string {
  const first = style === "list" ? text.charAt(place.start - 1) : text.charAt(value?.place.start ?? -1);
  return first === '"' || first === "'" ? first : "";
}

function definitionIn(text: string, { name }: Service): Entry | undefined {
  return parseYaml(text).documents.flatMap((document) => entriesOf(nodeAt(document, "services")).get(name) ?? [])[0];
}

function environmentOf({ name }: Service): Field {
  return { owner: ["services", name], name: "environment" };
}

/** Entries that pass the keys on, written as the last such entry among `variables` is. */
function passingEntries(
  text: string,
  path: string,
  variables: Service["environment"],
  keys: readonly string[],
): [Written[], quote: string] {
  const neighbours = [...variables.values()].filter((each) => each.place.path === path);
  const model = neighbours.findLast(handsOn) ?? neighbours.at(-1);
  const added = keys.map((key): Written => [key, model && !model.value ? undefined : `\${${key}}`]);
  return [added, model && handsOn(model) ? quoteOf(text, model) : ""];
}

/** Adds the keys to `environment`. `text` is of the file that defines the service. */
export function passingOn(text: string, service: Service, keys: readonly string[]): Edit[] | undefined {
  return addingEntries(
    text,
    environmentOf(service),
    ...passingEntries(text, service.place.path, service.environment, keys),
  );
}

/** Adds the keys to `build.args`. `text` is of the file that has `build`. */
export function passingToBuild(text: string, service: Service, keys: readonly string[]): Edit[] | undefined {
  const entry = entriesOf(definitionIn(text, service)?.value).get("build");
  if (!entry || !service.build) return undefined;
  const [added, quote] = passingEntries(text, service.build.place.path, service.build.args, keys);
  const { key, value } = entry;
  if (value.kind !== "scalar")
    return addingEntries(text, { owner: ["services", service.name, "build"], name: "args" }, added, quote);

  // `build: .` becomes the long form.
  const step = indentStepOf(text);
  const indent = indentAt(text, key.start) + step;
  const args = added.map((each) => indent + step + spelt(each, "mapping", quote));
  const edits = [
    { start: text.indexOf(":", key.end) + 1, end: value.end, text: "" },
    linesAt(text, lineEndAt(text, value.end), [`${indent}context: ${value.source}`, `${indent}args:`, ...args]),
  ];
  const field = { owner: ["services", service.name], name: "build" };
  return checked(text, field, edits, (context) => ({ context, args: withEntries(undefined, added, "mapping") }));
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
  return checked(text, environmentOf(service), [edit], (environment) => {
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
  return checked(text, environmentOf(service), [edit], (environment) =>
    isLast ? undefined : withoutEntry(environment, name),
  );
}
