// Fills in what a script's own text decides. Everything else stays as written.
import { afterBracket, statementsIn, type Word } from "../../formats/shell";

/** Bounds on scripts that nest or double their variables without end. */
export const MAX_DEPTH = 8;
export const MAX_VALUE_LENGTH = 2000;

export interface Scope {
  readonly variables: ReadonlyMap<string, string>;
  /** The top of the repository. */
  readonly top: string;
}

export function expand(text: string, scope: Scope, depth: number = 0): string {
  if (depth > MAX_DEPTH || !text.includes("$")) return text;
  let result = "";
  let at = 0;
  for (const { 0: opening, index } of text.matchAll(/\$(?:[({]|\w+)/g)) {
    if (index < at) continue;
    const isBracketed = opening === "$(" || opening === "${";
    const end = isBracketed ? afterBracket(text, index + 1) : index + opening.length;
    const inner = isBracketed ? text.slice(index + 2, end - 1) : opening.slice(1);
    const value = opening === "$(" ? outputOf(inner, scope, depth + 1) : parameter(inner, scope, depth + 1);
    result += text.slice(at, index) + (value ?? text.slice(index, end));
    at = end;
  }
  return result + text.slice(at);
}

/** A variable that stands alone may hold several words, as in `$COMPOSE up` and `"${flags[@]}"`. */
export function expandWord({ value, isQuoted }: Word, scope: Scope): string[] {
  const expanded = expand(value, scope);
  const isList = value.endsWith("[@]}") || (!isQuoted && /^\$\{?\w+\}?$/.test(value) && !/^(?:\w:)?\//.test(expanded));
  if (!isList) return [expanded];
  return statementsIn(expanded).flatMap(({ words }) => words.map((word) => word.value));
}

function parameter(inner: string, scope: Scope, depth: number): string | undefined {
  const [, name = "", operation = ""] = /^(\w+)(?:\[[0@]\])?(.*)$/s.exec(inner) ?? [];
  const value = scope.variables.get(name);
  if (operation === "" || /^:?\?/.test(operation)) return value;
  if (operation === "%/*") return value && `${value}/..`;
  const fallback = /^:?[-=](.*)$/s.exec(operation)?.[1];
  if (fallback === undefined) return undefined;
  return value || expand(fallback, scope, depth).replace(/["']/g, "");
}

/** Knows the usual ways in which a script finds its own folder or the project's. */
function outputOf(inner: string, scope: Scope, depth: number): string | undefined {
  const commands = statementsIn(inner)
    .map(({ words }) => words.map(({ value }) => value).filter((value) => !value.startsWith("CDPATH=")))
    .filter((words) => words.length > 0);
  const [program, ...words] = commands[0] ?? [];
  if (program === "git" && words.includes("--show-toplevel")) return scope.top;
  if (program === "pwd") return scope.variables.get("PWD");
  const path = expand(words.find((word) => !word.startsWith("-")) ?? "", scope, depth);
  if (path === "") return undefined;
  if (program === "dirname") return `${path}/..`;
  if (program === "realpath" || program === "readlink") return path;
  if (program !== "cd" || commands.at(-1)?.[0] !== "pwd") return undefined;
  const moves = commands.slice(1).filter(([name]) => name === "cd");
  return [path, ...moves.map((move) => move.at(-1))].join("/");
}
