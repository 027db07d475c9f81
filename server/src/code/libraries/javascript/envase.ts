// https://github.com/CatchMe2/envase
import type { Program } from "../../program";
import { propertyOf } from "../../semantics";
import { externalName } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import type { Library, LibraryCall } from "./applications";
import { chainOf } from "./chains";
import type { Application } from "./declarations";
import { fieldsInTree, type Leaf } from "./fields";
import { placeOfLiteral } from "./places";
import { standardValidator } from "./standard-schema";

function leafOf(setting: Value, program: Program): Leaf | undefined {
  const call = chainOf(setting)?.first;
  const [key, schema] = call?.name === "envase.envvar" ? call.given : [];
  const place = placeOfLiteral(key);
  return place && schema && { place, validator: standardValidator(schema, program) };
}

function applicationsOf({ callee, given: [input, second], ifThrown }: LibraryCall, program: Program): Application[] {
  const name = externalName(callee);
  if (name !== "envase.parseEnv" && name !== "envase.createConfig") return [];
  const schema = name === "envase.parseEnv" ? second : propertyOf(second, "schema");
  if (!input || !schema) return [];
  return [{ fields: fieldsInTree(schema, "envase", (setting) => leafOf(setting, program)), input, stopping: ifThrown }];
}

export const envase: Library = { importWords: ["envase"], functions: ["parseEnv", "createConfig"], applicationsOf };
