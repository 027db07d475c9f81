// clap's `env`, in its derived and its built arguments: https://docs.rs/clap/latest/clap/struct.Arg.html#method.env
import { packagesAround } from "../../../packages/package";
import { insertion } from "../../../syntax/edits";
import { folderOf } from "../../../workspace/paths";
import type { Program } from "../../program";
import { callsOf, nameAt, valueAt } from "../../semantics";
import { declarationsIn, declaredName } from "../../semantics/classes";
import { asSetting, textOf } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import type { Located, SourceFile } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import type { Node, NodeOf } from "../../parse/tree/nodes";
import { alsoAccepting, anything, type Expectation, judging, oneOf, withoutClaim } from "../common/expectation";
import { ownPaths, parsedIf } from "../common/program-files";
import { type Rename, replacing } from "../common/renames";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { attributesOf, type Option, optionNamed, optionsOf, optionText, wordsOf } from "./attributes";
import { expectationOf } from "./values";

interface Argument {
  readonly file: SourceFile;
  readonly options: readonly Option[];
  /** Absent for a built argument. */
  readonly field?: NodeOf<"declaration">;
}

type Naming = Pick<KeyDeclaration, "key" | "path" | "start" | "end" | "rename">;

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
function ofParser(program: Program, { file, node }: Located): Expectation | undefined {
  const type = node.kind === "call" && lastPart(nameAt(file, node.callee)) === "value_parser!" && node.positional[0];
  if (type) return expectationOf(program, { file, node: type });
  const list = valueAt({ file, node });
  const members = list.kind === "list" ? list.items.map(textOf) : [undefined];
  return members.every((member) => member !== undefined) ? oneOf(members) : undefined;
}

function expectationFor(program: Program, argument: Argument): Expectation {
  const { file, options, field } = argument;
  const typed = field?.type ? expectationOf(program, { file, node: field.type }) : anything();
  const parser = optionNamed(options, "value_parser")?.value;
  const parsed = parser ? ofParser(program, { file, node: parser }) : typed;
  const action = optionNamed(options, "action")?.value;
  const isCounted = action !== undefined && nameAt(file, action).endsWith("Count");
  if (!parsed || isCounted || optionNamed(options, ...CHANGING_OPTIONS)) return withoutClaim(typed);
  const expectation = optionNamed(options, "ignore_case", "case_insensitive") ? inAnyCase(parsed) : parsed;
  if (isVersion4(program, argument)) return expectation;
  // Before version 4, a flag takes any text, and an enum is read by its `FromStr` unless an option says otherwise.
  const isFlag = field?.type?.kind === "name" && field.type.name === "bool" && !action;
  const isOwnEnum = typed.members !== undefined && !optionNamed(options, "arg_enum", "value_enum", "value_parser");
  return isFlag || isOwnEnum ? withoutClaim(expectation) : alsoAccepting(expectation, (value) => value === "");
}

function inAnyCase(expectation: Expectation): Expectation {
  const members = expectation.members?.map((member) => member.toLowerCase()) ?? [];
  return alsoAccepting(expectation, (value) => members.includes(value.toLowerCase()));
}

function namingAfter(at: number): Rename {
  return (newKey) => [insertion(at, ` = "${newKey}"`)];
}

function namingOf(program: Program, { file, options, field }: Argument, derivesUsually: boolean): Naming | undefined {
  const env = optionNamed(options, "env");
  if (env?.value) {
    const { file: home, node } = program.follow({ file, node: env.value });
    if (node.kind !== "text") return undefined;
    return {
      key: node.text,
      path: home.path,
      start: node.content.start,
      end: node.content.end,
      rename: replacing(node.content),
    };
  }
  if (!env || !field || !derivesUsually) return undefined;
  // A name that is given outright is not put in capitals.
  if (optionNamed(options, "id", "name", "rename_all_env")) return undefined;
  const key = wordsOf(declaredName(field) ?? "")
    .join("_")
    .toUpperCase();
  return { key, path: file.path, start: field.target.start, end: field.target.end, rename: namingAfter(env.node.end) };
}

function declarationOf(program: Program, argument: Argument, derivesUsually: boolean): KeyDeclaration[] {
  const { file, options, field } = argument;
  const naming = namingOf(program, argument, derivesUsually);
  if (!naming) return [];
  const fallback = optionNamed(options, "default_value", "default_value_t")?.value;
  const name = field && declaredName(field);
  const declaration = {
    ...naming,
    library: "clap",
    property: name ? [name] : [],
    fallback: fallback && asSetting(program.valueOf({ file, node: fallback })),
    // The command line can always give the value.
    isRequired: false,
    documentation: field?.doc ?? optionText(optionNamed(options, "help")) ?? "",
    ...judging(expectationFor(program, argument), true),
  };
  return [declaration];
}

function derivedIn(program: Program, file: SourceFile): Schema[] {
  return file.outline.all("class").map((struct) => {
    const owner = file.outline.parentOf(struct);
    const style =
      owner?.kind === "declaration" && optionNamed(optionsOf(owner, "command", ...ATTRIBUTES), "rename_all_env");
    const derivesUsually = !style || /screaming/i.test(optionText(style) ?? "");
    const declarations = declarationsIn(struct).flatMap((field) =>
      declarationOf(program, { file, field, options: optionsOf(field, ...ATTRIBUTES) }, derivesUsually),
    );
    return { holder: { path: file.path, start: struct.start, end: struct.end }, declarations };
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

function builtIn(program: Program, file: SourceFile): Schema {
  const calls = callsOf(file, (name) => BUILDER.test(name));
  return {
    declarations: calls.flatMap((call) => declarationOf(program, { file, options: chainOf(file, call) }, false)),
  };
}

function find(program: Program): Schema[] {
  const files = parsedIf(program, ownPaths(program, ".rs", program.filesWith(...SEARCH_WORDS)), (text) =>
    hasWord(text, "env"),
  );
  const schemas = files.flatMap((file) => [...derivedIn(program, file), builtIn(program, file)]);
  return schemas.filter(({ declarations }) => declarations.length > 0);
}

export const clap: SchemaLibrary = { searchWords: SEARCH_WORDS, find };
