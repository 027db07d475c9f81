// https://github.com/joeshaw/envdecode
import { nameAt } from "../../semantics";
import type { SchemaLibrary } from "../schema";
import type { Call } from "./calls";
import { partsOf } from "./fields";
import { argumentAt, callsNamed, type Loading, namedBy, structLibrary } from "./struct-library";

const DECODE = /^github\.com\/joeshaw\/envdecode\.(?:Must)?(?:Strict)?Decode$/;
const DEFAULT = "default=";

function loadingOf(call: Call): Loading {
  const isStrict = nameAt(call.file, call.node.callee).includes("Strict");
  const read: Loading["read"] = (field) => {
    const options = partsOf(field, "env")
      .slice(1)
      .map(({ text }) => text);
    return {
      namings: namedBy(field, "env", ""),
      fallback: options.find((option) => option.startsWith(DEFAULT))?.slice(DEFAULT.length),
      isRequired: options.includes("required"),
      emptyIsMissing: true,
      passesOverEmpty: true,
      parsing: isStrict || options.includes("strict") ? { base: 0, intBits: 64 } : undefined,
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
  loadingsIn: (_program, files) => callsNamed(files, DECODE).map((call) => ({ call, loading: loadingOf(call) })),
});
