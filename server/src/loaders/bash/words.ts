// Cuts shell text into words. Nothing is run: what only a running shell knows becomes a `runtime` part.
import { LIMITS } from "../../limits";
import { Cursor } from "../../syntax/cursor";
import { closingBracket } from "../../syntax/expansions";
import { findUnescaped } from "../../syntax/value";
import { TOO_DEEP } from "../evaluation";
import { LoadError } from "../loader";
import { C_ESCAPES, REASONS } from "../scanning";

export type WordPart =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "runtime"; readonly source: string }
  | { readonly kind: "bad-substitution" }
  | { readonly kind: "variable"; readonly name: string; readonly operator: string; readonly argument: Word };

export type Word = readonly WordPart[];

export const UNCLOSED_QUOTE = new LoadError("rejects", REASONS.unclosedQuote);
export const UNCLOSED_BRACKET = new LoadError("rejects", "a `${`, `$(` or `(` is never closed");

const PLAIN_RUN = /[^\s;&|<>()'"`$\\~}\0]+/y;
const QUOTED_RUN = /[^"`$\\}\0]+/y;
const NAME = /[A-Za-z_]\w*/y;
const BRACED_HEAD = /([A-Za-z_]\w*|\d+|[@*])(:?[-+?=]|%%?|##?|:|\^\^?|,,?|(?=\}))/y;
const RUNTIME_HEAD = /[#!$?-]|[A-Za-z_]\w*[[/@]/y;
const ANSI_ESCAPE = /\\(?:([0-7]{1,3})|x([\da-f]{1,2})|(.))/gis;

/** Where a word is read: what ends it, and whether single quotes and backslashes have their full meaning. */
interface Mode {
  readonly terminators: string;
  readonly inDoubleQuotes: boolean;
}

const BARE: Mode = { terminators: " \t\n;&|<>()", inDoubleQuotes: false };
const DOUBLE_QUOTED: Mode = { terminators: '"', inDoubleQuotes: true };

export class WordReader extends Cursor {
  private depth = 0;

  word(mode: Mode = BARE, parts: WordPart[] = []): WordPart[] {
    const start = this.at;
    const { inDoubleQuotes } = mode;
    while (this.at < this.text.length && !mode.terminators.includes(this.text.charAt(this.at))) {
      const run = this.take(inDoubleQuotes ? QUOTED_RUN : PLAIN_RUN)?.[0];
      const char = run ?? this.text.charAt(this.at++);
      if (char === "\\") parts.push(this.escape(mode));
      else if (char === "'" && !inDoubleQuotes) parts.push(literal(this.until(this.text.indexOf("'", this.at))));
      else if (char === '"') this.enclosed(DOUBLE_QUOTED, UNCLOSED_QUOTE, parts);
      else if (char === "`")
        parts.push({ kind: "runtime", source: this.until(findUnescaped(this.text, this.at, "`")) });
      else if (char === "$") parts.push(this.dollar(inDoubleQuotes));
      else if (char === "~" && !inDoubleQuotes && this.startsTilde(start))
        parts.push({ kind: "runtime", source: char });
      else if (char !== "\0") parts.push(literal(char));
    }
    return parts;
  }

  /** Consumes the text in the parentheses that open just behind the cursor. */
  parenthesised(): string {
    return this.until(closingBracket(this.text, this.at - 1, this.text.length, "(", ")"), UNCLOSED_BRACKET);
  }

  private startsTilde(wordStart: number): boolean {
    return this.at - 1 === wordStart || this.text[this.at - 2] === ":";
  }

  private until(close: number, unclosed: LoadError = UNCLOSED_QUOTE): string {
    if (close === -1 || close >= this.text.length) throw unclosed;
    const content = this.text.slice(this.at, close);
    this.at = close + 1;
    return content;
  }

  private enclosed(mode: Mode, unclosed: LoadError, parts: WordPart[]): WordPart[] {
    if (++this.depth > 2 * LIMITS.referenceDepth) throw TOO_DEEP;
    // Even empty quotes make a word.
    parts.push(literal(""));
    this.word(mode, parts);
    this.depth--;
    this.until(this.at, unclosed);
    return parts;
  }

  private escape(mode: Mode): WordPart {
    const char = this.text[this.at];
    const escapable = !mode.inDoubleQuotes || `$\`"\\\n${mode.terminators}`.includes(char ?? "");
    if (char === undefined || !escapable) return literal("\\");
    this.at++;
    return literal(char === "\n" ? "" : char);
  }

  private dollar(inDoubleQuotes: boolean): WordPart {
    const name = this.take(NAME)?.[0] ?? this.take(/[1-9@*!]/y)?.[0];
    if (name !== undefined) return { kind: "variable", name, operator: "", argument: [] };
    const special = this.take(/[0$?#-]/y);
    if (special) return { kind: "runtime", source: special[0] };
    if (this.take(/\(/y)) return { kind: "runtime", source: this.parenthesised() };
    if (this.take(/\[/y))
      return { kind: "runtime", source: this.until(this.text.indexOf("]", this.at), UNCLOSED_BRACKET) };
    if (this.take(/\{/y)) return this.braced(inDoubleQuotes);
    if (!inDoubleQuotes && this.take(/'/y)) return ansiString(this.until(findUnescaped(this.text, this.at, "'")));
    return literal(!inDoubleQuotes && this.text[this.at] === '"' ? "" : "$");
  }

  private braced(inDoubleQuotes: boolean): WordPart {
    const start = this.at;
    const head = this.take(BRACED_HEAD);
    const isRuntime = !head && this.take(RUNTIME_HEAD) && !this.text.startsWith("${", start);
    const argument = this.enclosed({ terminators: "}", inDoubleQuotes }, UNCLOSED_BRACKET, []);
    if (head) return { kind: "variable", name: head[1] ?? "", operator: head[2] ?? "", argument };
    return isRuntime ? { kind: "runtime", source: this.text.slice(start, this.at) } : { kind: "bad-substitution" };
  }
}

function literal(text: string): WordPart {
  return { kind: "text", text };
}

function ansiString(source: string): WordPart {
  // These depend on the locale, or give bytes that are no text.
  if (/\\(?:[uUc]|x[89a-fA-F]|[2-7][0-7]{2}|0+(?![0-7])|x0+(?![\da-fA-F]))/.test(source))
    return { kind: "runtime", source };
  return literal(
    source.replace(ANSI_ESCAPE, (match, octal?: string, hex?: string, char: string = "") => {
      if (octal ?? hex) return String.fromCharCode(octal ? parseInt(octal, 8) : parseInt(hex ?? "", 16));
      if (char === "e" || char === "E") return "\x1b";
      return C_ESCAPES[char] ?? ("\\'\"?".includes(char) ? char : match);
    }),
  );
}

/** The word's text if nothing in it is expanded. */
export function literalText(word: Word): string | undefined {
  let text = "";
  for (const part of word) {
    if (part.kind !== "text") return undefined;
    text += part.text;
  }
  return text;
}
