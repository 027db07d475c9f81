// Where a shell script uses and sets its variables.
import type { Span } from "../syntax/edits";
import { parseShell, type Statement, type Word } from "./shell";

/** The span is that of the name. */
export interface Named extends Span {
  readonly name: string;
}

export interface Binding extends Named {
  /** Whatever follows sees this value and not the environment's. Not so in a branch, or before one command. */
  readonly isCertain: boolean;
  /** Another program gets it: it is exported, stands before a command, or is written into a here-document. */
  readonly isExported?: boolean;
}

export interface Variables {
  /** Also those in single quotes, which `sh -c` or `envsubst` expands later. */
  readonly uses: readonly Named[];
  readonly bindings: readonly Binding[];
}

const MAX_DEPTH = 8;
const EXPANSION = /(?<![$\\])\$\{?(?<name>[A-Za-z_]\w*)/g;
const ASSIGNED_NAME = /^[A-Za-z_]\w*(?==)/;
const LEADING_NAME = /^[A-Za-z_]\w*(?==|$)/;
const KEYWORDS = new Set(["if", "then", "elif", "else", "while", "until", "do", "{", "!"]);
const DECLARATIONS = new Set(["readonly", "declare"]);

/** The names that a global pattern finds in a group `name`, which must end its match. `comments` are in order. */
export function namesOutside(comments: readonly Span[], text: string, pattern: RegExp): Named[] {
  const names: Named[] = [];
  let next = 0;
  for (const { 0: match, groups: { name = "" } = {}, index } of text.matchAll(pattern)) {
    while ((comments[next]?.end ?? Infinity) <= index) next++;
    const end = index + match.length;
    if ((comments[next]?.start ?? Infinity) > index) names.push({ name, start: end - name.length, end });
  }
  return names;
}

/** `$KEY` and `${KEY}`, as in the shell and in a Dockerfile. */
export function expansionsOutside(comments: readonly Span[], text: string): Named[] {
  return namesOutside(comments, text, EXPANSION);
}

export function shifted<S extends Span>(span: S, offset: number): S {
  return { ...span, start: span.start + offset, end: span.end + offset };
}

function exported(binding: Binding): Binding {
  return { ...binding, isExported: true };
}

function bindingsOf(statement: Statement, text: string): Binding[] {
  const bound = (words: readonly Word[], pattern: RegExp, isCertain: boolean): Binding[] =>
    words.flatMap(({ start, end }) => {
      const name = pattern.exec(text.slice(start, end))?.[0];
      return name === undefined ? [] : { name, start, end: start + name.length, isCertain };
    });
  const first = statement.words.findIndex(({ value }) => !KEYWORDS.has(value));
  const words = first < 0 ? [] : statement.words.slice(first);
  const programAt = words.findIndex(({ value }) => !ASSIGNED_NAME.test(value));
  // What is indented, or follows something on its line, may not run.
  const start = words[0]?.start ?? 0;
  const isUnconditional = start === 0 || text[start - 1] === "\n";
  if (programAt < 0) return bound(words, ASSIGNED_NAME, isUnconditional);

  const [program, ...rest] = words.slice(programAt);
  const forCommand = bound(words.slice(0, programAt), ASSIGNED_NAME, false).map(exported);
  if (program?.value === "for") return bound(rest.slice(0, 1), LEADING_NAME, true);
  if (program?.value === "local" || program?.value === "read")
    return [...forCommand, ...bound(rest, LEADING_NAME, true)];
  if (program?.value === "export" || (program?.value === "declare" && rest[0]?.value === "-x"))
    return bound(rest, ASSIGNED_NAME, isUnconditional).map(exported);
  return DECLARATIONS.has(program?.value ?? "") ? bound(rest, ASSIGNED_NAME, isUnconditional) : forCommand;
}

/** A subshell or a here-document sets nothing for the script round it, but spells the same variable. */
function outlineOf(text: string, depth: number): { bindings: Binding[]; comments: Span[] } {
  const { statements, comments, hereDocuments } = parseShell(text);
  const outline = { bindings: statements.flatMap((each) => bindingsOf(each, text)), comments: [...comments] };
  const parts = depth < MAX_DEPTH ? [...statements.flatMap(({ nested }) => nested), ...hereDocuments] : [];
  for (const part of parts) {
    const { start, end } = part;
    const inner = outlineOf(text.slice(start, end), depth + 1);
    const bindings = hereDocuments.includes(part) ? inner.bindings.map(exported) : inner.bindings;
    for (const binding of bindings) outline.bindings.push({ ...shifted(binding, start), isCertain: false });
    for (const comment of inner.comments) outline.comments.push(shifted(comment, start));
  }
  return outline;
}

export function shellVariablesIn(text: string): Variables {
  const { bindings, comments } = outlineOf(text, 0);
  comments.sort((a, b) => a.start - b.start);
  return { uses: expansionsOutside(comments, text), bindings };
}
