import { isSpaceOrTab, skipWhile } from "../../syntax/characters";
import { chunk, type Assignment, type Chunk, type Lookup } from "../loader";
import { afterLineFeed, isAsciiSpace } from "../scanning";
import { expandText, skipReference } from "./expansion";
import { findUnescaped, readJoinedLine, withoutComment, type JoinedLine } from "./lines";

const OPERATORS = ["=", ":=", "::=", "+=", "?=", "!="] as const;
const MODIFIERS = ["export", "override", "private"];
/** The words that give a line with no definition its meaning. */
const DIRECTIVE = /^(ifn?eq|ifn?def|else|endif|(un)?export|undefine|[-s]?include|vpath)$/;

const LEADING_WORD = /(?:ifn?eq|ifn?def|else|endif|(?:un)?export|override|(?:un)?define|[-s]?include)(?:\s|$)/;
const OWN_OPERATOR = /\w+\s*(?:::?|[+?!])=/;
const FUNCTION_CALL = /\$\(\w+ /;
export const MAKE_SYNTAX = new RegExp(`^(?:${LEADING_WORD.source}|${OWN_OPERATOR.source}|${FUNCTION_CALL.source})`);

export interface Definition {
  readonly kind: "definition";
  readonly name: string;
  readonly operator: (typeof OPERATORS)[number];
  readonly value: string;
  /** The words such as `export` that come before the name. */
  readonly modifiers: readonly string[];
}

export type Statement =
  | Definition
  | { readonly kind: "blank" }
  | { readonly kind: "directive"; readonly word: string; readonly rest: string }
  /** It has to be a rule, or expand to nothing. */
  | { readonly kind: "other"; readonly text: string };

export interface MakeChunk extends Chunk {
  readonly statement: Statement;
}

export function splitFirstWord(text: string, from: number = 0): { word: string; restStart: number } {
  const start = skipWhile(text, from, isAsciiSpace);
  const end = skipWhile(text, start, (code) => !isAsciiSpace(code));
  return { word: text.slice(start, end), restStart: skipWhile(text, end, isAsciiSpace) };
}

export function scan(text: string, start: number): MakeChunk {
  const line = readJoinedLine(text, start);
  const code = withoutComment(line.text);
  const head = parseHead(code);
  const body = head?.isBlock ? readBlock(text, line) : undefined;
  const stop = body?.stop ?? line.stop;
  const base = chunk(text, start, afterLineFeed(text, stop), stop);
  if (!head) {
    const statement = classify(code);
    return { ...base, statement, hasSideEffects: statement.kind !== "blank" };
  }
  if (body?.isOpen) return { ...base, statement: { kind: "blank" }, rejection: "a `define` has no `endef`" };
  const { name, operator, modifiers } = head;
  const value = body?.value ?? code.slice(head.valueStart);
  const statement: Definition = { kind: "definition", name, operator, value, modifiers };
  if (name === "" || name.includes("$")) return { ...base, statement, hasSideEffects: true };
  const assignment: Assignment = {
    key: name,
    keyStart: line.offsetOf(head.nameStart) - start,
    valueStart: (body?.start ?? line.offsetOf(head.valueStart)) - start,
    valueEnd: (body?.end ?? line.offsetOf(findUnescaped(line.text, "#"))) - start,
    value,
    expand: value.includes("$") ? (lookup: Lookup) => expandText(value, lookup) : undefined,
  };
  // Other lines can refer to a key that only make sees here.
  const hasSideEffects = operator !== "=" || head.isBlock || modifiers.includes("override");
  return { ...base, statement, assignments: [assignment], hasSideEffects };
}

function classify(code: string): Statement {
  const { word, restStart } = splitFirstWord(code);
  if (word === "") return { kind: "blank" };
  return DIRECTIVE.test(word)
    ? { kind: "directive", word, rest: code.slice(restStart) }
    : { kind: "other", text: code };
}

interface Head extends Pick<Definition, "name" | "operator" | "modifiers"> {
  readonly nameStart: number;
  readonly valueStart: number;
  readonly isBlock: boolean;
}

/** A definition up to its value, with the words such as `export` that may come first. */
export function parseHead(code: string): Head | undefined {
  const modifiers: string[] = [];
  let nameStart = skipWhile(code, 0, isAsciiSpace);
  for (;;) {
    const found = parseName(code, nameStart);
    if (found) return { ...found, nameStart, modifiers, isBlock: false };
    const { word, restStart } = splitFirstWord(code, nameStart);
    nameStart = restStart;
    if (word === "define") {
      const bare = { name: code.slice(nameStart).trimEnd(), operator: "=", valueStart: code.length } as const;
      return { ...(parseName(code, nameStart) ?? bare), nameStart, modifiers, isBlock: true };
    }
    if (!MODIFIERS.includes(word)) return undefined;
    modifiers.push(word);
  }
}

function parseName(code: string, start: number): Pick<Head, "name" | "operator" | "valueStart"> | undefined {
  for (let end = start; end < code.length; end = code[end] === "$" ? skipReference(code, end) : end + 1) {
    const at = isSpaceOrTab(code.charCodeAt(end)) ? skipWhile(code, end, isAsciiSpace) : end;
    const operator = OPERATORS.find((each) => code.startsWith(each, at));
    if (operator) {
      const valueStart = skipWhile(code, at + operator.length, isAsciiSpace);
      return { name: code.slice(start, end), operator, valueStart };
    }
    if (at > end || code[at] === ":" || code[at] === "#") break;
  }
  return undefined;
}

interface Block {
  readonly value: string;
  readonly start: number;
  readonly end: number;
  readonly stop: number;
  readonly isOpen: boolean;
}

/** The lines between `define` and its `endef`. */
function readBlock(text: string, opening: JoinedLine): Block {
  const start = afterLineFeed(text, opening.stop);
  const lines: string[] = [];
  let end = start;
  let depth = 1;
  for (let at = start; at < text.length; at = afterLineFeed(text, end)) {
    const line = readJoinedLine(text, at);
    const word = line.text.startsWith("\t") ? "" : splitFirstWord(line.text).word;
    if (word === "define") depth++;
    if (word === "endef" && --depth === 0)
      return { value: lines.join("\n"), start, end, stop: line.stop, isOpen: false };
    lines.push(line.text);
    end = line.stop;
  }
  return { value: "", start, end, stop: text.length, isOpen: true };
}
