// https://github.com/sethvargo/go-envconfig
import type { Program } from "../../program";
import type { SchemaLibrary } from "../schema";
import { type Call, mayBeFilled } from "./calls";
import { type Field, partsOf, tagText } from "./fields";
import { argumentAt, callsNamed, type Loading, namedBy, structLibrary } from "./struct-library";

const PROCESS = /^github\.com\/sethvargo\/go-envconfig(?:\/pkg\/envconfig)?\.(?:Must)?Process$/;

/** A default takes the rest of the tag, commas and all. */
function fallbackOf(field: Field): string | undefined {
  return /,\s*default=(.+)/.exec(tagText(field, "env") ?? "")?.[1];
}

function prefixOf(field: Field): string {
  return /,\s*prefix=([^,]*)/.exec(tagText(field, "env") ?? "")?.[1] ?? "";
}

function loadingOf(program: Program, call: Call): Loading {
  const target = argumentAt(call, 1);
  // Further arguments change the values, and a field that has a value is not read.
  const isJudged = call.node.positional.length === 2;
  const isEmpty = target !== undefined && !mayBeFilled(program, target);
  return {
    target,
    prefix: "",
    read: (field, prefix) => ({
      namings: namedBy(field, "env", prefix),
      fallback: fallbackOf(field),
      isRequired: isEmpty && partsOf(field, "env").some(({ text }) => text === "required"),
      passesOverEmpty: true,
      parsing: isJudged ? { base: 0, intBits: 64 } : undefined,
    }),
    enter: (field, prefix) => ({ prefix: prefix + prefixOf(field), isSure: true }),
  };
}

export const goEnvconfig: SchemaLibrary = structLibrary({
  name: "go-envconfig",
  searchWords: ["sethvargo/go-envconfig"],
  tag: "env",
  loadingsIn: (program, files) =>
    callsNamed(files, PROCESS).map((call) => ({ call, loading: loadingOf(program, call) })),
});
