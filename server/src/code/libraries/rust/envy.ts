// envy, which fills a struct through serde: https://docs.rs/envy
import { insertion } from "../../../syntax/edits";
import type { Located, SourceFile } from "../../parse/source-file";
import { keyOf, type Node, type NodeOf } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { type Class, classAround, declarationsIn, declaredName } from "../../semantics/classes";
import { textOf } from "../../semantics/constants";
import { toDeclaration } from "../common/declaration";
import { filesWith, RUST_FILES } from "../common/program-files";
import { afterPrefix, inLowerCase, refusingSharedRenames, type Rename, replacing } from "../common/renames";
import { type Call, callsNamed, classAt, placeIn } from "../common/syntax";
import { ANYTHING } from "../common/validator";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { attributesOf, optionNamed, optionsOf, optionsOfType, optionText } from "./attributes";
import { validatorOfType } from "./values";

type Field = Located<NodeOf<"declaration">>;

const SEARCH_WORDS = ["envy::from_env", "envy::prefixed", "use envy"];
const LOADS = /^envy\.(?:prefixed\(\)\.)?from_env$/;
/** The tree has no type arguments of calls. */
const TYPE_ARGUMENT = /^\s*::\s*<\s*(\w+)\s*>/;
/** envy puts every key in lower case, which only these styles of naming leave as it is. */
const PLAIN_STYLES = ["snake_case", "lowercase"];

function prefixOf(program: Program, { file, node: { callee } }: Call): string | undefined {
  const receiver = callee.kind === "member" ? program.valueOf({ file, node: callee.object }) : undefined;
  return receiver?.kind === "call" ? textOf(receiver.arguments.positional[0]) : "";
}

/** The type of the `let` that takes the result, through `?`, `unwrap()` and the like. */
function annotationOf({ outline }: SourceFile, call: Node): Node | undefined {
  const taker = outline.enclosing(call, (node) => node.start !== call.start);
  return taker.kind === "declaration" ? taker.type : undefined;
}

function structOf(program: Program, { file, node }: Call): Class | undefined {
  const after = file.text.slice(node.callee.end, node.end);
  const annotation = annotationOf(file, node);
  const written = TYPE_ARGUMENT.exec(after)?.[1] ?? (annotation?.kind === "name" ? annotation.name : undefined);
  const impl = file.outline.declarationOf(classAround(file, node)?.node);
  const name = written === "Self" && impl ? declaredName(impl) : written;
  const value = name && file.scopes.variableIn(file.root, name)?.definitions[0]?.declaration.value;
  return value ? classAt(program, { file, node: value }) : undefined;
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
  const typed = validatorOfType(program, { file, node: field.type });
  // The members that are known are those of clap's spelling.
  const isCustom = typed.members !== undefined || optionNamed(options, "with", "deserialize_with") !== undefined;
  const rename = literal ? replacing(literal.content) : addingAttribute(file.text, field);
  return [
    toDeclaration({
      key: prefix + written.toUpperCase(),
      place: placeIn(file, literal?.content ?? field.target),
      rename: afterPrefix(prefix, inLowerCase(rename)),
      ignoresCase: prefix === "",
      library: "envy",
      property: [name],
      validator: isCustom || attributesOf(field, "serde_as").length > 0 ? ANYTHING : typed,
      stopsProgram: true,
      // The program may go on with other settings where loading fails.
      isRequired: false,
      documentation: field.doc ?? "",
    }),
  ];
}

function schemaOf(program: Program, call: Call): Schema[] {
  const prefix = prefixOf(program, call);
  const struct = structOf(program, call);
  if (prefix === undefined || !struct) return [];
  const style = optionNamed(optionsOfType(struct, "serde"), "rename_all");
  if (style && !PLAIN_STYLES.includes(optionText(style) ?? "")) return [];
  const { file, node } = struct;
  const declarations = declarationsIn(node).flatMap((field) => declarationOf(program, { file, node: field }, prefix));
  return [{ holder: placeIn(file, node), declarations }];
}

function find(program: Program): Schema[] {
  const calls = callsNamed(filesWith(program, RUST_FILES, SEARCH_WORDS, "envy"), LOADS);
  return refusingSharedRenames(calls.flatMap((call) => schemaOf(program, call)));
}

export const envy: SchemaLibrary = { searchWords: SEARCH_WORDS, find };
