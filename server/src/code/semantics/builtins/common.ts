// What the languages' own functions do to constants. Each language lists these under its names for them.
import { folderOf, isOnDisk } from "../../../workspace/paths";
import { asText, concatenated, constant, textOf, textValue } from "../constants";
import { UNKNOWN, type Value } from "../value";
import { joinedPath, parentPath, resolvedPath } from "./path-text";

/**
 * No value is an `either`. A receiver or a left operand comes first, and `file` is the source file's path. A result
 * that is unknown leaves the call opaque.
 */
export type Builtin = (values: readonly Value[], file: string) => Value;
export type Table = Readonly<Record<string, Builtin>>;

/** All that the evaluator knows of one language's standard library. Names are dotted, with imports resolved. */
export interface Builtins {
  /** Matches the names of the expressions that stand for the whole environment. */
  readonly environments: RegExp;
  /** As in `process.env.KEY`. */
  readonly hasKeysAsProperties?: boolean;
  readonly environmentTypes?: readonly string[];
  readonly constants?: Table;
  readonly functions?: Table;
  /** Of a text or a list. The method "" is a call of a text itself. */
  readonly methods?: Table;
  /** Of a text. */
  readonly properties?: Table;
  readonly operators?: Table;
  /** Functions whose result has the members of an argument. */
  readonly wrappers?: readonly string[];
  /** Methods whose result has the members of what they are called on. */
  readonly wrapperMethods?: readonly string[];
}

/** One builtin under several names, which are separated by spaces. */
export function each(names: string, builtin: Builtin): Table {
  return Object.fromEntries(names.split(" ").map((name) => [name, builtin]));
}

export const same: Builtin = ([value]) => value ?? UNKNOWN;
export const ownFile: Builtin = (_, file) => textValue(file);
export const ownFolder: Builtin = (_, file) => textValue(folderOf(file));
export const workingFolder: Builtin = () => textValue(".");

export const upperCased: Builtin = ([value]) =>
  value?.kind === "text"
    ? { kind: "text", text: value.text.toUpperCase(), parts: [value], isUpperCased: true }
    : UNKNOWN;

/** A text that has no space round it stays the literal that it is. */
export const trimmed: Builtin = ([value, characters]) => {
  if (value?.kind !== "text" || characters) return UNKNOWN;
  return value.text.trim() === value.text ? value : textValue(value.text.trim());
};

/** `items.join(separator)`. */
export const joinedItems: Builtin = ([list, separator]) => {
  if (list?.kind !== "list" || textOf(separator) === undefined) return UNKNOWN;
  const glue = textValue(asText(separator));
  return concatenated(list.items.flatMap((item, at) => (at === 0 ? [item] : [glue, item])));
};

/** A function that gives one key, or the whole environment if it is given no name. */
export function keyOrEnvironment(name: string): Builtin {
  return ([key]) => (key ? { kind: "variable", key: asText(key), name } : { kind: "environment", name });
}

function pathBuiltin(build: (parts: readonly string[]) => string): Builtin {
  return (values) =>
    values.length === 0 || values.some(({ kind }) => kind === "text") ? textValue(build(values.map(asText))) : UNKNOWN;
}

export const joined = pathBuiltin(joinedPath);
export const resolved = pathBuiltin(resolvedPath);

/** The method `join`, of a path or of a list. */
export const joinMethod: Builtin = (values, file) => {
  const [receiver, first] = values;
  const isSeparator = receiver?.kind !== "text" && !/\w/.test(asText(first));
  if (receiver?.kind === "list") return joinedItems(values, file);
  return isSeparator ? UNKNOWN : resolved(values, file);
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

export const sum: Builtin = (values) => {
  const [left, right] = values;
  if (left?.kind === "number" && right?.kind === "number") return constant(left.number + right.number);
  return values.some(({ kind }) => kind === "text") ? concatenated(values) : UNKNOWN;
};

const ESCAPED_PLACEHOLDERS = ["%%", "{{", "}}"];

/** Fills in a format string. A `plain` placeholder takes the next value as it is, and any other leaves a hole. */
export function formatted(placeholder: RegExp, plain: RegExp): Builtin {
  return ([format, ...values]) => {
    if (format?.kind !== "text") return UNKNOWN;
    const parts = format.text.split(placeholder).map((piece, at) => {
      if (at % 2 === 0) return textValue(piece);
      if (ESCAPED_PLACEHOLDERS.includes(piece)) return textValue(piece.charAt(0));
      const value = values.shift();
      return value && plain.test(piece) ? value : UNKNOWN;
    });
    return concatenated(parts);
  };
}

export const BRACES = /(\{\{|\}\}|\{[^{}]*\})/;
export const printf = formatted(/(%[^a-z%]{0,20}[a-z%])/i, /^%[svd]$/);
