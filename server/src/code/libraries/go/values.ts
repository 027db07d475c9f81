// How Go's strconv and time packages take a text.
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import type { Located } from "../../parse/source-file";
import {
  alsoAccepting,
  anything,
  type Expectation,
  expecting,
  integerWithin,
  NOT_A_BOOLEAN,
  NOT_A_NUMBER,
  rangeOfBits,
  separatedList,
  withoutClaim,
} from "../common/expectation";

export interface Parsing {
  /** Base 0 also takes `0x1F` and `1_000`, and `010` is octal in it. */
  readonly base: 0 | 10;
  /** The size at which a plain `int` is parsed. */
  readonly intBits: number;
  /** Between the items of a slice. Absent where they are not judged. */
  readonly separator?: string | undefined;
}

const BOOLEANS = new Set("1 t T TRUE true True 0 f F FALSE false False".split(" "));
const INTEGER_TYPE = /^(u?)int(8|16|32|64|)$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const OTHER_FLOAT = /^[+-]?(?:inf|infinity|nan|0x[\da-f.]+p[+-]?\d+)$/i;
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
  return DECIMAL.test(plain) || OTHER_FLOAT.test(plain);
}

const PLAIN_TYPES = new Map<string, Expectation>([
  ["string", anything("string")],
  ["bool", expecting("boolean", NOT_A_BOOLEAN, (value) => BOOLEANS.has(value))],
  ["float32", expecting("number", NOT_A_NUMBER, isFloat)],
  ["float64", expecting("number", NOT_A_NUMBER, isFloat)],
  ["time.Duration", expecting("duration", { expected: "a duration such as 30s or 1h30m", about: "other" }, isDuration)],
  ["net/url.URL", anything("URL")],
]);

export function expectationOfName(name: string, { base, intBits }: Parsing): Expectation {
  const [, unsigned, bits] = INTEGER_TYPE.exec(name) ?? [];
  if (bits === undefined) return PLAIN_TYPES.get(name) ?? anything();
  return integerWithin(...rangeOfBits(Number(bits) || intBits, !unsigned), (value) => integerOf(value, base));
}

export function expectationOf(program: Program, written: Located, parsing: Parsing): Expectation {
  const { file, node } = written;
  if (node.kind === "opaque" && node.type === "slice_type") {
    const item = node.children[0];
    const name = item ? nameAt(file, item) : "";
    if (name === "byte" || name === "uint8") return anything("string");
    if (!item || !parsing.separator || program.follow({ file, node: item }).node !== item) return anything("list");
    return alsoAccepting(
      separatedList(expectationOfName(name, parsing), parsing.separator),
      (value) => value.trim() === "",
    );
  }
  const underlying = program.follow(written);
  const expectation = expectationOfName(nameAt(underlying.file, underlying.node), parsing);
  if (underlying.node === node) return expectation;
  // A type of the project's own may decode itself, from any spelling.
  return expectation.type === "string" ? withoutClaim(expectation) : anything();
}
