// What Symfony's EnvVarProcessor makes of a value.
import { detached } from "../../../collections";
import { defaultsIn, type Placeholder, placeholdersIn, SYMFONY_FILES } from "../../../references/patterns/symfony";
import { nameOf } from "../../../workspace/paths";
import type { Program } from "../../program";
import * as checks from "../common/checks";
import { type Draft, toDeclaration } from "../common/declaration";
import { alsoAccepting, ANYTHING, sequence } from "../common/validator";
import type { Schema, SchemaLibrary } from "../schema";

const SEARCH_WORDS = ["%env(", "Autowire(env"];
/** These hand on the text that they are given, but for the spaces around it. */
const TRANSPARENT = new Set(["default", "string", "trim", "resolve"]);
const ENUM_CASE = /\bcase\s+\w+\s*=\s*(?:["'](?<member>[^"'\\$]*)["']\s*;)?/g;

/** `int:` takes any number and cuts off its fraction; `bool:` takes what it does not know for false. */
const CHECKS = checks.table({
  "int float": checks.numberText(checks.isDecimal),
  json: checks.textCheck("a JSON array or object", (text) => typeof checks.parsedJson(text) === "object"),
});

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

function draftOf(program: Program, path: string, placeholder: Placeholder): Draft[] {
  const { key, start, end, type, processors } = placeholder;
  const conversion = processors.find(({ name }) => !TRANSPARENT.has(name));
  const isEnum = conversion?.name === "enum";
  if (!conversion || (type === undefined && !isEnum)) return [];
  const check = isEnum ? checks.oneOf(membersOf(program, conversion.argument ?? "")) : CHECKS.get(conversion.name);
  const resolves = processors.some(({ name }) => name === "resolve");
  // An empty value is how a project turns off a service, and Symfony converts a value only when it is needed.
  const exempting = alsoAccepting(check ?? ANYTHING, (text) => text === "" || (resolves && text.includes("%")));
  return [
    {
      key,
      place: { path, start, end },
      library: "Symfony",
      validator: { ...sequence(checks.TRIM, exempting), type: isEnum ? "enum" : type },
      stopsProgram: true,
      // The program stops without it only when it first needs the service that takes it, which may be never.
      isRequired: false,
      emptyIsMissing: processors[0]?.name === "default",
    },
  ];
}

function find(program: Program): Schema[] {
  const paths = program.filesWith(...SEARCH_WORDS).filter((path) => SYMFONY_FILES.test(path));
  const textOf = (path: string): string => program.textOf(path) ?? "";
  const defaults = paths.flatMap((path) => defaultsIn(textOf(path), path));
  const fallbacks = new Map(defaults.map(({ key, fallback }) => [key, fallback]));
  const drafts = paths.flatMap((path) =>
    placeholdersIn(textOf(path), path).flatMap((each) => draftOf(program, path, each)),
  );
  return [{ declarations: drafts.map((draft) => toDeclaration({ ...draft, fallback: fallbacks.get(draft.key) })) }];
}

export const SYMFONY_PROCESSORS: SchemaLibrary = { searchWords: SEARCH_WORDS, find };
