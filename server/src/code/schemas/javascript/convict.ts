// https://github.com/mozilla/node-convict/tree/master/packages/convict#the-schema
import type { Program } from "../../program";
import * as checks from "./checks";
import type { Handover } from "./declarations";
import { fieldsInTree, unjudged, type Leaf } from "./fields";
import type { Call, Library } from "./handovers";
import { constantOf, constantsOf, ENVIRONMENT, propertyOf, type Term, textOf } from "./terms";
import { ANYTHING, oneOf, optional, sequence, type Validator } from "./validator";

const INTEGER = sequence(
  checks.changing((text) => parseInt(text, 10)),
  checks.INTEGER,
);
const NATURAL = sequence(INTEGER, checks.valueLimit("at least", 0));
const FORMATS = new Map<string, Validator>([
  ["int", INTEGER],
  ["integer", INTEGER],
  ["nat", NATURAL],
  ["port", { ...sequence(NATURAL, checks.valueLimit("at most", 65_535)), type: "port", limits: [] }],
  // These take any text: NaN is a number, and all but "false" is true.
  ["Number", { ...ANYTHING, type: "number" }],
  ["Boolean", { ...ANYTHING, type: "boolean" }],
  ["String", { ...ANYTHING, type: "string" }],
]);

function validatorOf(format: Term | undefined): Validator {
  if (format?.kind !== "list")
    return FORMATS.get((format?.kind === "external" ? format.name : textOf(format)) ?? "") ?? ANYTHING;
  // The type of the default decides how a text is converted before it is looked up.
  const members = constantsOf(format);
  return members?.every((each) => typeof each === "string") ? oneOf(members) : ANYTHING;
}

function leafOf(setting: Term): Leaf | undefined {
  const key = setting.kind === "object" ? propertyOf(setting, "env") : undefined;
  if (key?.kind !== "constant" || !key.place) return undefined;
  const validator = optional(validatorOf(propertyOf(setting, "format")), constantOf(propertyOf(setting, "default")));
  return { place: key.place, validator: { ...validator, documentation: textOf(propertyOf(setting, "doc")) } };
}

function handoversOf({ callee, given: [schema, options], ifThrown }: Call, program: Program): Handover[] {
  if (callee.kind !== "external" || callee.name !== "convict" || !schema) return [];
  const fields = fieldsInTree(schema, "convict", leafOf);
  const isValidated = program.textOf(callee.path)?.includes(".validate(") === true;
  const input = propertyOf(options, "env") ?? ENVIRONMENT;
  return [{ fields: isValidated ? fields : unjudged(fields), input, stopping: ifThrown }];
}

export const convict: Library = {
  name: "convict",
  clues: ['"convict"', "'convict'"],
  packages: /["']convict["']/,
  functions: /\bconvict\b/,
  readsItself: true,
  handoversOf,
};
