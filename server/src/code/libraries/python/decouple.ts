// python-decouple: https://github.com/HBNetwork/python-decouple
import type { Program } from "../../program";
import { entriesOf } from "../../semantics";
import { textOf } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { argumentAt, nameOfExpression, valueIfGiven } from "../common/syntax";
import { ANYTHING, type Validator } from "../common/validator";
import type { SchemaLibrary } from "../schema";
import { FLOAT, INT } from "./built-ins";
import { callLibrary, type CallMeaning, type TypedCall } from "./typed-calls";

const BOOLEANS = new Set(["", ..."y yes t true on 1 n no f false off 0".split(" ")]);
const CASTS = checks.table({
  int: INT,
  float: FLOAT,
  bool: checks.booleanText((value) => BOOLEANS.has(value.toLowerCase())),
  str: checks.anything("string"),
  "decouple.Csv()": checks.anything("list"),
});

function choicesOf(cast: Value | undefined): Validator | undefined {
  if (cast?.kind !== "call" || cast.name !== "decouple.Choices()") return undefined;
  const [list, other] = [...cast.arguments.positional, ...entriesOf(cast.arguments.named).values()];
  return list?.kind === "list" && !other ? checks.oneOfTexts(list.items.map(textOf)) : undefined;
}

function meaningOf(program: Program, call: TypedCall): CallMeaning | undefined {
  if (call.method !== "" && call.method !== "get") return undefined;
  const cast = argumentAt(call, 2, "cast");
  return {
    name: argumentAt(call, 0, "option"),
    validator: CASTS.get(nameOfExpression(cast)) ?? choicesOf(valueIfGiven(program, cast)) ?? ANYTHING,
    fallback: valueIfGiven(program, argumentAt(call, 1, "default")),
    // A `Config` may have any repository.
    isNeeded: nameOfExpression(call.origin) !== "decouple.Config()",
  };
}

export const decouple: SchemaLibrary = callLibrary({
  name: "python-decouple",
  searchWords: ["from decouple", "import decouple"],
  objects: /^decouple\.(?:config|(?:Auto)?Config\(\))$/,
  meaningOf,
});
