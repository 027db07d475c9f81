// Task reads a file with godotenv, and then runs each value as a Go template, whatever its quotes.
import { go } from "./go";
import { LoadError, runtimeValue, type Assignment, type Chunk, type Loader } from "./loader";

const NO_SUCH_FUNCTION = new LoadError("rejects", "it takes `{{` for the start of a template, and this one is invalid");

/** The words that are valid alone between the braces: keywords, and functions that need no argument. */
const WHOLE_ACTIONS = new Set(
  `end else break continue true false OS ARCH IsSH numCPU exeExt now uuid hello list dict tuple cat add print println
  html js urlquery coalesce all any concat joinPath joinEnv joinUrl spew`.split(/\s+/),
);
/** A placeholder for some other template engine, such as `name` or `user.name`. */
const BARE_WORD = /^([A-Za-z_]\w*)[\w.]*$/;

function isInvalid(action: string): boolean {
  const word = BARE_WORD.exec(action)?.[1];
  return action === "" || (word !== undefined && !WHOLE_ACTIONS.has(word));
}

function rendered(value: string): string {
  const [, ...parts] = value.split("{{");
  if (parts.length === 0) return value;
  const actions = parts.filter((part) => part.includes("}}")).map((part) => part.slice(0, part.indexOf("}}")).trim());
  if (actions.length === 0 || actions.some(isInvalid)) throw NO_SUCH_FUNCTION;
  return runtimeValue(value);
}

function asTemplate(assignment: Assignment): Assignment {
  const { value, expand } = assignment;
  if (!value?.includes("{{")) return assignment;
  return { ...assignment, expand: (lookup) => rendered(expand?.(lookup) ?? value) };
}

function scan(text: string, start: number, isFirst: boolean): Chunk {
  const found = go.scan(text, start, isFirst);
  return found.text.includes("{{") ? { ...found, assignments: found.assignments.map(asTemplate) } : found;
}

export const task: Loader = { ...go, id: "task", name: "Task", version: "Task 3.51", scan };
