// Classes that are filled from the environment and validated. https://docs.nestjs.com/techniques/configuration#custom-validate-function
import { UPPER_CASE_KEY } from "../..";
import type { Located, Program } from "../../program";
import type { SourceFile } from "../../source-file";
import { detached } from "../../text-search";
import { keyOf, type Node, type NodeOf } from "../../tree/nodes";
import { asSetting, declarationsIn, lastPart } from "../common/constants";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { candidatesOf, HANDOVER_CLUES, type Marks } from "./candidates";
import { isWithin } from "./functions";

const NAME = "class-validator";
const MARKS: Marks = {
  clues: HANDOVER_CLUES,
  packages: /["']class-validator["']/,
  functions: /\bvalidate(?:Sync|OrReject)?\(/,
};
const TYPES = new Map([
  ["IsEnum", "enum"],
  ["IsIn", "enum"],
  ["IsInt", "integer"],
  ["IsPort", "port"],
  ["IsNumber", "number"],
  ["IsNumberString", "number"],
  ["IsBoolean", "boolean"],
  ["IsBooleanString", "boolean"],
  ["IsUrl", "URL"],
  ["IsEmail", "email"],
  ["IsString", "string"],
]);

/** What a value becomes depends on the compiler's metadata and on the options of two libraries. */
const makesNoClaim = (): undefined => undefined;

function declarationOf(file: SourceFile, field: NodeOf<"declaration">): KeyDeclaration[] {
  const { target, value, decorators = [] } = field;
  const checks = decorators
    .map((each) => file.names.of(each.kind === "call" ? each.callee : each))
    .filter((name) => name.startsWith(`${NAME}.`))
    .map(lastPart);
  if (target.kind !== "name" || !UPPER_CASE_KEY.test(target.name) || checks.length === 0) return [];
  const key = detached(target.name);
  const fallback = value && asSetting(file.evaluator.valueOf(value));
  return [
    {
      key,
      path: file.path,
      start: target.start,
      end: target.end,
      library: NAME,
      property: [key],
      type: [...TYPES].find(([check]) => checks.includes(check))?.[1],
      limits: [],
      fallback: fallback && detached(fallback),
      isRequired: false,
      documentation: detached(field.doc ?? ""),
      judge: makesNoClaim,
    },
  ];
}

/** Those that are given the environment, and those in the `validate` function of `ConfigModule`. */
function callsWithEnvironment(program: Program, file: SourceFile): Located<NodeOf<"call">>[] {
  const isEnvironment = (node: Node): boolean =>
    node.kind === "object"
      ? node.entries.some((entry) => entry.kind === "spread" && isEnvironment(entry.value))
      : file.names.of(node) === "process.env";
  const given = file.outline.all("call").filter(({ positional }) => positional.some(isEnvironment));
  const options = file.callsOf((name) => name.endsWith("ConfigModule.forRoot"));
  const inValidators = file.outline
    .all("entry")
    .filter((entry) => keyOf(entry) === "validate" && options.some((call) => isWithin(entry, call)))
    .map(({ value }) => program.follow({ file, node: value }))
    .flatMap(({ file: home, node: scope }) =>
      home.outline.all("call").flatMap((node) => (isWithin(node, scope) ? { file: home, node } : [])),
    );
  return [...given.map((node) => ({ file, node })), ...inValidators];
}

function schemasGivenTo(program: Program, call: Located<NodeOf<"call">>): Schema[] {
  return call.node.positional
    .filter(({ kind }) => kind === "name")
    .flatMap((argument) => {
      const { file, node } = program.follow({ file: call.file, node: argument });
      const fields = node.kind === "class" ? declarationsIn(node) : [];
      const declarations = fields.flatMap((field) => declarationOf(file, field));
      const holder = { path: call.file.path, start: call.node.start, end: call.node.end };
      return declarations.length > 0 ? { declarations, holder } : [];
    });
}

export const classValidator: SchemaLibrary = {
  name: NAME,
  clues: MARKS.clues,
  find: (program) =>
    candidatesOf(program, MARKS)
      .flatMap((path) => program.fileAt(path) ?? [])
      .flatMap((file) => callsWithEnvironment(program, file))
      .flatMap((call) => schemasGivenTo(program, call)),
};
