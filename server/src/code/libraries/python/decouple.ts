// python-decouple: https://github.com/HBNetwork/python-decouple
import type { Program } from "../../program";
import { textOf } from "../../semantics/constants";
import type { Located } from "../../parse/source-file";
import { anything, type Expectation, expecting, NOT_A_BOOLEAN, oneOf } from "../common/expectation";
import type { SchemaLibrary } from "../schema";
import { FLOAT, INT } from "./built-ins";
import { argumentAt, argumentValue, callLibrary, type CallMeaning, nameOfPlace, type TypedCall } from "./typed-calls";

const BOOLEANS = new Set(["", ..."y yes t true on 1 n no f false off 0".split(" ")]);
const CASTS = new Map<string, Expectation>([
  ["int", INT],
  ["float", FLOAT],
  ["bool", expecting("boolean", NOT_A_BOOLEAN, (value) => BOOLEANS.has(value.toLowerCase()))],
  ["str", anything("string")],
  ["decouple.Csv()", anything("list")],
]);

function choicesOf(program: Program, cast: Located): Expectation | undefined {
  const { file, node } = program.follow(cast);
  if (node.kind !== "call" || nameOfPlace({ file, node }) !== "decouple.Choices()") return undefined;
  if (node.positional.length + node.named.length !== 1) return undefined;
  const list = argumentValue(program, argumentAt({ file, node }, 0, "flat"));
  const members = list?.kind === "list" ? list.items.map(textOf) : [undefined];
  return members.every((member) => member !== undefined) ? oneOf(members) : undefined;
}

function meaningOf(program: Program, call: TypedCall): CallMeaning | undefined {
  if (call.method !== "" && call.method !== "get") return undefined;
  const cast = argumentAt(call, 2, "cast");
  return {
    name: argumentAt(call, 0, "option"),
    prefix: "",
    expectation: CASTS.get(nameOfPlace(cast)) ?? (cast && choicesOf(program, cast)) ?? anything(),
    fallback: argumentValue(program, argumentAt(call, 1, "default")),
    // A `Config` may have any repository.
    isNeeded: nameOfPlace(call.origin) !== "decouple.Config()",
  };
}

export const decouple: SchemaLibrary = callLibrary({
  name: "python-decouple",
  searchWords: ["from decouple", "import decouple"],
  objects: /^decouple\.(?:config|(?:Auto)?Config\(\))$/,
  meaningOf,
});
