// How Go's strconv and time packages take a text.
import type { Located } from "../../parse/source-file";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import * as checks from "../common/checks";
import { nameOfExpression } from "../common/syntax";
import { alsoAccepting, ANYTHING, type Validator } from "../common/validator";

export interface Parsing {
  /** Base 0 also takes `0x1F` and `1_000`, and `010` is octal in it. */
  readonly base: 0 | 10;
  /** The size at which a plain `int` is parsed. */
  readonly intBits: number;
  /** Between the items of a slice. Absent where they are not judged. */
  readonly separator?: string | undefined;
}

export const USUAL_PARSING: Parsing = { base: 0, intBits: 64 };

const BOOLEANS = new Set("1 t T TRUE true True 0 f F FALSE false False".split(" "));
const INTEGER_TYPE = /^(u?)int(8|16|32|64|)$/;
const HEX_FLOAT = /^[+-]?0x[\da-f.]+p[+-]?\d+$/i;
/** The two forms of micro are escaped, as a bundle that is all ASCII loads faster. */
const AMOUNT_WITH_UNIT = /(?:\d+(?:\.\d*)?|\.\d+)(?:ns|us|\u00b5s|\u03bcs|ms|s|m|h)/gy;

function integerOf(value: string, base: Parsing["base"]): bigint | undefined {
  let digits = value.replace(/^[+-]/, "");
  if (base === 0) digits = digits.replace(/(?<=\w)_(?=[\da-f])/gi, "").replace(/^0(?=\d)/, "0o");
  const shape = base === 0 ? /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i : /^\d+$/;
  if (!shape.test(digits)) return undefined;
  return value.startsWith("-") ? -BigInt(digits) : BigInt(digits);
}

function isDuration(value: string): boolean {
  const unsigned = value.replace(/^[+-]/, "");
  return unsigned === "0" || (unsigned !== "" && unsigned.replace(AMOUNT_WITH_UNIT, "") === "");
}

function isFloat(value: string): boolean {
  const plain = value.replaceAll("_", "");
  return checks.isFloat(plain) || HEX_FLOAT.test(plain);
}

const PLAIN_TYPES = checks.table({
  string: checks.anything("string"),
  bool: checks.booleanText((value) => BOOLEANS.has(value)),
  "float32 float64": checks.numberText(isFloat),
  "time.Duration": checks.textCheck("a duration such as 30s or 1h30m", isDuration, "duration"),
  "net/url.URL": checks.anything("URL"),
});

export function validatorOfName(name: string, { base, intBits }: Parsing): Validator {
  const [, unsigned, bits] = INTEGER_TYPE.exec(name) ?? [];
  if (bits === undefined) return PLAIN_TYPES.get(name) ?? ANYTHING;
  return checks.integerOfSize(Number(bits) || intBits, !unsigned, (value) => integerOf(value, base));
}

export function validatorOfType(program: Program, written: Located, parsing: Parsing): Validator {
  const { file, node } = written;
  if (node.kind === "opaque" && node.type === "slice_type") {
    const item = node.children[0];
    const name = item ? nameAt(file, item) : "";
    if (name === "byte" || name === "uint8") return checks.anything("string");
    if (!item || !parsing.separator || program.follow({ file, node: item }).node !== item)
      return checks.anything("list");
    const list = checks.separatedList(validatorOfName(name, parsing), parsing.separator);
    return alsoAccepting(list, (value) => value.trim() === "");
  }
  const underlying = program.follow(written);
  const validator = validatorOfName(nameOfExpression(underlying), parsing);
  if (underlying.node === node) return validator;
  // A type of the project's own may decode itself, from any spelling.
  return validator.type === "string" ? validator : ANYTHING;
}
