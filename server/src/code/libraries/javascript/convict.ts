// https://github.com/mozilla/node-convict/tree/master/packages/convict#the-schema
import type { Program } from "../../program";
import { propertyOf } from "../../semantics";
import { constantOf, textOf } from "../../semantics/constants";
import { externalName } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { ANYTHING, optional, sequence, type Validator } from "../common/validator";
import type { Library, LibraryCall } from "./applications";
import { constantsOf } from "./chains";
import type { Application } from "./declarations";
import { fieldsInTree, type Leaf, unjudged } from "./fields";
import { ENVIRONMENT } from "./inputs";
import { placeOfLiteral } from "./places";

const TO_INTEGER = checks.changing((text) => parseInt(text, 10));
const INTEGER = sequence(TO_INTEGER, checks.INTEGER);
const NATURAL = sequence(INTEGER, checks.valueLimit("at least", 0));
const FORMATS = checks.table({
  "int integer": INTEGER,
  nat: NATURAL,
  port: { ...sequence(NATURAL, checks.valueLimit("at most", 65_535)), type: "port", limits: [] },
  // These take any text: NaN is a number, and all but "false" is true.
  Number: checks.anything("number"),
  Boolean: checks.anything("boolean"),
  String: checks.anything("string"),
});

function validatorOf(format: Value | undefined): Validator {
  if (format?.kind === "list") return checks.oneOfTexts(constantsOf(format)) ?? ANYTHING;
  return FORMATS.get(externalName(format) ?? textOf(format) ?? "") ?? ANYTHING;
}

function leafOf(setting: Value): Leaf | undefined {
  const place = setting.kind === "object" ? placeOfLiteral(propertyOf(setting, "env")) : undefined;
  if (!place) return undefined;
  const validator = optional(validatorOf(propertyOf(setting, "format")), constantOf(propertyOf(setting, "default")));
  return { place, validator: { ...validator, documentation: textOf(propertyOf(setting, "doc")) } };
}

function applicationsOf({ callee, given: [schema, options], ifThrown }: LibraryCall, program: Program): Application[] {
  if (callee.kind !== "external" || callee.name !== "convict" || !schema) return [];
  const fields = fieldsInTree(schema, "convict", leafOf);
  const isValidated = program
    .fileAt(callee.importer)
    ?.outline.all("member")
    .some(({ name }) => name === "validate");
  const input = propertyOf(options, "env") ?? ENVIRONMENT;
  return [{ fields: isValidated ? fields : unjudged(fields), input, stopping: ifThrown }];
}

export const convict: Library = {
  functions: ["convict"],
  importWords: ["convict"],
  readsEnvironment: true,
  applicationsOf,
};
