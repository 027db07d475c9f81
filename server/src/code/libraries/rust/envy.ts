// envy, which fills a struct through serde: https://docs.rs/envy
import { insertion } from "../../../syntax/edits";
import type { Program } from "../../program";
import { callsOf } from "../../semantics";
import { declarationsIn, declaredName } from "../../semantics/classes";
import { textOf } from "../../semantics/constants";
import type { Located, SourceFile } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import { keyOf, type Node, type NodeOf } from "../../parse/tree/nodes";
import { anything, judging } from "../common/expectation";
import { ownPaths, parsedIf, refusingSharedRenames } from "../common/program-files";
import { afterPrefix, inLowerCase, type Rename, replacing } from "../common/renames";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { attributesOf, optionNamed, optionsOf, optionText } from "./attributes";
import { expectationOf } from "./values";

type Call = Located<NodeOf<"call">>;
type Field = Located<NodeOf<"declaration">>;

const NAME = "envy";
const SEARCH_WORDS = ["envy::from_env", "envy::prefixed", "use envy"];
const LOADS = /^envy\.(?:prefixed\(\)\.)?from_env$/;
/** The tree has no type arguments of calls. */
const TYPE_ARGUMENT = /^\s*::\s*<\s*(\w+)\s*>/;
/** envy puts every key in lower case, which only these styles of naming leave as it is. */
const PLAIN_STYLES = ["snake_case", "lowercase"];

function prefixOf(program: Program, { file, node: { callee } }: Call): string | undefined {
  const receiver = callee.kind === "member" ? program.follow({ file, node: callee.object }) : undefined;
  if (receiver?.node.kind !== "call") return "";
  const [node] = receiver.node.positional;
  return node && textOf(program.valueOf({ file: receiver.file, node }));
}

/** The type of the `let` that takes the result, through `?`, `unwrap()` and the like. */
function annotationOf({ outline }: SourceFile, call: Node): Node | undefined {
  const taker = outline.enclosing(call, (node) => node.start !== call.start);
  return taker.kind === "declaration" ? taker.type : undefined;
}

function structOf(program: Program, { file, node }: Call): Located<NodeOf<"class">> | undefined {
  const after = program.textOf(file.path)?.slice(node.callee.end, node.end) ?? "";
  const annotation = annotationOf(file, node);
  const written = TYPE_ARGUMENT.exec(after)?.[1] ?? (annotation?.kind === "name" ? annotation.name : undefined);
  const owner = file.outline.parentOf(file.outline.enclosing(node, ({ kind }) => kind === "class"));
  const name = written === "Self" && owner?.kind === "declaration" ? declaredName(owner) : written;
  const value = name && file.scopes.variableIn(file.root, name)?.definitions[0]?.declaration.value;
  const found = value ? program.follow({ file, node: value }) : undefined;
  return found?.node.kind === "class" ? { file: found.file, node: found.node } : undefined;
}

/** On a line of its own, where the field has one. It leaves the name alone where the struct is written out. */
function addingAttribute(text: string, field: Node): Rename {
  const before = text.slice(text.lastIndexOf("\n", field.start) + 1, field.start);
  const gap = before.trim() === "" ? (text.includes("\r\n") ? "\r\n" : "\n") + before : " ";
  return (name) => [insertion(field.start, `#[serde(rename(deserialize = "${name}"))]${gap}`)];
}

function declarationOf(program: Program, { file, node: field }: Field, prefix: string): KeyDeclaration[] {
  const options = optionsOf(field, "serde");
  const name = declaredName(field)?.replace(/^r#/, "");
  if (!name || !field.type || optionNamed(options, "flatten", "skip", "skip_deserializing")) return [];
  const renamed = optionNamed(options, "rename");
  const [way] = renamed?.node.kind === "call" ? [...renamed.node.positional, ...renamed.node.named] : [];
  const given = way?.kind === "entry" && keyOf(way) === "deserialize" ? way.value : renamed?.value;
  const literal = given?.kind === "text" ? given : undefined;
  const written = literal?.text ?? name;
  if ((renamed && !literal) || written !== written.toLowerCase()) return [];
  const typed = expectationOf(program, { file, node: field.type });
  // The members that are known are those of clap's spelling.
  const isCustom = typed.members !== undefined || optionNamed(options, "with", "deserialize_with") !== undefined;
  const expectation = isCustom || attributesOf(field, "serde_as").length > 0 ? anything() : typed;
  const { start, end } = literal?.content ?? field.target;
  const rename = literal ? replacing(literal.content) : addingAttribute(program.textOf(file.path) ?? "", field);
  return [
    {
      key: prefix + written.toUpperCase(),
      ignoresCase: prefix === "",
      path: file.path,
      start,
      end,
      library: NAME,
      property: [name],
      // The program may go on with other settings where loading fails.
      isRequired: false,
      documentation: field.doc ?? "",
      rename: afterPrefix(prefix, inLowerCase(rename)),
      ...judging(expectation, true),
    },
  ];
}

function schemaOf(program: Program, call: Call): Schema[] {
  const prefix = prefixOf(program, call);
  const struct = structOf(program, call);
  if (prefix === undefined || !struct) return [];
  const { file, node } = struct;
  const owner = file.outline.parentOf(node);
  const style = owner?.kind === "declaration" ? optionNamed(optionsOf(owner, "serde"), "rename_all") : undefined;
  if (style && !PLAIN_STYLES.includes(optionText(style) ?? "")) return [];
  const declarations = declarationsIn(node).flatMap((field) => declarationOf(program, { file, node: field }, prefix));
  return [{ holder: { path: file.path, start: node.start, end: node.end }, declarations }];
}

function find(program: Program): Schema[] {
  const files = parsedIf(program, ownPaths(program, ".rs", program.filesWith(...SEARCH_WORDS)), (text) =>
    hasWord(text, "envy"),
  );
  const calls = files.flatMap((file) => callsOf(file, (name) => LOADS.test(name)).map((node) => ({ file, node })));
  const schemas = calls.flatMap((call) => schemaOf(program, call));
  return refusingSharedRenames(schemas.filter(({ declarations }) => declarations.length > 0));
}

export const envy: SchemaLibrary = { searchWords: SEARCH_WORDS, find };
