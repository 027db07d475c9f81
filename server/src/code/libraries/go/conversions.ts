// `strconv` and `time.ParseDuration`, and what the code does with their error.
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { numberOf } from "../../semantics/constants";
import * as checks from "../common/checks";
import type { Conversion, Converter } from "../common/conversions";
import type { Call } from "../common/syntax";
import { alsoAccepting } from "../common/validator";
import { go } from "../languages/go";
import { errorStops } from "./calls";
import { validatorOfName } from "./values";

const TYPES = checks.table({
  "strconv.Atoi strconv.ParseInt": "int",
  "strconv.ParseUint": "uint",
  "strconv.ParseFloat": "float64",
  "strconv.ParseBool": "bool",
  "time.ParseDuration": "time.Duration",
});
/** Where the error is dropped, these give the false that is meant. */
const MEANS_FALSE = /^(?:no?|off|false)$/i;

function conversionAt(program: Program, call: Call): Conversion | undefined {
  const { file, node } = call;
  const type = TYPES.get(nameAt(file, node.callee));
  if (type === undefined) return undefined;
  const [input, radix, bits] = program.argumentsOf(call).positional;
  const base = radix && type.endsWith("int") ? numberOf(radix) : 10;
  if (!input || (base !== 0 && base !== 10)) return undefined;
  const validator = validatorOfName(type, { base, intBits: numberOf(bits) || 64 });
  const results = file.outline.declarationOf(node)?.target;
  const error = results?.kind === "list" ? results.items[1] : undefined;
  if (error?.kind !== "name") return { input, validator, stopsProgram: false };
  if (type === "bool" && error.name === "_")
    return { input, validator: alsoAccepting(validator, (text) => MEANS_FALSE.test(text)), stopsProgram: false };
  const isConditional = file.outline.ancestorsInFunction(node).some(({ kind }) => kind === "conditional");
  return { input, validator, stopsProgram: !isConditional && errorStops(call) };
}

/** A helper may be in any file of the package, so no word rules a file out. */
export const goConverter: Converter = { language: "Go", reading: go, conversionAt };
