import { LIMITS } from "../limits";
import { BACKSLASH, DOLLAR, isWordChar, skipWhile } from "./characters";
import type { Expansion, Reference } from "./statements";

export interface FoundExpansions {
  readonly expansions: Expansion[];
  /** The offset of the first `${` that nothing closes. */
  readonly unclosed: number | undefined;
}

const OPERATOR = /:?[-+?=]|[^}]/y;
const DOTTED_NAME = /\w[\w.]*/y;

/** Finds what looks like `$NAME`, `${NAME...}` and `$(...)`. Whether the author meant it so is decided later. */
export function findExpansions(text: string, start: number, end: number, depth: number = 0): FoundExpansions {
  const expansions: Expansion[] = [];
  let unclosed: number | undefined;
  let commandsClose = true;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    if (code !== DOLLAR || at + 1 >= end) continue;
    const next = text[at + 1];
    let found: Expansion | undefined;
    if (next === "$") {
      at++;
    } else if (next === "{" && unclosed === undefined) {
      const close = closingBracket(text, at + 1, end, "{", "}");
      if (close === -1) unclosed = at;
      else found = bracedReference(text, at, close + 1, depth);
      if (!found && close !== -1) at = close;
    } else if (next === "(" && commandsClose) {
      const close = closingBracket(text, at + 1, end, "(", ")");
      commandsClose = close !== -1;
      if (commandsClose) found = { kind: "command", start: at, end: close + 1 };
    } else {
      found = bareReference(text, at, end);
    }
    if (found) {
      expansions.push(found);
      at = found.end - 1;
    }
  }
  return { expansions, unclosed };
}

/** The bracket that matches the one at `open`, or -1. */
export function closingBracket(text: string, open: number, end: number, opener: string, closer: string): number {
  let depth = 0;
  for (let at = open; at < end; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === closer && --depth === 0) return at;
  }
  return -1;
}

function bareReference(text: string, start: number, limit: number): Reference | undefined {
  const end = skipWhile(text, start + 1, isWordChar, limit);
  const name = text.slice(start + 1, end);
  if (!/^[A-Za-z_]/.test(name)) return undefined;
  return { kind: "reference", start, end, name, nameStart: start + 1, braced: false, operator: "", nested: [] };
}

function bracedReference(text: string, start: number, end: number, depth: number): Reference | undefined {
  const nameStart = start + 2;
  DOTTED_NAME.lastIndex = nameStart;
  const name = DOTTED_NAME.exec(text)?.[0];
  if (name === undefined) return undefined;
  OPERATOR.lastIndex = nameStart + name.length;
  const operator = OPERATOR.exec(text)?.[0] ?? "";
  const argumentStart = nameStart + name.length + operator.length;
  const nested =
    depth < LIMITS.referenceDepth ? findExpansions(text, argumentStart, end - 1, depth + 1).expansions : [];
  return { kind: "reference", start, end, name, nameStart, braced: true, operator, nested };
}
