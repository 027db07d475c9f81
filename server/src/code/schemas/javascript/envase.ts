// https://github.com/CatchMe2/envase
import type { Program } from "../../program";
import { HANDOVER_CLUES } from "./candidates";
import type { Handover } from "./declarations";
import { fieldsInTree, type Leaf } from "./fields";
import type { Call, Library } from "./handovers";
import { standardValidator } from "./standard-schema";
import { chainOf, propertyOf, type Term } from "./terms";

function leafOf(term: Term, program: Program): Leaf | undefined {
  const call = chainOf(term)?.first;
  const [key, schema] = call?.name === "envase.envvar" ? call.given : [];
  if (key?.kind !== "constant" || !key.place || !schema) return undefined;
  return { place: key.place, validator: standardValidator(schema, program) };
}

function handoversOf({ callee, given: [input, second], ifThrown }: Call, program: Program): Handover[] {
  if (callee.kind !== "external" || !/^envase\.(?:parseEnv|createConfig)$/.test(callee.name)) return [];
  const schema = callee.name.endsWith("parseEnv") ? second : propertyOf(second, "schema");
  if (!input || !schema) return [];
  return [{ fields: fieldsInTree(schema, "envase", (term) => leafOf(term, program)), input, stopping: ifThrown }];
}

export const envase: Library = {
  name: "envase",
  clues: HANDOVER_CLUES,
  packages: /["']envase["']/,
  functions: /\b(?:parseEnv|createConfig)\b/,
  handoversOf,
};
