// Cuts shell text into simple commands. It never fails: what is left open runs to the end of the text.
// Tree-sitter's bash grammar is not used: it loads asynchronously, and a file's first diagnostics need its readers.
import type { Span } from "../syntax/edits";

export interface Word extends Span {
  /** Without its quotes. Expansions stay as written. */
  readonly value: string;
  readonly isQuoted: boolean;
}

export interface Statement extends Span {
  readonly words: readonly Word[];
  readonly text: string;
  /** The inside of each `$(...)`, `<(...)` and pair of backticks. */
  readonly nested: readonly Span[];
  /** What ends it, such as `&&`, `;;`, a bracket or a line feed. */
  readonly operator: string;
}

export interface ShellScript {
  readonly statements: readonly Statement[];
  readonly comments: readonly Span[];
  /** Their bodies. */
  readonly hereDocuments: readonly Span[];
}

const OPERATOR = /&&|\|\||;;|[;|()\n]|&(?!>)/y;
const REDIRECTION = /(?:\d?(?:<<<|<<-?|[<>]&|>>|[<>])|&>>?)(?!\()[ \t]*/y;
const BLANKS = /(?:[ \t\r]|\\\r?\n)*/y;
const COMMENT = /#.*/y;
const PLAIN_RUN = /[\w./:@,+-]+/y;
const WORD_END = /[ \t\r\n;&|()<>]/;
/** Before any other character, a backslash is taken for a separator in a Windows path. */
const ESCAPABLE = /[\s"'`$\\;&|()<>#]/;

/** The offset after the bracket that closes the one at `open`. */
export function afterBracket(text: string, open: number): number {
  const closers: string[] = [];
  for (let at = open; at < text.length; at++) {
    const character = text[at];
    const awaited = closers.at(-1);
    if (character === awaited) closers.pop();
    else if (awaited === "'") continue;
    else if (character === "\\") at++;
    else if (awaited === '"' && text[at - 1] !== "$") continue;
    else if (character === "(") closers.push(")");
    else if (character === "{") closers.push("}");
    else if (character === '"' || character === "'") closers.push(character);
    if (closers.length === 0) return at + 1;
  }
  return text.length;
}

class Tokenizer {
  private at = 0;
  private nested: Span[] = [];
  private readonly comments: Span[] = [];
  private readonly hereDocuments: Span[] = [];
  private delimiters: string[] = [];

  constructor(private readonly text: string) {}

  script(): ShellScript {
    const statements: Statement[] = [];
    while (this.at < this.text.length) statements.push(this.statement());
    return { statements, comments: this.comments, hereDocuments: this.hereDocuments };
  }

  private statement(): Statement {
    const words: Word[] = [];
    this.take(BLANKS);
    const start = this.at;
    this.nested = [];
    for (;;) {
      const end = this.at;
      this.take(BLANKS);
      const comment = this.take(COMMENT);
      if (comment !== "") this.comments.push({ start: this.at - comment.length, end: this.at });
      const operator = this.take(OPERATOR);
      if (operator !== "" || this.at >= this.text.length) {
        if (operator === "\n") this.skipHereDocuments();
        return { start, end, words, text: this.text.slice(start, end).trim(), nested: this.nested, operator };
      }
      const redirection = this.take(REDIRECTION).trim();
      const before = this.at;
      const word = this.word();
      if (redirection === "" && this.at === before) this.at++;
      else if (redirection === "") words.push(word);
      else if (/^<<-?$/.test(redirection) && /^[a-z_]/i.test(word.value)) this.delimiters.push(word.value);
    }
  }

  private word(): Word {
    const { text } = this;
    const start = this.at;
    let value = "";
    let quote = "";
    let isQuoted = false;
    while (this.at < text.length) {
      const character = text.charAt(this.at);
      const next = text.charAt(this.at + 1);
      if (character === quote || (quote === "" && (character === '"' || character === "'"))) {
        quote = quote === "" ? character : "";
        isQuoted = true;
        this.at++;
      } else if (quote === "'") value += text.charAt(this.at++);
      else if (character === "\\" && ESCAPABLE.test(next)) value += this.escape();
      else if (character === "`") value += this.backticks();
      else if (character === "$" && (next === "(" || next === "{")) value += this.bracketed();
      else if (quote === "" && next === "(" && "<>=".includes(character)) value += this.bracketed();
      else if (quote === "" && WORD_END.test(character)) break;
      else value += this.take(PLAIN_RUN) || text.charAt(this.at++);
    }
    return { start, end: this.at, value, isQuoted };
  }

  private escape(): string {
    if (this.take(/\\\r?\n/y) !== "") return "";
    this.at += 2;
    return this.text.charAt(this.at - 1);
  }

  private backticks(): string {
    const start = this.at + 1;
    const inner = this.take(/`[^`]*`?/y).replaceAll("`", "");
    this.nested.push({ start, end: start + inner.length });
    return `$(${inner})`;
  }

  private bracketed(): string {
    const start = this.at;
    const written = this.text.slice(start, afterBracket(this.text, start + 1));
    this.at += written.length;
    if (/^[$<>]\(/.test(written)) this.nested.push({ start: start + 2, end: this.at - 1 });
    return written;
  }

  private skipHereDocuments(): void {
    for (const delimiter of this.delimiters) {
      const start = this.at;
      let line = "";
      while (this.at < this.text.length && line !== delimiter) line = this.take(/[^\n]*\n?/y).trim();
      this.hereDocuments.push({ start, end: this.at });
    }
    this.delimiters = [];
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.text)?.[0] ?? "";
    this.at += taken.length;
    return taken;
  }
}

export function parseShell(text: string): ShellScript {
  return new Tokenizer(text).script();
}

export function statementsIn(text: string): readonly Statement[] {
  return parseShell(text).statements;
}
