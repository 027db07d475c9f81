// What Symfony's EnvVarProcessor makes of a value.
import { detached } from "../../../collections";
import {
  defaultsIn,
  type Placeholder,
  placeholdersIn,
  type Processor,
  SYMFONY_FILES,
} from "../../../references/patterns/symfony";
import { nameOf } from "../../../workspace/paths";
import type { Program } from "../../program";
import type { KeyDeclaration, Objection, SchemaLibrary } from "../schema";

const SEARCH_WORDS = ["%env(", "Autowire(env"];
/** These hand on the text that they are given, but for the spaces around it. */
const TRANSPARENT = new Set(["default", "string", "trim", "resolve"]);
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const ENUM_CASE = /\bcase\s+\w+\s*=\s*(?:["'](?<member>[^"'\\$]*)["']\s*;)?/g;

type Judge = (value: string) => Objection | undefined;

function expecting(expected: string, about: Objection["about"], accepts: (value: string) => boolean): Judge {
  return (value) => (accepts(value) ? undefined : { expected, about, stopsProgram: true });
}

function isJsonCollection(value: string): boolean {
  try {
    return typeof JSON.parse(value) === "object";
  } catch {
    return false;
  }
}

/** `int:` takes any number and cuts off its fraction; `bool:` takes what it does not know for false. */
const JUDGES: ReadonlyMap<string, Judge> = new Map([
  ["int", expecting("a number", "number", (value) => NUMBER.test(value))],
  ["float", expecting("a number", "number", (value) => NUMBER.test(value))],
  ["json", expecting("a JSON array or object", "other", isJsonCollection)],
]);

/** The values of an enum that is backed by strings, if all are known. */
function membersOf(program: Program, className: string): string[] | undefined {
  const parts = className.split("\\").filter(Boolean);
  const name = parts.pop();
  const path = program.index
    .paths()
    .filter((each) => nameOf(each) === `${name}.php`)
    .find((each) => program.textOf(each)?.includes(`namespace ${parts.join("\\")};`));
  const text = path === undefined ? "" : (program.textOf(path) ?? "");
  const cases = [...text.matchAll(ENUM_CASE)];
  const members = cases.flatMap((match) => match.groups?.["member"] ?? []).map(detached);
  return members.length > 0 && members.length === cases.length ? members : undefined;
}

function judgeOf(processors: readonly Processor[], conversion: Processor, members: string[] | undefined): Judge {
  const judge = members
    ? expecting(`one of ${members.join(", ")}`, "member", (value) => members.includes(value))
    : JUDGES.get(conversion.name);
  const resolves = processors.some(({ name }) => name === "resolve");
  return (value) => {
    // An empty value is how a project turns off a service, and Symfony converts a value only when it is needed.
    if (value.trim() === "" || (resolves && value.includes("%"))) return undefined;
    return judge?.(value.trim());
  };
}

function declarationOf(program: Program, path: string, placeholder: Placeholder): KeyDeclaration | undefined {
  const { key, start, end, type, processors } = placeholder;
  const conversion = processors.find(({ name }) => !TRANSPARENT.has(name));
  const isEnum = conversion?.name === "enum";
  if (!conversion || (type === undefined && !isEnum)) return undefined;
  const members = isEnum ? membersOf(program, conversion.argument ?? "") : undefined;
  return {
    key,
    start,
    end,
    path,
    library: "Symfony",
    property: [],
    type: isEnum ? "enum" : type,
    limits: [],
    members,
    // The program stops without it only when it first needs the service that takes it, which may be never.
    isRequired: false,
    emptyIsMissing: processors[0]?.name === "default",
    documentation: "",
    judge: judgeOf(processors, conversion, members),
  };
}

export const SYMFONY_PROCESSORS: SchemaLibrary = {
  searchWords: SEARCH_WORDS,
  find: (program) => {
    const paths = program.filesWith(...SEARCH_WORDS).filter((path) => SYMFONY_FILES.test(path));
    const texts = paths.map((path) => ({ path, text: program.textOf(path) ?? "" }));
    const defaults = texts.flatMap(({ path, text }) => defaultsIn(text, path));
    const fallbacks = new Map(defaults.map(({ key, fallback }) => [key, fallback]));
    const declarations = texts
      .flatMap(({ path, text }) =>
        placeholdersIn(text, path).flatMap((each) => declarationOf(program, path, each) ?? []),
      )
      .map((each) => ({ ...each, fallback: fallbacks.get(each.key) }));
    return declarations.length > 0 ? [{ declarations }] : [];
  },
};
