import { LoadError, isRuntime, runtimeValue, type Lookup } from "../loader";
import { literalText, type Word, type WordPart } from "./words";

export interface Variables {
  readonly get: Lookup;
  readonly set: (name: string, value: string) => void;
}

const MISSING = new LoadError("needs-variable", "a variable marked as required with `?` is not set");

/** Returns nothing after a bad substitution, on which the shell drops the rest of the line. */
export function expandWord(word: Word, variables: Variables): string | undefined {
  let result = "";
  for (const part of word) {
    const text = expandPart(part, variables);
    if (text === undefined) return undefined;
    result += text;
  }
  return result;
}

function expandPart(part: WordPart, variables: Variables): string | undefined {
  if (part.kind === "text") return part.text;
  if (part.kind === "runtime") return runtimeValue(part.source);
  if (part.kind === "bad-substitution") return undefined;
  const { name, operator, argument } = part;
  const value = variables.get(name);
  if (operator === "") return value ?? "";
  if (isRuntime(value)) return runtimeValue(`${value ?? ""}${operator}${literalText(argument) ?? ""}`);
  if (!/[-+?=]$/.test(operator)) return value ? transform(value, operator, argument) : "";

  const isSet = operator.startsWith(":") ? Boolean(value) : value !== undefined;
  if (operator.endsWith("+")) return isSet ? expandWord(argument, variables) : "";
  if (isSet) return value;
  if (operator.endsWith("?")) throw MISSING;
  const fallback = expandWord(argument, variables);
  if (operator.endsWith("=") && fallback !== undefined) variables.set(name, fallback);
  return fallback;
}

/** Substrings, fixed prefixes and suffixes, and case. Patterns, arithmetic and locale are left to run time. */
function transform(value: string, operator: string, argument: Word): string {
  const text = literalText(argument);
  const unknown = runtimeValue(`${value}${operator}${text ?? ""}`);
  if (text === undefined || /[*?[]/.test(text) || /[^ -~]/.test(value)) return unknown;
  if (operator.startsWith("%")) return value.endsWith(text) ? value.slice(0, value.length - text.length) : value;
  if (operator.startsWith("#")) return value.startsWith(text) ? value.slice(text.length) : value;
  if (operator === ":") {
    const [, from, length] = /^(0|[1-9]\d*)(?::(0|[1-9]\d*))?$/.exec(text) ?? [];
    return from === undefined ? unknown : value.slice(Number(from)).slice(0, Number(length ?? value.length));
  }
  if (text !== "") return unknown;
  const changed = operator.length === 2 ? value : value.charAt(0);
  return (operator.startsWith("^") ? changed.toUpperCase() : changed.toLowerCase()) + value.slice(changed.length);
}
