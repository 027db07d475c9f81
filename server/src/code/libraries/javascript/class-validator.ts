// Classes that are filled from the environment and validated. https://docs.nestjs.com/techniques/configuration#custom-validate-function
import { detached } from "../../../collections";
import { isInside } from "../../../syntax/edits";
import { UPPER_CASE_KEY } from "../../../values/key-names";
import type { SourceFile } from "../../parse/source-file";
import { keyOf, type Node, type NodeOf, nodesIn } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { argumentsInFile, callsOf, nameAt, valueAt } from "../../semantics";
import { declarationsIn } from "../../semantics/classes";
import { asSetting } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import { toDeclaration } from "../common/declaration";
import { type Call, classAt, placeIn } from "../common/syntax";
import { orEmpty, withoutClaims } from "../common/validator";
import type { KeyDeclaration, Schema, SchemaLibrary } from "../schema";
import { scriptsThatMayApply } from "./candidates";
import type { Step } from "./chains";
import { validatorOfDecorators } from "./class-validator-values";
import { isEnvironment } from "./inputs";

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

function declarationOf(program: Program, file: SourceFile, field: NodeOf<"declaration">): KeyDeclaration[] {
  const { target, value, decorators = [] } = field;
  if (target.kind !== "name" || !UPPER_CASE_KEY.test(target.name)) return [];
  const steps = stepsOf(program, file, decorators);
  if (steps.length === 0) return [];
  const key = detached(target.name);
  const fallback = value && asSetting(valueAt({ file, node: value }));
  const names = decorators.map((each) => nameAt(file, each.kind === "call" ? each.callee : each));
  const whole = orEmpty(validatorOfDecorators(steps, program.testPattern));
  return [
    toDeclaration({
      key,
      place: placeIn(file, target),
      library: NAME,
      property: [key],
      validator: names.some((name) => UNFOLLOWED.test(name)) ? withoutClaims(whole) : whole,
      // What the program does with the errors is not followed.
      stopsProgram: false,
      fallback: fallback && detached(fallback),
      documentation: detached(field.doc ?? ""),
    }),
  ];
}

/** Those that are given the environment, and those in the `validate` function of `ConfigModule`. */
function callsWithEnvironment(program: Program, file: SourceFile): Call[] {
  const given = file.outline
    .all("call")
    .filter((node) => argumentsInFile({ file, node }).positional.some(isEnvironment));
  const options = callsOf(file, (name) => name.endsWith("ConfigModule.forRoot"));
  const inValidators = file.outline
    .all("entry")
    .filter((entry) => keyOf(entry) === "validate" && options.some((call) => isInside(entry, call)))
    .map(({ value }) => program.follow({ file, node: value }))
    .flatMap((scope) =>
      nodesIn(scope.node).flatMap((node) => (node.kind === "call" ? { file: scope.file, node } : [])),
    );
  return [...given.map((node) => ({ file, node })), ...inValidators];
}

/** Any function may be the one that fills the class, since projects wrap class-transformer's in their own. */
function schemasGivenTo(program: Program, { file, node: call }: Call): Schema[] {
  const classes = call.positional.flatMap((node) => (node.kind === "name" && classAt(program, { file, node })) || []);
  return classes.map((type) => ({
    holder: placeIn(file, call),
    declarations: declarationsIn(type.node).flatMap((field) => declarationOf(program, type.file, field)),
  }));
}

export const classValidator: SchemaLibrary = {
  searchWords: [NAME],
  find: (program) =>
    (program.isAnywhere([NAME]) ? program.filesAt(scriptsThatMayApply(program, FUNCTIONS)) : [])
      .flatMap((file) => callsWithEnvironment(program, file))
      .flatMap((call) => schemasGivenTo(program, call)),
};
