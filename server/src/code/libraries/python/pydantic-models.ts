// A pydantic class with all that it inherits: its options, fields and validators.
import { isInside } from "../../../syntax/edits";
import type { Located } from "../../parse/source-file";
import { keyOf, type Node, type NodeOf } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { valueAt } from "../../semantics";
import { type Class, declarationsIn, declaredName } from "../../semantics/classes";
import { constantOf, textOf } from "../../semantics/constants";
import { UNKNOWN, type Value } from "../../semantics/value";
import { callAt } from "../../source-facts";
import * as checks from "../common/checks";
import { type Call, classAt, keywordArgument, nameOfExpression } from "../common/syntax";
import { defines, type Lineage, lineageOf } from "./classes";
import { type FieldType, knownName, TypeReader } from "./pydantic-types";

export interface Field extends Located<NodeOf<"declaration">> {
  readonly name: string;
  readonly type: FieldType;
  /** Its `Field(...)` calls: as its value, then in its annotation. */
  readonly calls: readonly Call[];
}

export interface Model {
  readonly lineage: Lineage;
  readonly isVersion1: boolean;
  /** `*` is among them if some could not be followed. */
  readonly options: ReadonlyMap<string, Value>;
  readonly fields: readonly Field[];
  /** The fields whose values the project's code sees before pydantic does; `*` for all. */
  readonly preprocessed: ReadonlySet<string>;
  /** It may load its values in a way of its own. */
  readonly isCustom: boolean;
}

const KNOWN_BASE = /^(?:pydantic.*\.Base(?:Model|Settings)|abc\.ABC|typing\.Generic|object)$/;
const VERSION_1_BASE = /^pydantic\.(?:v1\.)?(?:env_settings\.)?BaseSettings$/;
const CUSTOM_LOADING = ["__init__", "__new__", "settings_customise_sources"];
const CUSTOM_OPTIONS = ["customise_sources", "parse_env_var", "json_loads", "prepare_field", "fields"];
const VALIDATORS = new Set(["validator", "field_validator", "root_validator", "model_validator"]);
const LITERAL_TYPES: Partial<Record<Value["kind"], string>> = { text: "string", number: "number", boolean: "boolean" };

export function isSettings({ foreign }: Lineage): boolean {
  return foreign.some((name) => name.startsWith("pydantic") && name.endsWith(".BaseSettings"));
}

export function modelOf(program: Program, own: Class): Model {
  const lineage = lineageOf(program, own);
  const isVersion1 = lineage.foreign.some((name) => VERSION_1_BASE.test(name));
  const options = new Map(lineage.classes.flatMap((each) => optionsOf(program, each)));
  const inherited = lineage.classes.flatMap((each) => fieldsOf(program, each, isVersion1));
  const fields = new Map(inherited.map((field) => [field.name, field]));
  const preprocessed = new Set(lineage.classes.flatMap(preprocessedIn));
  const isCustom =
    defines(lineage, ...CUSTOM_LOADING) ||
    [...CUSTOM_OPTIONS, "*"].some((name) => options.has(name)) ||
    !lineage.foreign.every((name) => KNOWN_BASE.test(name));
  if (isCustom) preprocessed.add("*");
  return { lineage, isVersion1, options, fields: [...fields.values()], preprocessed, isCustom };
}

/** A keyword argument of its `Field(...)`. */
export function argumentOf({ calls }: Field, name: string): Located | undefined {
  return calls.map((call) => keywordArgument(call, name)).find(Boolean);
}

type Option = [name: string, value: Value];

export function optionsAmong(program: Program, { file }: Located, entries: readonly Node[]): Option[] {
  return entries.flatMap((entry): Option[] => {
    if (entry.kind === "entry") return [[keyOf(entry) ?? "*", program.valueOf({ file, node: entry.value })]];
    return entry.kind === "spread" ? [["*", UNKNOWN]] : [];
  });
}

function optionsOf(program: Program, own: Class): Option[] {
  const options = declarationsIn(own.node).flatMap((member): Option[] => {
    const name = declaredName(member);
    if (!member.value || (name !== "model_config" && name !== "Config")) return [];
    const config = program.follow({ file: own.file, node: member.value });
    const inner = classAt(program, config);
    if (inner) return lineageOf(program, inner).classes.flatMap((each) => attributesOf(program, each));
    if (config.node.kind === "object") return optionsAmong(program, config, config.node.entries);
    if (config.node.kind !== "call" || !/dict\(\)$/i.test(nameOfExpression(config))) return [["*", UNKNOWN]];
    return optionsAmong(program, config, config.node.named);
  });
  return [...options, ...optionsAmong(program, own, own.node.bases)];
}

function attributesOf(program: Program, { file, node }: Class): Option[] {
  const valueOf = (value: Node | undefined): Value => (value ? program.valueOf({ file, node: value }) : UNKNOWN);
  return declarationsIn(node).map((each) => [declaredName(each) ?? "*", valueOf(each.value)]);
}

function fieldsOf(program: Program, { file, node: own }: Class, isVersion1: boolean): Field[] {
  return declarationsIn(own).flatMap((node): Field[] => {
    const { type: annotation, value } = node;
    const name = declaredName(node) ?? "_";
    if (name.startsWith("_") || name === "model_config") return [];
    const outermost = annotation?.kind === "index" ? annotation.object : annotation;
    if (outermost && ["ClassVar", "Final"].includes(knownName({ file, node: outermost }))) return [];
    const isCall = value?.kind === "call" && knownName({ file, node: value.callee }) === "Field";
    // Version 1 takes the type from the default.
    const inferred = isVersion1 && value ? LITERAL_TYPES[valueAt({ file, node: value }).kind] : undefined;
    if (!annotation && !inferred && !isCall) return [];
    const type: FieldType = annotation
      ? new TypeReader(program).read({ file, node: annotation })
      : { validator: checks.anything(inferred) };
    const calls = [...(isCall ? [{ file, node: value }] : []), ...(type.field ? [type.field] : [])];
    return [{ file, node, name, type, calls }];
  });
}

function preprocessedIn({ file, node: own }: Class): string[] {
  const calls = file.outline.all("call").filter((call) => isInside(call, own));
  return calls.flatMap((call) => {
    const name = knownName({ file, node: call.callee });
    if (!VALIDATORS.has(name)) return [];
    const { positional, named } = callAt(file, call);
    const pre = named.get("pre");
    const isAfter = named.has("mode") ? textOf(named.get("mode")) === "after" : true;
    if (isAfter && (!pre || constantOf(pre) === false)) return [];
    return positional.length > 0 ? positional.map((each) => textOf(each) ?? "*") : ["*"];
  });
}
