// TypeBox's own `Value` functions: https://github.com/sinclairzx81/typebox
import { externalName } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import * as checks from "../common/checks";
import { sequence, UNCHANGED, UNTOLD, type Validator } from "../common/validator";
import type { Library, LibraryCall } from "./applications";
import type { Application } from "./declarations";
import { fieldsOfTypeBox, type Types } from "./json-schema";

const FUNCTION = /^(?:@sinclair\/typebox|typebox)\/value\.(?:Value\.|default\.)?(\w+)$/;
const STOPPING = ["Parse", "Decode", "Assert"];
/** These give back what they are given, with changes that lose no value. */
const PREPARING = ["Convert", "Default", "Clean", "Clone"];

/** It makes 1 and 0 of the two booleans. Only version 1 makes 0 of an empty text. */
function toNumber(round: (number: number) => number): Validator {
  return {
    run: (value) => (/^(?:true|false|)$/i.test(String(value)) ? UNTOLD : round(Number(value))),
  };
}

/** Some functions convert only in one of the two versions, so each is taken to convert. */
const TYPES: Types = new Map([
  ["string", UNCHANGED],
  ["number", sequence(toNumber(Number), { ...checks.FINITE, type: "number" })],
  ["integer", sequence(toNumber(Math.trunc), checks.INTEGER)],
  ["boolean", checks.booleanWords(["true", "1"], ["false", "0", "-0"], (word) => word.toLowerCase())],
]);

function functionOf(callee: Value): string {
  return FUNCTION.exec(externalName(callee) ?? "")?.[1] ?? "";
}

function applicationsOf({ callee, given, ifThrown, ifReported }: LibraryCall): Application[] {
  const name = functionOf(callee);
  if (!STOPPING.includes(name) && name !== "Check") return [];
  // A list of operations, or of the types that the schema refers to, may come before the value.
  const fields = fieldsOfTypeBox(given.at(-2), "TypeBox", TYPES);
  const input = unprepared(given.at(-1));
  return fields && input ? [{ fields, input, stopping: name === "Check" ? ifReported : ifThrown }] : [];
}

function unprepared(value: Value | undefined): Value | undefined {
  const isPrepared = value?.kind === "call" && PREPARING.includes(functionOf(value.callee));
  return isPrepared ? unprepared(value.arguments.positional.at(-1)) : value;
}

export const typebox: Library = { importWords: ["typebox"], functions: [...STOPPING, "Check"], applicationsOf };
