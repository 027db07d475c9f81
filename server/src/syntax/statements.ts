import type { Span } from "./edits";
import type { Piece } from "./pieces";

// Every offset here is relative to the start of its statement.

export type Statement = Blank | Comment | Setting | InvalidLine | ConflictMarker;

interface Base extends Piece {
  readonly lineBreaks: number;
  /** After the indentation. */
  readonly start: number;
  /** Before the final line break. */
  readonly end: number;
}

export interface Blank extends Base {
  readonly kind: "blank";
}

export interface Comment extends Base {
  readonly kind: "comment";
  readonly role: "prose" | "divider" | "decorators" | "directive" | "setting";
  /** After the `#` and the spaces that follow it. */
  readonly bodyStart: number;
}

export type Quote = "" | '"' | "'" | "`" | '"""' | "```";

export interface Setting extends Base {
  readonly kind: "setting";
  readonly key: string;
  readonly keyStart: number;
  /** The offset of `=`, or of the `:` in `KEY: value`. */
  readonly separator: number;
  readonly quote: Quote;
  /** The value with its quotes. */
  readonly valueStart: number;
  readonly valueEnd: number;
  /** The `#` of an inline comment, or `end`. */
  readonly commentStart: number;
  readonly expansions: readonly Expansion[];
  readonly flaw: Flaw | undefined;
}

export interface InvalidLine extends Base {
  readonly kind: "invalid";
  readonly form:
    "slash-comment" | "semicolon-comment" | "section" | "set" | "powershell" | "bare-key" | "pem" | "other";
}

export interface ConflictMarker extends Base {
  readonly kind: "conflict";
  readonly marker: "<" | "|" | "=" | ">";
}

export interface Flaw extends Span {
  readonly kind:
    "empty-key" | "invalid-key" | "unclosed-quote" | "text-after-quote" | "unclosed-reference" | "unquoted-multiline";
}

export type Expansion = Reference | Command;

export interface Reference extends Span {
  readonly kind: "reference";
  readonly name: string;
  readonly nameStart: number;
  readonly braced: boolean;
  /** `:-`, `+`, `%` and so on; empty for a plain reference. Its argument runs from there to the closing brace. */
  readonly operator: string;
  readonly nested: readonly Expansion[];
}

/** `$(...)`, which is opaque. */
export interface Command extends Span {
  readonly kind: "command";
}

export function keySpan(setting: Setting): Span {
  return { start: setting.keyStart, end: setting.keyStart + setting.key.length };
}

export function valueSpan(setting: Setting): Span {
  return { start: setting.valueStart, end: setting.valueEnd };
}

export function nameSpan(reference: Reference): Span {
  return { start: reference.nameStart, end: reference.nameStart + reference.name.length };
}

/** The value without its quotes. */
export function contentSpan(setting: Setting): Span {
  const closing = setting.flaw?.kind === "unclosed-quote" ? 0 : setting.quote.length;
  return { start: setting.valueStart + setting.quote.length, end: setting.valueEnd - closing };
}

export function contentOf(setting: Setting): string {
  const { start, end } = contentSpan(setting);
  return setting.text.slice(start, end);
}

export function commentBody(comment: Comment): string {
  return comment.text.slice(comment.bodyStart, comment.end).trimEnd();
}

export function inlineComment(setting: Setting): string {
  return setting.text.slice(setting.commentStart + 1, setting.end).trim();
}

/** Whether it is meant to work with its name unset. */
export function hasDefault({ operator }: Reference): boolean {
  return /[-+=]/.test(operator);
}

/** Nested ones included. */
export function referencesIn(expansions: readonly Expansion[], found: Reference[] = []): Reference[] {
  for (const each of expansions) {
    if (each.kind !== "reference") continue;
    found.push(each);
    referencesIn(each.nested, found);
  }
  return found;
}
