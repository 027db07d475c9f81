// How Rust's types, and clap's value enums, take a text.
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { declarationsIn, declaredName } from "../../semantics/classes";
import { lastPart } from "../../semantics/names";
import type { Located } from "../../parse/source-file";
import type { NodeOf } from "../../parse/tree/nodes";
import {
  anything,
  type Expectation,
  expecting,
  integerWithin,
  NOT_A_BOOLEAN,
  NOT_A_NUMBER,
  oneOf,
  rangeOfBits,
} from "../common/expectation";
import { optionNamed, optionsOf, optionText, wordsOf } from "./attributes";

const INTEGER_TYPE = /^([iu])(8|16|32|64|128|size)$/;
const FLOAT = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf|infinity|nan)$/i;
const NUMBER = expecting("number", NOT_A_NUMBER, (value) => FLOAT.test(value));
const isAddress = (value: string): boolean => /^[\d.]+$/.test(value) || value.includes(":");
const isSocket = (value: string): boolean => /^(?:[\d.]+|\[.+\]):\d+$/.test(value);
const PLAIN_TYPES = new Map<string, Expectation>([
  ["String", anything("string")],
  ["SecretString", { ...anything("string"), isSecret: true }],
  ["PathBuf", anything("path")],
  ["Url", anything("URL")],
  ["Vec", anything("list")],
  ["f32", NUMBER],
  ["f64", NUMBER],
  ["bool", expecting("boolean", NOT_A_BOOLEAN, (value) => value === "true" || value === "false")],
  ["IpAddr", expecting("IP address", { expected: "an IP address", about: "other" }, isAddress)],
  ["SocketAddr", expecting("address", { expected: "an IP address with a port", about: "other" }, isSocket)],
]);
const CASINGS = new Map<string, (words: string[]) => string>([
  ["kebab", (words) => words.join("-").toLowerCase()],
  ["snake", (words) => words.join("_").toLowerCase()],
  ["screamingsnake", (words) => words.join("_").toUpperCase()],
  ["lower", (words) => words.join("").toLowerCase()],
  ["upper", (words) => words.join("").toUpperCase()],
]);

function integerOf(value: string): bigint | undefined {
  return /^[+-]?\d+$/.test(value) ? BigInt(value) : undefined;
}

function membersOf({ file, node }: Located<NodeOf<"class">>): string[] | undefined {
  const declaration = file.outline.parentOf(node);
  if (declaration?.kind !== "declaration") return undefined;
  if (!optionNamed(optionsOf(declaration, "derive"), "ValueEnum", "ArgEnum")) return undefined;
  const style = optionText(optionNamed(optionsOf(declaration, "value", "clap"), "rename_all")) ?? "kebab";
  const spell = CASINGS.get(style.toLowerCase().replace(/[_-]|case/g, ""));
  const members = declarationsIn(node).flatMap((variant) => {
    const options = optionsOf(variant, "value", "clap");
    if (optionNamed(options, "skip")) return [];
    const name = optionNamed(options, "name");
    const aliases = options.filter((option) => option.name.includes("alias")).map(optionText);
    return [name ? optionText(name) : spell?.(wordsOf(declaredName(variant) ?? "")), ...aliases];
  });
  return members.every((member) => member !== undefined) ? members : undefined;
}

export function expectationOf(program: Program, type: Located): Expectation {
  const { node: written } = type;
  const isOption = written.kind === "index" && lastPart(nameAt(type.file, written.object)) === "Option";
  const inner = isOption && written.index.kind === "list" ? written.index.items[0] : undefined;
  if (inner) return expectationOf(program, { file: type.file, node: inner });
  const { file, node } = program.follow({ file: type.file, node: written.kind === "index" ? written.object : written });
  if (node.kind === "class") {
    const members = membersOf({ file, node });
    return members ? oneOf(members) : anything();
  }
  const path = nameAt(file, node);
  // The project's own `IpAddr` is not the standard one.
  const name = /^(?:crate|super|self)\./.test(path) ? "" : lastPart(path);
  const [, sign, bits] = INTEGER_TYPE.exec(name) ?? [];
  if (!bits) return PLAIN_TYPES.get(name) ?? anything();
  return integerWithin(...rangeOfBits(Number(bits) || 64, sign === "i"), integerOf);
}
