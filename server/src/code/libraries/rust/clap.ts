// clap's `env`, in its derived and its built arguments: https://docs.rs/clap/latest/clap/struct.Arg.html#method.env
import { packagesAround } from "../../../packages/package";
import { insertion } from "../../../syntax/edits";
import { folderOf } from "../../../workspace/paths";
import type { Located, SourceFile } from "../../parse/source-file";
import type { Node, NodeOf } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { nameAt, valueAt } from "../../semantics";
import { declarationsIn, declaredName } from "../../semantics/classes";
import { asSetting, textOf } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import * as checks from "../common/checks";
import { type Naming, toDeclaration } from "../common/declaration";
import { filesWith, RUST_FILES } from "../common/program-files";
import type { Rename } from "../common/renames";
import { callsNamed, namingAt, placeIn } from "../common/syntax";
import { alsoAccepting, ANYTHING, lenient, orEmpty, type Validator } from "../common/validator";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { attributesOf, type Option, optionNamed, optionsOf, optionsOfType, optionText, wordsOf } from "./attributes";
import { validatorOfType } from "./values";

interface Argument {
  readonly file: SourceFile;
  readonly options: readonly Option[];
  /** Absent for a built argument. */
  readonly field?: NodeOf<"declaration">;
}

const SEARCH_WORDS = ["clap::", "#[arg", "#[clap", "structopt"];
const ATTRIBUTES = ["arg", "clap", "structopt"];
const BUILDER = /(?:^|\.)(?:Arg\.new|Arg\.with_name|arg!)\(\).*\.env$/;
const CHANGING_OPTIONS = ["parse", "value_delimiter", "use_value_delimiter", "use_delimiter"];

function isVersion4(program: Program, { file, field }: Argument): boolean {
  if (field && attributesOf(field, "arg").length > 0) return true;
  // A crate that takes the version from its workspace lists none.
  const range = packagesAround(program.files, "cargo", folderOf(file.path))
    .map(({ dependencies }) => dependencies.get("clap")?.range)
    .find(Boolean);
  return /^[\^~=]?4/.test(range ?? "");
}

/** `value_parser!(u16)` names a type, and a list names the members. Any other parser is the project's own. */
function ofParser(program: Program, { file, node }: Located): Validator | undefined {
  const type = node.kind === "call" && lastPart(nameAt(file, node.callee)) === "value_parser!" && node.positional[0];
  if (type) return validatorOfType(program, { file, node: type });
  const list = valueAt({ file, node });
  return list.kind === "list" ? checks.oneOfTexts(list.items.map(textOf)) : undefined;
}

function validatorOf(program: Program, argument: Argument): Validator {
  const { file, options, field } = argument;
  const typed = field?.type ? validatorOfType(program, { file, node: field.type }) : ANYTHING;
  const parser = optionNamed(options, "value_parser")?.value;
  const parsed = parser ? ofParser(program, { file, node: parser }) : typed;
  const action = optionNamed(options, "action")?.value;
  const isCounted = action !== undefined && nameAt(file, action).endsWith("Count");
  if (!parsed || isCounted || optionNamed(options, ...CHANGING_OPTIONS)) return lenient(typed);
  const validator = optionNamed(options, "ignore_case", "case_insensitive") ? inAnyCase(parsed) : parsed;
  if (isVersion4(program, argument)) return validator;
  // Before version 4, a flag takes any text, and an enum is read by its `FromStr` unless an option says otherwise.
  const isFlag = field?.type?.kind === "name" && field.type.name === "bool" && !action;
  const isOwnEnum = typed.members !== undefined && !optionNamed(options, "arg_enum", "value_enum", "value_parser");
  return isFlag || isOwnEnum ? lenient(validator) : orEmpty(validator);
}

function inAnyCase(validator: Validator): Validator {
  const members = validator.members?.map((member) => member.toLowerCase()) ?? [];
  return alsoAccepting(validator, (value) => members.includes(value.toLowerCase()));
}

function namingAfter(at: number): Rename {
  return (newKey) => [insertion(at, ` = "${newKey}"`)];
}

function namingOf(program: Program, { file, options, field }: Argument, derivesUsually: boolean): Naming | undefined {
  const env = optionNamed(options, "env");
  if (env?.value) return namingAt(program, { file, node: env.value });
  if (!env || !field || !derivesUsually) return undefined;
  // A name that is given outright is not put in capitals.
  if (optionNamed(options, "id", "name", "rename_all_env")) return undefined;
  const key = wordsOf(declaredName(field) ?? "")
    .join("_")
    .toUpperCase();
  return { key, place: placeIn(file, field.target), rename: namingAfter(env.node.end) };
}

function declarationOf(program: Program, argument: Argument, derivesUsually: boolean): KeyDeclaration[] {
  const { file, options, field } = argument;
  const naming = namingOf(program, argument, derivesUsually);
  if (!naming) return [];
  const fallback = optionNamed(options, "default_value", "default_value_t")?.value;
  const name = field && declaredName(field);
  return [
    toDeclaration({
      ...naming,
      library: "clap",
      property: name ? [name] : [],
      validator: validatorOf(program, argument),
      stopsProgram: true,
      fallback: fallback && asSetting(program.valueOf({ file, node: fallback })),
      // The command line can always give the value.
      isRequired: false,
      documentation: field?.doc ?? optionText(optionNamed(options, "help")) ?? "",
    }),
  ];
}

function derivedIn(program: Program, file: SourceFile): Schema[] {
  return file.outline.all("class").map((node) => {
    const style = optionNamed(optionsOfType({ file, node }, "command", ...ATTRIBUTES), "rename_all_env");
    const derivesUsually = !style || /screaming/i.test(optionText(style) ?? "");
    const declarations = declarationsIn(node).flatMap((field) =>
      declarationOf(program, { file, field, options: optionsOf(field, ...ATTRIBUTES) }, derivesUsually),
    );
    return { holder: placeIn(file, node), declarations };
  });
}

/** Every method of the chain that the call is a link of. */
function chainOf(file: SourceFile, link: NodeOf<"call">): Option[] {
  let node: Node = link;
  for (let next = file.outline.parentOf(node); next?.kind === "member"; next = file.outline.parentOf(node))
    node = file.outline.parentOf(next) ?? file.root;
  const options: Option[] = [];
  for (; node.kind === "call" && node.callee.kind === "member"; node = node.callee.object)
    options.push({ name: node.callee.name, node, value: node.positional[0] });
  return options;
}

function find(program: Program): Schema[] {
  return filesWith(program, RUST_FILES, SEARCH_WORDS, "env").flatMap((file) => {
    const built = callsNamed([file], BUILDER).map(({ node }) => ({ file, options: chainOf(file, node) }));
    const declarations = built.flatMap((argument) => declarationOf(program, argument, false));
    return [...derivedIn(program, file), { declarations }];
  });
}

export const clap: SchemaLibrary = { searchWords: SEARCH_WORDS, find };
