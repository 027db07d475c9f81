// `export $(grep -v '^#' .env | xargs)`: xargs takes the quotes off, and the shell then splits at every space.
import { skipRun } from "../syntax/characters";
import { bash } from "./bash";
import { Evaluation } from "./evaluation";
import { chunk, relativeTo, type Assignment, type Chunk, type Loader, type Lookup, type Reading } from "./loader";
import { afterLineFeed, findLineFeed } from "./scanning";
import { USUAL_TRAITS } from "./traits";
import { isVariableName } from "./variable-name";

const SPACE_RUN = /[ \t\v\f\r]*/y;
const ECHO_OPTION = /^-[neE]+$/;

interface Line extends Chunk {
  /** The first argument that it gives to `export`. */
  readonly firstField: string | undefined;
  /** grep passes on nothing of a file with a NUL. */
  readonly hasNul: boolean;
}

/** One argument of `export`. */
interface Field {
  text: string;
  readonly start: number;
  valueStart: number | undefined;
  end: number;
}

function scan(text: string, start: number): Line {
  const { fields, stop, isOpen } = readLine(text, start);
  // xargs gives up at an open quote, so the rest of the file goes with it.
  const last = isOpen ? text.length : stop;
  const line = chunk(text, start, afterLineFeed(text, last), findLineFeed(text, last));
  const firstField = fields.find((field) => !ECHO_OPTION.test(field.text))?.text;
  const hasNul = line.text.includes("\0");
  return {
    ...line,
    assignments: fields.flatMap((field) => toAssignment(field) ?? []).map((found) => relativeTo(start, found)),
    hasSideEffects: isOpen || hasNul || isOption(firstField),
    firstField,
    hasNul,
  };
}

function readLine(text: string, start: number): { fields: Field[]; stop: number; isOpen: boolean } {
  const fields: Field[] = [];
  if (text[start] === "#") return { fields, stop: start, isOpen: false };
  for (let at = start; ;) {
    at = skipRun(text, at, SPACE_RUN);
    if (at === text.length || text[at] === "\n") return { fields, stop: at, isOpen: false };
    const word = readWord(text, at);
    if (word.isOpen) return { fields, stop: word.end, isOpen: true };
    for (const field of word.fields) fields.push(field);
    at = word.end;
  }
}

/** One word as xargs sees it, in the fields that the shell makes of it. */
function readWord(text: string, start: number): { fields: Field[]; end: number; isOpen: boolean } {
  const fields: Field[] = [];
  let field: Field | undefined;
  let quote: string | undefined;
  let at = start;
  while (at < text.length && text[at] !== "\n") {
    let char = text.charAt(at);
    if (!quote && (char === " " || char === "\t")) break;
    at++;
    if (quote ? char === quote : char === '"' || char === "'") {
      quote = quote ? undefined : char;
      if (field) field.end = at;
      continue;
    }
    // grep ends the last line with a line feed if the file does not.
    if (!quote && char === "\\") char = at < text.length ? text.charAt(at++) : "\n";
    if (char === "\n") while (text[at] === "#") at = afterLineFeed(text, at);
    if (" \t\n".includes(char)) {
      field = undefined;
      continue;
    }
    if (!field) fields.push((field = { text: "", start: at - 1, valueStart: undefined, end: at }));
    field.text += char;
    field.end = at;
    if (char === "=") field.valueStart ??= at;
  }
  return { fields, end: at, isOpen: quote !== undefined };
}

function toAssignment({ text, start, valueStart, end }: Field): Assignment | undefined {
  if (valueStart === undefined) return undefined;
  const equals = text.indexOf("=");
  const appends = text[equals - 1] === "+";
  const key = text.slice(0, appends ? equals - 1 : equals);
  if (!isVariableName(key)) return undefined;
  const value = text.slice(equals + 1);
  const expand = appends ? (lookup: Lookup): string => (lookup(key) ?? "") + value : undefined;
  return { key, keyStart: start, valueStart, valueEnd: end, value, expand };
}

/** As its first argument, it makes `export` set nothing. */
function isOption(field: string | undefined): boolean {
  return field !== undefined && field.startsWith("-") && !["-", "--", "-p"].includes(field);
}

function evaluate(chunks: readonly Chunk[], environment: Lookup): Reading {
  const lines = chunks as readonly Line[];
  const run = new Evaluation();
  const lookup = run.metered((name) => run.values.get(name) ?? environment(name));
  const firstField = lines.find((line) => line.firstField !== undefined)?.firstField;
  const isLost = isOption(firstField) || lines.some((line) => line.hasNul);
  for (const line of lines) {
    for (const assignment of line.assignments) {
      const { key, expand } = assignment;
      if (isLost || bash.readOnlyKeys.includes(key)) {
        run.expanded.set(assignment, undefined);
        continue;
      }
      const value = expand ? run.attempt(line, assignment, () => expand(lookup)) : assignment.value;
      if (value !== undefined) run.values.set(key, value);
    }
  }
  return run;
}

export const xargs: Loader = {
  ...USUAL_TRAITS,
  id: "xargs",
  name: "xargs",
  version: "GNU xargs 4.9 (export $(grep -v '^#' .env | xargs))",
  scan,
  evaluate,
  references: "none",
  skipsBom: false,
  misreads: ["\r\n", "\r"],
  invalidUtf8: "garbles",
  readOnlyKeys: bash.readOnlyKeys,
};
