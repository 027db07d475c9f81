import { LIMITS } from "../../limits";
import { TOO_DEEP } from "../evaluation";
import { isRuntime, LoadError, runtimeValue, type Lookup } from "../loader";

const UNCLOSED = new LoadError("rejects", "a reference is never closed");
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "{": "}" };
const FUNCTIONS = new Set(
  `abspath addprefix addsuffix and basename call dir error eval file filter filter-out findstring firstword flavor
  foreach if info join lastword notdir or origin patsubst realpath shell sort strip subst suffix value warning wildcard
  word wordlist words`.split(/\s+/),
);

export function splitWords(text: string): string[] {
  return text.split(/[ \t-\r]+/).filter((word) => word !== "");
}

/** The bracket that matches the one at `open`, or -1. */
export function findCloser(text: string, open: number): number {
  const closer = CLOSERS[text.charAt(open)];
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === text[open]) depth++;
    else if (text[at] === closer && --depth === 0) return at;
  }
  return -1;
}

export function skipReference(text: string, dollar: number): number {
  if (!CLOSERS[text.charAt(dollar + 1)]) return Math.min(dollar + 2, text.length);
  const close = findCloser(text, dollar + 1);
  return close === -1 ? text.length : close + 1;
}

/** Without brackets a name is one character long. What a function gives is left to run time. */
export function expandText(text: string, lookup: Lookup, depth: number = 0): string {
  if (depth > LIMITS.referenceDepth) throw TOO_DEEP;
  let result = "";
  let at = 0;
  for (let dollar = text.indexOf("$"); dollar !== -1; dollar = text.indexOf("$", at)) {
    const { value, end } = expandReference(text, dollar + 1, lookup, depth);
    result += text.slice(at, dollar) + value;
    at = end;
  }
  return result + text.slice(at);
}

function expandReference(text: string, open: number, lookup: Lookup, depth: number): { value: string; end: number } {
  const char = text.charAt(open);
  if (char === "$" || char === "") return { value: "$", end: open + 1 };
  const closer = CLOSERS[char];
  if (!closer) return { value: (lookup(char) ?? "") + strayBytes(text, open), end: skipCharacter(text, open) };
  const first = text.indexOf(closer, open);
  if (first === -1) throw UNCLOSED;
  const name = text.slice(open + 1, first);
  const isCall = FUNCTIONS.has(/^([a-z-]+)\s/.exec(name)?.[1] ?? "");
  if (!isCall && !name.includes("$")) return { value: resolve(name, lookup), end: first + 1 };
  const close = findCloser(text, open);
  if (close === -1 && isCall) throw UNCLOSED;
  if (close === -1) return { value: resolve(name, lookup), end: text.length };
  const inner = text.slice(open + 1, close);
  return {
    value: isCall ? runtimeValue(inner) : resolve(expandText(inner, lookup, depth + 1), lookup),
    end: close + 1,
  };
}

function skipCharacter(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}

/** `$` takes only the first byte of a character, and the others are no longer UTF-8. */
function strayBytes(text: string, at: number): string {
  if (text.charCodeAt(at) < 0x80) return "";
  return "\uFFFD".repeat(new TextEncoder().encode(text.slice(at, skipCharacter(text, at))).length - 1);
}

/** `NAME`, or `NAME:from=to`, which rewrites each word of the value. */
function resolve(reference: string, lookup: Lookup): string {
  if (isRuntime(reference)) return reference;
  const colon = reference.indexOf(":");
  const equals = colon === -1 ? -1 : reference.indexOf("=", colon);
  if (equals === -1) return lookup(reference) ?? "";
  const value = lookup(reference.slice(0, colon)) ?? "";
  const from = reference.slice(colon + 1, equals);
  const to = reference.slice(equals + 1);
  if (isRuntime(value) || value.length * to.length > LIMITS.valueLength) return runtimeValue(reference);
  return from.includes("%") ? substitute(value, from, to) : substitute(value, `%${from}`, `%${to}`);
}

function substitute(value: string, pattern: string, replacement: string): string {
  const prefix = pattern.slice(0, pattern.indexOf("%"));
  const suffix = pattern.slice(prefix.length + 1);
  const rewrite = (word: string): string => {
    if (!word.startsWith(prefix) || !word.slice(prefix.length).endsWith(suffix)) return word;
    return replacement.replace("%", () => word.slice(prefix.length, word.length - suffix.length));
  };
  return splitWords(value).map(rewrite).join(" ");
}
