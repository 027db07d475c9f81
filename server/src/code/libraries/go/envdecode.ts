// https://github.com/joeshaw/envdecode
import type { Program } from "../../program";
import { nameAt } from "../../semantics";
import { argumentAt, type Call } from "../common/syntax";
import type { SchemaLibrary } from "../schema";
import { flagsOf } from "./fields";
import { type Loading, namedBy, structLibrary } from "./struct-library";
import { USUAL_PARSING } from "./values";

const DECODE = /^github\.com\/joeshaw\/envdecode\.(?:Must)?(?:Strict)?Decode$/;
const DEFAULT = "default=";

function loadingOf(_program: Program, call: Call): Loading {
  const isStrict = nameAt(call.file, call.node.callee).includes("Strict");
  const read: Loading["read"] = (field) => {
    const options = flagsOf(field, "env");
    return {
      namings: namedBy(field, "env", ""),
      fallback: options.find((option) => option.startsWith(DEFAULT))?.slice(DEFAULT.length),
      isRequired: options.includes("required"),
      emptyIsMissing: true,
      passesOverEmpty: true,
      parsing: isStrict || options.includes("strict") ? USUAL_PARSING : undefined,
    };
  };
  return {
    target: argumentAt(call, 0),
    prefix: "",
    read,
    enter: (field) => ({ prefix: "", isSure: !field.isPointer }),
  };
}

export const envdecode: SchemaLibrary = structLibrary({
  name: "envdecode",
  searchWords: ["joeshaw/envdecode"],
  tag: "env",
  calls: DECODE,
  loadingOf,
});
