// How Rust's types, and clap's value enums, take a text.
import type { Located } from "../../parse/source-file";
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { type Class, declarationsIn, declaredName } from "../../semantics/classes";
import { lastPart } from "../../semantics/names";
import * as checks from "../common/checks";
import { ANYTHING, type Validator } from "../common/validator";
import { optionNamed, optionsOf, optionsOfType, optionText, wordsOf } from "./attributes";

const INTEGER_TYPE = /^([iu])(8|16|32|64|128|size)$/;
const isAddress = (value: string): boolean => /^[\d.]+$/.test(value) || value.includes(":");
const isSocket = (value: string): boolean => /^(?:[\d.]+|\[.+\]):\d+$/.test(value);
const PLAIN_TYPES = checks.table({
  String: checks.TEXT,
  SecretString: { ...checks.TEXT, isSecret: true },
  PathBuf: checks.anything("path"),
  Url: checks.anything("URL"),
  Vec: checks.anything("list"),
  "f32 f64": checks.numberText(checks.isFloat),
  bool: checks.booleanText((value) => value === "true" || value === "false"),
  IpAddr: checks.textCheck("an IP address", isAddress, "IP address"),
  SocketAddr: checks.textCheck("an IP address with a port", isSocket, "address"),
});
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

/** Undefined stands for one that cannot be told. */
function membersOf(type: Class): (string | undefined)[] | undefined {
  if (!optionNamed(optionsOfType(type, "derive"), "ValueEnum", "ArgEnum")) return undefined;
  const style = optionText(optionNamed(optionsOfType(type, "value", "clap"), "rename_all")) ?? "kebab";
  const spell = CASINGS.get(style.toLowerCase().replace(/[_-]|case/g, ""));
  return declarationsIn(type.node).flatMap((variant) => {
    const options = optionsOf(variant, "value", "clap");
    if (optionNamed(options, "skip")) return [];
    const name = optionNamed(options, "name");
    const aliases = options.filter((option) => option.name.includes("alias")).map(optionText);
    return [name ? optionText(name) : spell?.(wordsOf(declaredName(variant) ?? "")), ...aliases];
  });
}

export function validatorOfType(program: Program, type: Located): Validator {
  const { node: written } = type;
  const isOption = written.kind === "index" && lastPart(nameAt(type.file, written.object)) === "Option";
  const inner = isOption && written.index.kind === "list" ? written.index.items[0] : undefined;
  if (inner) return validatorOfType(program, { file: type.file, node: inner });
  const { file, node } = program.follow({ file: type.file, node: written.kind === "index" ? written.object : written });
  if (node.kind === "class") return checks.oneOfTexts(membersOf({ file, node })) ?? ANYTHING;
  const path = nameAt(file, node);
  // The project's own `IpAddr` is not the standard one.
  const name = /^(?:crate|super|self)\./.test(path) ? "" : lastPart(path);
  const [, sign, bits] = INTEGER_TYPE.exec(name) ?? [];
  if (!bits) return PLAIN_TYPES.get(name) ?? ANYTHING;
  return checks.integerOfSize(Number(bits) || 64, sign === "i", integerOf);
}
