// For libraries that take the schema of a value from any other. https://standardschema.dev
import type { Program } from "../../program";
import type { Value } from "../../semantics/value";
import type { Validator } from "../common/validator";
import { valibotValidator } from "./valibot";
import { zodValidator } from "./zod-values";

export function standardValidator(schema: Value, program: Program): Validator {
  const validator = valibotValidator(schema, program);
  return validator.type ? validator : zodValidator(schema, program);
}
