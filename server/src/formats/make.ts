// The lines of a Makefile. Nothing is expanded, and both arms of a conditional count.
import type { Span } from "../syntax/edits";
import type { Named } from "./shell-variables";

export interface MakeAssignment extends Named {
  /** Such as `=`, `:=`, `?=` or `+=`. A `define` has `=`, and an empty value. */
  readonly operator: string;
  readonly value: string;
}

export interface MakeInclude extends Span {
  /** The list of files, as written. */
  readonly text: string;
  /** It stands after the `else` of a conditional. */
  readonly isAlternative: boolean;
}

export interface RecipeLine extends Span {
  /** The first of its rule. */
  readonly target: string | undefined;
  /** With continued lines joined. */
  readonly text: string;
}

export interface Makefile {
  readonly assignments: MakeAssignment[];
  readonly includes: MakeInclude[];
  readonly recipes: RecipeLine[];
  /** The names after `export`, where no value follows. */
  readonly exported: Named[];
  /** The names after `ifdef` and `ifndef`. */
  readonly tested: Named[];
  readonly comments: Span[];
  /** It has a bare `export`, one with a computed list, or the special target. */
  exportsAll: boolean;
  /** All the lines of a recipe run in one shell. */
  isOneShell: boolean;
}

/** With the lines that continue it. */
const LINE = /^(?:.*\\\r?\n)*.*/gm;
const ASSIGNMENT = /^(\s*(?:(?:export|override)\s+)*)(\w+)[ \t]*((?:[?+!]|:{0,3})=)/;
const DIRECTIVE = /^\s*([-s]?include|export|define|ifn?def|ifn?eq|else|endif)(?![\w:.-])/;
const RULE = /^[^\s#][^:#]*:/;
const COMMENT = /(?<!\\)#/;
/** In a recipe the shell decides, and there only a word can start one. */
const RECIPE_COMMENT = /'[^']*'|"[^"]*"|(?<=[\s;@])#/g;

function joined(text: string): string {
  return text.replace(/\\\r?\n\s*/g, " ");
}

function namesIn(text: string, offset: number): Named[] {
  return Array.from(text.matchAll(/\w+/g), ({ 0: name, index }) => ({
    name,
    start: offset + index,
    end: offset + index + name.length,
  }));
}

class MakeParser {
  readonly file: Makefile = {
    assignments: [],
    includes: [],
    recipes: [],
    exported: [],
    tested: [],
    comments: [],
    exportsAll: false,
    isOneShell: false,
  };
  private target: string | undefined;
  /** For each open conditional, whether its `else` has come. */
  private readonly conditionals: boolean[] = [];

  addLine(line: string, start: number): void {
    // Outside a rule, a tab only indents the inside of a conditional.
    const isStatement = this.target === undefined && (ASSIGNMENT.test(line) || DIRECTIVE.test(line));
    if (line.startsWith("\t") && !isStatement) return this.addRecipe(line, start);
    const commentAt = line.search(COMMENT);
    const code = commentAt < 0 ? line : line.slice(0, commentAt);
    if (commentAt >= 0) this.file.comments.push({ start: start + commentAt, end: start + line.length });

    const [assigned, modifiers = "", name, operator = ""] = ASSIGNMENT.exec(code) ?? [];
    const [head, directive] = DIRECTIVE.exec(code) ?? [];
    if (assigned !== undefined && name !== undefined) {
      const nameStart = start + modifiers.length;
      const value = joined(code.slice(assigned.length)).trim();
      this.file.assignments.push({ name, start: nameStart, end: nameStart + name.length, operator, value });
      this.target = undefined;
    } else if (head !== undefined && directive !== undefined) {
      this.addDirective(directive, code.slice(head.length), start + head.length);
    } else if (RULE.test(code)) {
      this.addRule(code, start);
    }
  }

  private addRecipe(line: string, start: number): void {
    const end = start + line.length;
    this.file.recipes.push({ target: this.target, text: joined(line), start, end });
    const comment = [...line.matchAll(RECIPE_COMMENT)].find(([token]) => token === "#");
    if (comment) this.file.comments.push({ start: start + comment.index, end });
  }

  private addRule(code: string, start: number): void {
    this.target = code.split(/[\s:]/)[0];
    if (this.target === ".ONESHELL") this.file.isOneShell = true;
    if (this.target === ".EXPORT_ALL_VARIABLES") this.file.exportsAll = true;
    const inlineAt = code.indexOf(";") + 1;
    if (inlineAt === 0 || inlineAt === code.length) return;
    const text = joined(code.slice(inlineAt));
    this.file.recipes.push({ target: this.target, text, start: start + inlineAt, end: start + code.length });
  }

  private addDirective(directive: string, rest: string, start: number): void {
    const { file, conditionals } = this;
    const text = joined(rest).trim();
    const names = namesIn(rest, start);
    if (directive.endsWith("include")) {
      file.includes.push({ text, start, end: start + rest.length, isAlternative: conditionals.includes(true) });
    } else if (directive === "export") {
      if (text === "" || text.startsWith("$")) file.exportsAll = true;
      else for (const name of names) file.exported.push(name);
    } else if (directive === "define") {
      if (names[0]) file.assignments.push({ ...names[0], operator: "=", value: "" });
    } else if (directive.startsWith("if")) {
      conditionals.push(false);
      if (directive.endsWith("def") && names[0]) file.tested.push(names[0]);
    } else {
      conditionals.pop();
      if (directive === "else") conditionals.push(true);
    }
  }
}

export function parseMakefile(text: string): Readonly<Makefile> {
  const parser = new MakeParser();
  for (const { 0: line, index } of text.matchAll(LINE)) if (line !== "") parser.addLine(line, index);
  return parser.file;
}
