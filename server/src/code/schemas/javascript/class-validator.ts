// Classes that are filled from the environment and validated. https://docs.nestjs.com/techniques/configuration#custom-validate-function
import { UPPER_CASE_KEY } from "../..";
import { isInside } from "../../../syntax/edits";
import { nodesIn } from "../../holders/structure";
import type { Located, Program } from "../../program";
import type { SourceFile } from "../../source-file";
import { detached } from "../../text-search";
import { keyOf, type Node, type NodeOf } from "../../tree/nodes";
import { asSetting, declarationsIn, lastPart, wholeText } from "../common/constants";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { candidatesOf, HANDOVER_CLUES, type Marks } from "./candidates";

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

/** With one of these, or a decorator that is not known, the checks may not see the value. */
const UNFOLLOWED = /\.(?:Transform|ValidateIf|Expose|Exclude)$|^(?!class-(?:validator|transformer)\.)/;

/** Those of `@IsEnum(Mode)` or `@IsIn(["a", "b"])`, if all of them are texts. */
function membersOf(program: Program, file: SourceFile, decorators: readonly Node[]): string[] | undefined {
  const call = decorators.find((each) => each.kind === "call" && /\.Is(?:Enum|In)$/.test(file.names.of(each.callee)));
  const given = call?.kind === "call" ? call.positional[0] : undefined;
  if (!given) return undefined;
  const { file: home, node } = program.follow({ file, node: given });
  const ofEnum = node.kind === "class" ? declarationsIn(node).map(({ value }) => value) : [];
  const items = node.kind === "list" ? node.items : ofEnum;
  const texts = items.flatMap((item) => wholeText(item && home.evaluator.valueOf(item)) ?? []);
  return texts.length > 0 && texts.length === items.length ? texts.map(detached) : undefined;
}

/** Only what is refused however the value is converted. What the program does with the errors is not followed. */
function judging(type: string | undefined, members: readonly string[] | undefined): KeyDeclaration["judge"] {
  return (value) => {
    if (value === "") return undefined;
    if (members && !members.includes(value))
      return { expected: `one of ${members.join(", ")}`, about: "member", stopsProgram: false };
    if (type === "integer" && !Number.isInteger(Number(value)))
      return { expected: "a whole number", about: "number", stopsProgram: false };
    if (type === "number" && Number.isNaN(Number(value)))
      return { expected: "a number", about: "number", stopsProgram: false };
    return undefined;
  };
}

function declarationOf(program: Program, file: SourceFile, field: NodeOf<"declaration">): KeyDeclaration[] {
  const { target, value, decorators = [] } = field;
  const names = decorators.map((each) => file.names.of(each.kind === "call" ? each.callee : each));
  const checks = names.filter((name) => name.startsWith(`${NAME}.`)).map(lastPart);
  if (target.kind !== "name" || !UPPER_CASE_KEY.test(target.name) || checks.length === 0) return [];
  const key = detached(target.name);
  const fallback = value && asSetting(file.evaluator.valueOf(value));
  const type = [...TYPES].find(([check]) => checks.includes(check))?.[1];
  const hasOptions = decorators.flatMap(nodesIn).some((node) => node.kind === "entry" && keyOf(node) !== "message");
  const isJudged = !hasOptions && !names.some((name) => UNFOLLOWED.test(name));
  const members = isJudged ? membersOf(program, file, decorators) : undefined;
  return [
    {
      key,
      path: file.path,
      start: target.start,
      end: target.end,
      library: NAME,
      property: [key],
      type,
      members,
      limits: [],
      fallback: fallback && detached(fallback),
      isRequired: false,
      documentation: detached(field.doc ?? ""),
      judge: judging(isJudged ? type : undefined, members),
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
    .filter((entry) => keyOf(entry) === "validate" && options.some((call) => isInside(entry, call)))
    .map(({ value }) => program.follow({ file, node: value }))
    .flatMap(({ file: home, node: scope }) =>
      home.outline.all("call").flatMap((node) => (isInside(node, scope) ? { file: home, node } : [])),
    );
  return [...given.map((node) => ({ file, node })), ...inValidators];
}

function schemasGivenTo(program: Program, call: Located<NodeOf<"call">>): Schema[] {
  return call.node.positional
    .filter(({ kind }) => kind === "name")
    .flatMap((argument) => {
      const { file, node } = program.follow({ file: call.file, node: argument });
      const fields = node.kind === "class" ? declarationsIn(node) : [];
      const declarations = fields.flatMap((field) => declarationOf(program, file, field));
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
