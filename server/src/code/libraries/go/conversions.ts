// `strconv` and `time.ParseDuration`, and what the code does with their error.
import type { Located } from "../../parse/source-file";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { declaredName } from "../../semantics/classes";
import { numberOf, textOf } from "../../semantics/constants";
import type { Value } from "../../semantics/value";
import type { Call, Conversion, Converter } from "../common/conversions";
import { alsoAccepting, type Expectation } from "../common/expectation";
import { errorStops } from "./calls";
import { expectationOfName } from "./values";

const READ = /^(?:os|syscall)\.(?:Getenv|LookupEnv)\(\)$/;
const TYPES = new Map([
  ["strconv.Atoi", "int"],
  ["strconv.ParseInt", "int"],
  ["strconv.ParseUint", "uint"],
  ["strconv.ParseFloat", "float64"],
  ["strconv.ParseBool", "bool"],
  ["time.ParseDuration", "time.Duration"],
]);
/** Where the error is dropped, these give the false that is meant. */
const MEANS_FALSE = /^(?:no?|off|false)$/i;

function isRead(value: Value, key: string): boolean {
  // `LookupEnv` gives the text and whether it is set.
  const call = value.kind === "member" && value.property === "0" ? value.object : value;
  return call.kind === "call" && READ.test(call.name) && textOf(call.arguments.positional[0]) === key;
}

function expectationOf(name: string, type: string, [, base, bits]: readonly Value[]): Expectation | undefined {
  if (name !== "strconv.ParseInt" && name !== "strconv.ParseUint")
    return expectationOfName(type, { base: 10, intBits: 64 });
  const radix = numberOf(base);
  return radix === 0 || radix === 10
    ? expectationOfName(type, { base: radix, intBits: numberOf(bits) || 64 })
    : undefined;
}

function conversionAt(program: Program, call: Call): Conversion | undefined {
  const { file, node } = call;
  const name = nameAt(file, node.callee);
  const type = TYPES.get(name);
  if (type === undefined) return undefined;
  const given = program.argumentsOf(call).positional;
  const [input] = given;
  const expectation = expectationOf(name, type, given);
  if (!input || !expectation) return undefined;
  const statement = file.outline.parentOf(node);
  const error = statement?.kind === "declaration" && statement.target.kind === "list" && statement.target.items[1];
  if (!error || error.kind !== "name") return { input, expectation, stopsProgram: false };
  const isConditional = call.file.outline.ancestorsInFunction(call.node).some(({ kind }) => kind === "conditional");
  return {
    input,
    expectation: alsoAccepting(
      expectation,
      (value) => type === "bool" && error.name === "_" && MEANS_FALSE.test(value),
    ),
    stopsProgram: !isConditional && errorStops(call),
  };
}

function runsAtStart(call: Located): boolean {
  const { outline } = call.file;
  if (call.file.outline.ancestorsInFunction(call.node).some(({ kind }) => kind === "conditional" || kind === "opaque"))
    return false;
  const scope = outline.functionOf(call.node);
  const owner = outline.parentOf(scope);
  return !owner || (owner.kind === "declaration" && ["main", "init"].includes(declaredName(owner) ?? ""));
}

/** A helper may be in any file of the package, so no word rules a file out. */
export const goConverter: Converter = {
  language: "Go",
  files: /\.go$/,
  mayRefuse: () => true,
  isRead,
  conversionAt,
  runsAtStart,
};
