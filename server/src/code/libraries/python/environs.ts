// environs, which casts with marshmallow's fields: https://github.com/sloria/environs
import type { Program } from "../../program";
import { callsOf } from "../../semantics";
import { textOf } from "../../semantics/constants";
import * as checks from "../common/checks";
import { argumentAt, keywordArgument, nameOfExpression, valueIfGiven } from "../common/syntax";
import { alsoAccepting, ANYTHING, lenient, orEmpty, type Validator } from "../common/validator";
import type { SchemaLibrary } from "../schema";
import { FLOAT, INT, JSON_TEXT } from "./built-ins";
import { isWith } from "./control-flow";
import { callLibrary, type CallMeaning, type TypedCall } from "./typed-calls";

const BOOLEANS = new Set(
  "t true on y yes 1 f false off n no 0"
    .split(" ")
    .flatMap((word) => [word, word.toUpperCase(), word.charAt(0).toUpperCase() + word.slice(1)]),
);
const METHODS = checks.table({
  int: INT,
  float: FLOAT,
  decimal: lenient(FLOAT),
  bool: checks.booleanText((value) => BOOLEANS.has(value)),
  str: checks.anything("string"),
  json: JSON_TEXT,
  list: checks.anything("list"),
  path: checks.anything("path"),
  timedelta: checks.anything("duration"),
  "url dj_db_url dj_email_url dj_cache_url": checks.anything("URL"),
  "dict datetime date time log_level uuid enum": ANYTHING,
  "": ANYTHING,
});

/** That of `Env(prefix=...)`, then those of each `with env.prefixed(...)` around the call. */
function prefixOf(program: Program, call: TypedCall): string | undefined {
  const { file } = call;
  const around = file.outline.ancestorsInFunction(call.node).filter(isWith);
  const opened = callsOf(file, (name) => name.endsWith(".prefixed"))
    .filter((each) => around.includes(file.outline.enclosing(each, isWith)))
    .map((node) => argumentAt({ file, node }, 0, "prefix"));
  const given = [keywordArgument(call.origin, "prefix"), ...opened].filter((each) => each !== undefined);
  const parts = given.map((each) => textOf(valueIfGiven(program, each)));
  return parts.includes(undefined) ? undefined : parts.join("");
}

function validatorOf(program: Program, call: TypedCall): Validator | undefined {
  const own = METHODS.get(call.method);
  if (own && (keywordArgument(call, "truthy") ?? keywordArgument(call, "falsy"))) return lenient(own);
  const item = call.method === "list" && METHODS.get(nameOfExpression(argumentAt(call, 2, "subcast")));
  const delimiter = keywordArgument(call, "delimiter");
  const separator = delimiter ? textOf(valueIfGiven(program, delimiter)) : ",";
  return item && separator ? orEmpty(checks.separatedList(item, separator)) : own;
}

/** `${OTHER}` may be expanded, and older releases also take `{{OTHER}}`. */
function isReference(value: string): boolean {
  return value.includes("${") || value.includes("{{");
}

function meaningOf(program: Program, call: TypedCall): CallMeaning | undefined {
  const validator = validatorOf(program, call);
  const prefix = prefixOf(program, call);
  if (!validator || prefix === undefined) return undefined;
  // A lazy object keeps its errors until it is sealed, which may never happen.
  const isEager = !keywordArgument(call.origin, "eager");
  return {
    name: argumentAt(call, 0, "name"),
    prefix,
    validator: isEager ? alsoAccepting(validator, isReference) : lenient(validator),
    fallback: valueIfGiven(program, argumentAt(call, 1, "default")),
    isNeeded: isEager && !nameOfExpression(call.origin).includes("FileAware"),
  };
}

export const environs: SchemaLibrary = callLibrary({
  name: "environs",
  searchWords: ["from environs", "import environs"],
  objects: /^environs\.(?:env|(?:FileAware)?Env\(\))$/,
  meaningOf,
});
