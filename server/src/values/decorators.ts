// Reads the decorator comments of @env-spec, the format that varlock defines.
import { Cursor } from "../syntax/cursor";
import type { Span } from "../syntax/edits";

/** `word`, `"text"`, `/regex/`, `[a, b]` or `call(a, name=b)`. */
export interface Term {
  readonly kind: "word" | "string" | "list" | "call";
  readonly text: string;
  readonly items: readonly Term[];
  readonly options: ReadonlyMap<string, Term>;
}

/** Its span covers `@name`. */
export interface Decorator extends Span {
  readonly name: string;
  /** For `@name(a, b)`, a list. */
  readonly value: Term | undefined;
  readonly valueEnd: number;
}

const MAX_DEPTH = 16;
const MOST_DECORATORS = 100;
const NO_OPTIONS: ReadonlyMap<string, Term> = new Map();
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

const NAME = /[ \t]*@([A-Za-z][^\s=()#@,.;]*)/y;
/** Up to the next decorator. After a space, a `#` starts a comment on the comment. */
const STRAY_TEXT = /(?:[^#\n]|(?<=\S)#)*?[ \t](?=@[A-Za-z])/y;
/** Between arguments: commas, comments, and line breaks with the `#` that continues the call. */
const GAP = /(?:\n[ \t]*#|[ \t,]|#[^\n]*(?=\n))*/y;

/** Reads from `start`, which is after the `#`, to the end of the line on which the last call closes. It never fails. */
export function parseDecorators(text: string, start: number, end: number): Decorator[] {
  const reader = new TermReader(text.slice(0, end), start);
  const decorators: Decorator[] = [];
  for (let match; (match = reader.take(NAME)); reader.take(STRAY_TEXT)) {
    const name = match[1] ?? "";
    const span = { start: reader.at - name.length - 1, end: reader.at };
    const hasValue = reader.take(/=|(?=\()/y) !== null;
    const value = hasValue ? reader.term(0) : undefined;
    // A call that is never closed must not take the decorators after it along.
    if (!value) reader.at = span.end;
    decorators.push({ ...span, name, value, valueEnd: reader.at });
    if (decorators.length === MOST_DECORATORS) break;
  }
  return decorators;
}

class TermReader extends Cursor {
  /** Returns nothing for a term that is cut short, so that a half-typed decorator is not enforced. */
  term(depth: number): Term | undefined {
    const string = this.take(/(["'`])((?:\\.|(?!\1).){0,2000})\1/y);
    if (string) return leaf("string", (string[2] ?? "").replaceAll(`\\${string[1]}`, string[1] ?? ""));
    const regex = this.take(/\/(?:\\.|\[(?:\\.|[^\]\\]){0,200}\]|[^/\\[\n]){1,2000}\/[gimsuy]*(?=\s*(?:[,)\]]|$)|\s)/y);
    if (regex) return leaf("word", regex[0]);
    const opening = this.take(/([A-Za-z]\w*)?\(|[[{]/y);
    if (opening)
      return depth < MAX_DEPTH ? this.group(opening[1], CLOSERS[opening[0].slice(-1)] ?? "", depth) : undefined;
    const word = this.take(depth === 0 ? /[^\s#]+/y : /(?:(?![ \t]#)[^,)\]}\n])+/y);
    return word ? leaf("word", word[0].trim()) : undefined;
  }

  private group(name: string | undefined, closer: string, depth: number): Term | undefined {
    const items: Term[] = [];
    const options = new Map<string, Term>();
    for (this.take(GAP); this.text[this.at] !== closer; this.take(GAP)) {
      const option = this.take(/([A-Za-z]\w*) *= */y)?.[1];
      const term = this.term(depth + 1);
      if (!term) return undefined;
      if (option === undefined) items.push(term);
      else options.set(option, term);
    }
    this.at++;
    return { kind: name === undefined ? "list" : "call", text: name ?? "", items, options };
  }
}

function leaf(kind: Term["kind"], text: string): Term {
  return { kind, text, items: [], options: NO_OPTIONS };
}

/** The text of a term that needs no run time to be known. */
export function staticText(term: Term | undefined): string | undefined {
  const isStatic = term?.kind === "string" || (term?.kind === "word" && !term.text.startsWith("$"));
  return isStatic ? term.text : undefined;
}

export function printTerm(term: Term): string {
  if (term.kind === "word") return term.text;
  if (term.kind === "string") return JSON.stringify(term.text);
  const parts = [
    ...term.items.map(printTerm),
    ...[...term.options].map(([name, each]) => `${name}=${printTerm(each)}`),
  ];
  return term.kind === "call" ? `${term.text}(${parts.join(", ")})` : `[${parts.join(", ")}]`;
}

export interface DecoratorHelp {
  readonly name: string;
  /** What follows the name when it is completed. */
  readonly suffix: string;
  readonly documentation: string;
}

export const DECORATORS: readonly DecoratorHelp[] = [
  { name: "type", suffix: "=", documentation: "The type that the value must have, such as port or enum(a, b)." },
  { name: "required", suffix: "", documentation: "The key must be set, and not be empty." },
  { name: "optional", suffix: "", documentation: "The key may be left out." },
  { name: "sensitive", suffix: "", documentation: "The value is a secret: it is masked, and never copied." },
  { name: "public", suffix: "", documentation: "The value is no secret, whatever the key is called." },
  { name: "example", suffix: "=", documentation: "A sample value, shown on hover." },
  { name: "deprecated", suffix: "", documentation: 'The key is on its way out. @deprecated="..." says what to use.' },
  { name: "docs", suffix: "(", documentation: "A link to documentation: @docs(URL) or @docs(title, URL)." },
  {
    name: "defaultRequired",
    suffix: "=",
    documentation:
      "In the header: whether keys are required unless marked. true, false, or infer (those with a value).",
  },
  {
    name: "defaultSensitive",
    suffix: "=",
    documentation: "In the header: whether keys are secrets unless marked. true, false, or inferFromPrefix(PUBLIC_).",
  },
];
