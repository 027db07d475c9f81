// For libraries that take the schema of a value from any other. https://standardschema.dev
import type { Program } from "../../program";
import type { Term } from "./terms";
import { valibotValidator } from "./valibot";
import type { Validator } from "./validator";
import { zodValidator } from "./zod-values";

export function standardValidator(term: Term, program: Program): Validator {
  const validator = valibotValidator(term, program);
  return validator.type ? validator : zodValidator(term, program);
}
