// What a language's own functions do to constants. A dialect lists these under its names for them.
import { folderOf, isOnDisk } from "../../workspace/paths";
import { HOLE, type Value } from "../values";
import { asText, textValue, UNKNOWN } from "./choices";
import { joinedPath, parentPath, resolvedPath } from "./path-text";

/** No value is an `either`. A receiver or a left operand comes first; `file` is the source file's path. */
export type Builtin = (values: readonly Value[], file: string) => Value;
export type Builtins = Readonly<Record<string, Builtin>>;

export interface Library {
  /** By dotted name. */
  readonly constants?: Builtins;
  /** By dotted name. */
  readonly functions?: Builtins;
  /** Of a text or a list. The method "" is a call of the value itself. */
  readonly methods?: Builtins;
  /** Of a text. */
  readonly properties?: Builtins;
  readonly operators?: Builtins;
}

/** One builtin under several names, which are separated by spaces. */
export function each(names: string, builtin: Builtin): Builtins {
  return Object.fromEntries(names.split(" ").map((name) => [name, builtin]));
}

export function builtinOf(table: Builtins | undefined, name: string): Builtin | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

export const same: Builtin = ([value]) => value ?? UNKNOWN;
export const ownFile: Builtin = (_, file) => textValue(file);
export const ownFolder: Builtin = (_, file) => textValue(folderOf(file));
export const workingFolder: Builtin = () => textValue(".");
export const concatenated: Builtin = (values) => textValue(values.map(asText).join("").replace(/\0+/g, HOLE));

function pathBuiltin(build: (parts: readonly string[]) => string): Builtin {
  return (values) =>
    values.length === 0 || values.some(({ kind }) => kind === "text") ? textValue(build(values.map(asText))) : UNKNOWN;
}

export const joined = pathBuiltin(joinedPath);
export const resolved = pathBuiltin(resolvedPath);

/** A path's method `join`. A list has one too, which is something else. */
export const joinMethod: Builtin = (values, file) => {
  const [receiver, first] = values;
  const isSeparator = receiver?.kind !== "text" && !/\w/.test(asText(first));
  return receiver?.kind === "list" || isSeparator ? UNKNOWN : resolved(values, file);
};

/** The second value is the number of levels. */
export const parent: Builtin = ([path, levels]) => {
  if (path?.kind !== "text" || (levels && levels.kind !== "number")) return UNKNOWN;
  return textValue(parentPath(path.text, levels?.number));
};

/** `new URL(relative, base)`, where the base is a file's path. */
export const fileUrl: Builtin = ([relative, base]) => {
  const path = asText(base ?? relative);
  if (!isOnDisk(path)) return UNKNOWN;
  if (!base) return textValue(path);
  const target = asText(relative);
  const url = resolvedPath([path.endsWith("/") ? path : folderOf(path), target]);
  const isFolder = /(?:^|\/)\.{0,2}$/.test(target);
  return textValue(isFolder && !url.endsWith("/") ? `${url}/` : url);
};

export const sum: Builtin = (values, file) => {
  const [left, right] = values;
  if (left?.kind === "number" && right?.kind === "number")
    return { kind: "number", number: left.number + right.number };
  return values.some(({ kind }) => kind === "text") ? concatenated(values, file) : UNKNOWN;
};

/** Fills in a format string. `plain` are the placeholders that take the next value as it is; others leave a hole. */
export function formatted(placeholder: RegExp, plain: readonly string[]): Builtin {
  return ([format, ...values]) => {
    if (format?.kind !== "text") return UNKNOWN;
    let next = 0;
    const text = format.text.replace(placeholder, (written) => {
      if (["%%", "{{", "}}"].includes(written)) return written.charAt(0);
      const value = values[next++];
      return plain.includes(written) ? asText(value) : HOLE;
    });
    return textValue(text);
  };
}

export const printf = formatted(/%[^a-z%]{0,20}[a-z%]/gi, ["%s", "%v", "%d"]);
export const braceFormat = formatted(/\{\{|\}\}|\{[^{}]*\}/g, ["{}"]);
