// environs, which casts with marshmallow's fields: https://github.com/sloria/environs
import type { Located } from "../../parse/source-file";
import { entryNamed } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { callsOf } from "../../semantics";
import { textOf } from "../../semantics/constants";
import {
  alsoAccepting,
  anything,
  type Expectation,
  expecting,
  NOT_A_BOOLEAN,
  separatedList,
  withoutClaim,
} from "../common/expectation";
import type { SchemaLibrary } from "../schema";
import { FLOAT, INT, JSON_TEXT } from "./built-ins";
import { isWith } from "./control-flow";
import { argumentAt, argumentValue, callLibrary, type CallMeaning, nameOfPlace, type TypedCall } from "./typed-calls";

const BOOLEANS = new Set(
  "t true on y yes 1 f false off n no 0"
    .split(" ")
    .flatMap((word) => [word, word.toUpperCase(), word.charAt(0).toUpperCase() + word.slice(1)]),
);
const UNJUDGED = ["", "dict", "datetime", "date", "time", "log_level", "uuid", "enum"];
const URLS = ["url", "dj_db_url", "dj_email_url", "dj_cache_url"];
const METHODS = new Map<string, Expectation>([
  ["int", INT],
  ["float", FLOAT],
  ["decimal", withoutClaim(FLOAT)],
  ["bool", expecting("boolean", NOT_A_BOOLEAN, (value) => BOOLEANS.has(value))],
  ["str", anything("string")],
  ["json", JSON_TEXT],
  ["list", anything("list")],
  ["path", anything("path")],
  ["timedelta", anything("duration")],
  ...UNJUDGED.map((name): [string, Expectation] => [name, anything()]),
  ...URLS.map((name): [string, Expectation] => [name, anything("URL")]),
]);

function optionOf({ file, node }: Located, name: string): Located | undefined {
  const value = node.kind === "call" ? entryNamed(node.named, name) : undefined;
  return value && { file, node: value };
}

/** That of `Env(prefix=...)`, then those of each `with env.prefixed(...)` around the call. */
function prefixOf(program: Program, call: TypedCall): string | undefined {
  const { file } = call;
  const around = file.outline.ancestorsInFunction(call.node).filter(isWith);
  const opened = callsOf(file, (name) => name.endsWith(".prefixed"))
    .filter((each) => around.includes(file.outline.enclosing(each, isWith)))
    .map((node) => argumentAt({ file, node }, 0, "prefix"));
  const given = [optionOf(call.origin, "prefix"), ...opened].filter((each) => each !== undefined);
  const parts = given.map((each) => textOf(argumentValue(program, each)));
  return parts.includes(undefined) ? undefined : parts.join("");
}

function expectationOf(program: Program, call: TypedCall): Expectation | undefined {
  const own = METHODS.get(call.method);
  if (own && (optionOf(call, "truthy") ?? optionOf(call, "falsy"))) return withoutClaim(own);
  const item = call.method === "list" && METHODS.get(nameOfPlace(argumentAt(call, 2, "subcast")));
  const delimiter = optionOf(call, "delimiter");
  const separator = delimiter ? textOf(argumentValue(program, delimiter)) : ",";
  return item && separator ? alsoAccepting(separatedList(item, separator), (value) => value === "") : own;
}

/** `${OTHER}` may be expanded, and older releases also take `{{OTHER}}`. */
function isReference(value: string): boolean {
  return value.includes("${") || value.includes("{{");
}

function meaningOf(program: Program, call: TypedCall): CallMeaning | undefined {
  const expectation = expectationOf(program, call);
  const prefix = prefixOf(program, call);
  if (!expectation || prefix === undefined) return undefined;
  // A lazy object keeps its errors until it is sealed, which may never happen.
  const isEager = !optionOf(call.origin, "eager");
  return {
    name: argumentAt(call, 0, "name"),
    prefix,
    expectation: isEager ? alsoAccepting(expectation, isReference) : withoutClaim(expectation),
    fallback: argumentValue(program, argumentAt(call, 1, "default")),
    isNeeded: isEager && !nameOfPlace(call.origin).includes("FileAware"),
  };
}

export const environs: SchemaLibrary = callLibrary({
  name: "environs",
  searchWords: ["from environs", "import environs"],
  objects: /^environs\.(?:env|(?:FileAware)?Env\(\))$/,
  meaningOf,
});
