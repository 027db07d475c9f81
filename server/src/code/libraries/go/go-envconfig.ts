// https://github.com/sethvargo/go-envconfig
import type { Program } from "../../program";
import { argumentAt, type Call } from "../common/syntax";
import type { SchemaLibrary } from "../schema";
import { mayBeFilled } from "./calls";
import { type Field, flagsOf, tagText } from "./fields";
import { type Loading, namedBy, structLibrary } from "./struct-library";
import { USUAL_PARSING } from "./values";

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
  const isEmpty = !mayBeFilled(program, target);
  return {
    target,
    prefix: "",
    read: (field, prefix) => ({
      namings: namedBy(field, "env", prefix),
      fallback: fallbackOf(field),
      isRequired: isEmpty && flagsOf(field, "env").includes("required"),
      passesOverEmpty: true,
      parsing: isJudged ? USUAL_PARSING : undefined,
    }),
    enter: (field, prefix) => ({ prefix: prefix + prefixOf(field), isSure: true }),
  };
}

export const goEnvconfig: SchemaLibrary = structLibrary({
  name: "go-envconfig",
  searchWords: ["sethvargo/go-envconfig"],
  tag: "env",
  calls: PROCESS,
  loadingOf,
});
