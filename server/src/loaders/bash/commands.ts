// Cuts a sourced file into lines of commands, and decides what each command can do to the variables.
import { lookAheadOf } from "../../syntax/pieces";
import { LoadError, rejected, relativeTo, type Assignment, type Chunk } from "../loader";
import { afterLineFeed, findLineFeed } from "../scanning";
import { literalText, UNCLOSED_BRACKET, UNCLOSED_QUOTE, WordReader, type Word } from "./words";

export interface ShellAssignment extends Assignment {
  /** Absent for an array, which is not exported. */
  readonly word: Word | undefined;
  readonly appends: boolean;
}

export interface Command {
  /** The operator before it. */
  readonly after: string;
  /** Those that outlive the command: not `KEY=value program`. */
  readonly assignments: readonly ShellAssignment[];
  /** Empty for plain assignments, whose operands must then expand to nothing; undefined if not known. */
  readonly name: string | undefined;
  readonly operands: readonly Word[];
  readonly redirects: boolean;
  /** +1 where an `if`, a loop or a group opens, and -1 where it closes. */
  readonly nesting: number;
  inSubshell: boolean;
}

export interface ShellChunk extends Chunk {
  readonly commands?: readonly Command[];
}

export const DECLARATIONS = new Set(["export", "declare", "typeset", "readonly"]);

const SYNTAX_ERROR = new LoadError(
  "rejects",
  "an unquoted `;`, `&`, `|`, `<`, `>` or parenthesis is a syntax error here",
);
const SPACE = /(?:[ \t]|\\\n)+/y;
const COMMENT = /#[^\n]*/y;
const ASSIGNMENT_HEAD = /([A-Za-z_]\w*)(\[[^\]\n]*\])?(\+?)=/y;
const REDIRECTION = /\d*(<<<|<<-?|&>>?|[<>]&|<>|>[>|]?|<)(?!\()/y;
const SEPARATOR = /&&|\|\||;;?|\|&?|&/y;
const KEYWORD = /(if|while|until|for|case|\{)(?=\s|$)|(fi|done|esac|\})(?=[\s;]|$)|(then|elif|else|do|!)(?=\s)/y;
const FUNCTION_HEAD = /(?:function +[\w-]+(?: *\(\))?|[\w-]+ *\(\))(?=[ \t]*[{\n])/y;
const CASE = /case\s[^]*?\sesac\b/y;
const TEST = /\[\[ .*? \]\]/y;

export function scanShellLine(text: string, start: number): ShellChunk {
  const reader = new LineReader(text, start);
  try {
    const commands = reader.commands();
    const end = reader.finishLine();
    const assignments = commands.flatMap((command) => (command.inSubshell ? [] : command.assignments));
    const lookAhead = lookAheadOf(text, end, Math.max(reader.lastSeen, end - 1));
    return {
      text: text.slice(start, end),
      lookAhead,
      assignments,
      rejection: undefined,
      commands,
      hasSideEffects: !isPlain(commands),
    };
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    // The search for a closing character has used up the file.
    const end = error === UNCLOSED_QUOTE || error === UNCLOSED_BRACKET ? text.length : afterLineFeed(text, reader.at);
    return rejected(text, start, end, Math.max(reader.lastSeen, end), error.reason);
  }
}

/** At most one assignment, which sets nothing but its own key. */
function isPlain(commands: readonly Command[]): boolean {
  const assignsInside = (word: Word): boolean =>
    word.some((part) => part.kind === "variable" && (part.operator.endsWith("=") || assignsInside(part.argument)));
  return commands.every(({ name, operands, nesting, assignments }, order) => {
    const setsOwnKey = assignments.length < 2 && assignments.every(({ word }) => word && !assignsInside(word));
    return order === 0 && nesting === 0 && operands.length === 0 && (name === "" || name === "export") && setsOwnKey;
  });
}

class LineReader extends WordReader {
  lastSeen = 0;
  private readonly start = this.at;
  private readonly hereDocuments: string[] = [];

  commands(): Command[] {
    const commands: Command[] = [];
    let listStart = 0;
    for (let after = ";"; ;) {
      const needsCommand = after !== ";" && after !== "&";
      if (needsCommand) this.take(/(?:[ \t\n]|\\\n|#[^\n]*)+/y);
      const command = this.command(after);
      const separator = this.take(SEPARATOR)?.[0];
      if (separator === ";;" || (!command && (needsCommand || separator))) throw SYNTAX_ERROR;
      if (!command) return commands;
      commands.push(command);
      if (separator === undefined) return commands;
      if (separator === "|" || separator === "|&") command.inSubshell = true;
      if (separator === "&") for (const each of commands.slice(listStart)) each.inSubshell = true;
      if (separator === "&" || separator === ";") listStart = commands.length;
      after = separator;
    }
  }

  /** Passes the line break, and the bodies of the line's here-documents. */
  finishLine(): number {
    let end = afterLineFeed(this.text, this.at);
    for (const delimiter of this.hereDocuments) {
      for (let line: string | undefined; line !== delimiter && end < this.text.length;) {
        line = this.text.slice(end, findLineFeed(this.text, end)).replace(/^\t+/, "");
        end = afterLineFeed(this.text, end);
      }
      this.lastSeen = end;
    }
    return end;
  }

  private command(after: string): Command | undefined {
    this.take(SPACE);
    const begin = this.at;
    const { nesting, isOpaque } = this.compoundHead();
    const prefixes: ShellAssignment[] = [];
    const declared = this.text.startsWith("case ", begin) ? this.branchAssignments(begin) : [];
    const words: Word[] = isOpaque ? [[{ kind: "runtime", source: "" }]] : [];
    let redirects = false;
    while (!this.atCommandEnd()) {
      const isDeclaration = DECLARATIONS.has(literalText(words[0] ?? []) ?? "");
      const assignment = words.length === 0 || isDeclaration ? this.assignment() : undefined;
      if (assignment) (isDeclaration ? declared : prefixes).push(assignment);
      else if (this.redirection()) redirects = true;
      else words.push(this.operand());
    }
    const isEmpty = nesting === 0 && !redirects && words.length + prefixes.length === 0;
    if (isEmpty && !/^[a-z]/.test(this.text.slice(begin, this.at))) return undefined;
    const [first, ...operands] = words;
    // Unset variables leave no command behind, and the assignments before them then stay.
    const mayVanish = words.every((word) => word.every((part) => part.kind === "variable"));
    const name = mayVanish ? "" : literalText(first ?? []);
    const inSubshell = after === "|" || after === "|&";
    return {
      after,
      assignments: mayVanish ? prefixes : declared,
      name: name === "" && !mayVanish ? undefined : name,
      operands: mayVanish ? words : operands,
      redirects,
      nesting,
      inSubshell,
    };
  }

  /** Passes keywords, and constructs whose inside is not modelled. */
  private compoundHead(): { nesting: number; isOpaque: boolean } {
    if (this.take(/\(/y)) {
      this.parenthesised();
      return { nesting: 0, isOpaque: true };
    }
    if (this.text.startsWith("case ", this.at)) this.lastSeen = this.text.length;
    if (this.take(CASE)) return { nesting: 0, isOpaque: true };
    this.take(FUNCTION_HEAD);
    let nesting = 0;
    for (let keyword; this.take(SPACE), (keyword = this.take(KEYWORD));)
      nesting += keyword[1] ? 1 : keyword[2] ? -1 : 0;
    return { nesting, isOpaque: this.take(TEST) !== null };
  }

  /** The keys that some branch of a `case` sets, which have been passed over since `begin`. */
  private branchAssignments(begin: number): ShellAssignment[] {
    const source = this.text.slice(begin, this.at);
    return [...source.matchAll(/(?<=[\s);])([A-Za-z_]\w*)=/g)].map(({ index, 0: head, 1: key = "" }) => {
      const valueStart = begin + index + head.length;
      const found = { key, keyStart: begin + index, valueStart, valueEnd: valueStart, value: null };
      return { ...relativeTo(this.start, found), word: [{ kind: "runtime", source }], appends: true };
    });
  }

  private atCommandEnd(): boolean {
    this.take(SPACE);
    this.take(COMMENT);
    const char = this.text[this.at];
    return (
      char === undefined ||
      char === "\n" ||
      char === ";" ||
      char === "|" ||
      (char === "&" && this.text[this.at + 1] !== ">")
    );
  }

  private assignment(): ShellAssignment | undefined {
    const keyStart = this.at;
    const head = this.take(ASSIGNMENT_HEAD);
    if (!head) return undefined;
    const valueStart = this.at;
    const isList = this.take(/\(/y) !== null;
    if (isList) this.parenthesised();
    const rest = this.word();
    const word =
      isList && rest.length > 0 ? [{ kind: "runtime", source: "" } as const] : isList || head[2] ? undefined : rest;
    const value = (word && literalText(word)) ?? null;
    const found = { key: head[1] ?? "", keyStart, valueStart, valueEnd: this.at, value };
    return { ...relativeTo(this.start, found), word, appends: head[3] === "+" };
  }

  private redirection(): boolean {
    const operator = this.take(REDIRECTION)?.[1];
    if (operator === undefined) return false;
    if (this.atCommandEnd()) throw SYNTAX_ERROR;
    const target = this.operand();
    if (operator === "<<" || operator === "<<-") this.hereDocuments.push(literalText(target) ?? "");
    return true;
  }

  private operand(): Word {
    if (this.take(/[<>]\(/y)) return [{ kind: "runtime", source: this.parenthesised() }];
    const begin = this.at;
    const word = this.word();
    if (this.at === begin) throw SYNTAX_ERROR;
    return word;
  }
}
