// Python's `int()` and `float()`, which raise an error on any other text.
import type { Program } from "../../program";
import { nameAt, valueAt } from "../../semantics";
import * as checks from "../common/checks";
import type { Conversion, Converter } from "../common/conversions";
import type { Call } from "../common/syntax";
import { orEmpty } from "../common/validator";
import { python } from "../languages/python";
import { FLOAT, INT, isInt } from "./built-ins";
import { alwaysRuns, isInTry } from "./control-flow";
import { isForOneMode } from "./modules";

const CASTS = checks.table({ int: INT, float: FLOAT });

function conversionAt(_program: Program, call: Call): Conversion | undefined {
  const { file, node } = call;
  const cast = CASTS.get(nameAt(file, node.callee));
  // A second argument is the base.
  const [argument, base] = [...node.positional, ...node.named];
  if (!cast || !argument || base || isInTry(call)) return undefined;
  const hasDefault = argument.kind === "binary" && argument.operator === "||";
  const input = valueAt({ ...call, node: hasDefault ? argument.left : argument });
  const isSure = alwaysRuns(call);
  return {
    input,
    validator: hasDefault ? orEmpty(cast) : cast,
    stopsProgram: isSure && !isForOneMode(file.path),
    isUnavoidable: isSure && input.kind !== "either",
  };
}

export const pythonConverter: Converter = {
  language: "Python",
  reading: python,
  words: [...CASTS.keys()],
  alwaysAccepts: isInt,
  conversionAt,
};
