// Classes that are filled from the environment and validated. https://docs.nestjs.com/techniques/configuration#custom-validate-function
import { detached } from "../../../collections";
import { isInside } from "../../../syntax/edits";
import { UPPER_CASE_KEY } from "../../parse/code-index";
import type { Program } from "../../program";
import { argumentsInFile, callsOf, nameAt, valueAt } from "../../semantics";
import { declarationsIn } from "../../semantics/classes";
import { asSetting } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import type { Located, SourceFile } from "../../parse/source-file";
import { keyOf, type Node, type NodeOf } from "../../parse/tree/nodes";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { scriptsThatMayApply } from "./candidates";
import type { Step } from "./chains";
import { validatorOfDecorators } from "./class-validator-values";
import { isEnvironment } from "./inputs";
import { isRefusal, type Validator, withoutClaims } from "./validator";

const NAME = "class-validator";
const FUNCTIONS = ["validate", "validateSync", "validateOrReject"];

/** With one of these, or a decorator that is not known, the checks may not see the value. */
const UNFOLLOWED = /\.(?:Transform|ValidateIf|Expose|Exclude)$|^(?!class-(?:validator|transformer)\.)/;

function stepsOf(program: Program, file: SourceFile, decorators: readonly Node[]): Step[] {
  return decorators.flatMap((call) => {
    const name = call.kind === "call" ? nameAt(file, call.callee) : "";
    if (call.kind !== "call" || !name.startsWith(`${NAME}.`)) return [];
    return { name: lastPart(name), given: program.argumentsOf({ file, node: call }).positional };
  });
}

/** What the program does with the errors is not followed. */
function judging({ run }: Validator): KeyDeclaration["judge"] {
  return (value) => {
    const outcome = value === "" ? undefined : run(value);
    return isRefusal(outcome) ? { ...outcome, stopsProgram: false } : undefined;
  };
}

function declarationOf(program: Program, file: SourceFile, field: NodeOf<"declaration">): KeyDeclaration[] {
  const { target, value, decorators = [] } = field;
  if (target.kind !== "name" || !UPPER_CASE_KEY.test(target.name)) return [];
  const steps = stepsOf(program, file, decorators);
  if (steps.length === 0) return [];
  const key = detached(target.name);
  const fallback = value && asSetting(valueAt({ file, node: value }));
  const names = decorators.map((each) => nameAt(file, each.kind === "call" ? each.callee : each));
  const whole = validatorOfDecorators(steps, program.testPattern);
  const validator = names.some((name) => UNFOLLOWED.test(name)) ? withoutClaims(whole) : whole;
  return [
    {
      key,
      path: file.path,
      start: target.start,
      end: target.end,
      library: NAME,
      property: [key],
      type: validator.type,
      members: validator.members,
      limits: validator.limits ?? [],
      fallback: fallback && detached(fallback),
      isRequired: false,
      documentation: detached(field.doc ?? ""),
      judge: judging(validator),
    },
  ];
}

/** Those that are given the environment, and those in the `validate` function of `ConfigModule`. */
function callsWithEnvironment(program: Program, file: SourceFile): Located<NodeOf<"call">>[] {
  const given = file.outline
    .all("call")
    .filter((node) => argumentsInFile({ file, node }).positional.some(isEnvironment));
  const options = callsOf(file, (name) => name.endsWith("ConfigModule.forRoot"));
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
  searchWords: [NAME],
  find: (program) =>
    (program.isAnywhere([NAME]) ? scriptsThatMayApply(program, FUNCTIONS) : [])
      .flatMap((file) => callsWithEnvironment(program, file))
      .flatMap((call) => schemasGivenTo(program, call)),
};
