// https://github.com/ilyakaznacheev/cleanenv
import type { Located, SourceFile } from "../../parse/source-file";
import type { Program } from "../../program";
import { textOf } from "../../semantics/constants";
import { afterPrefix, REFUSED, replacing } from "../common/renames";
import { argumentAt, type Call, callsNamed } from "../common/syntax";
import type { SchemaLibrary } from "../schema";
import { mayBeFilled, structOf } from "./calls";
import { hasMethod, partsOf, tagText } from "./fields";
import { type Loading, structLibrary } from "./struct-library";

const READ = /^github\.com\/ilyakaznacheev\/cleanenv\.Read(?:Env|Config)$/;

/** YAML and the like can give a required field its value. */
function readsOtherFormat(program: Program, call: Call): boolean {
  const path = call.node.positional.length > 1 ? argumentAt(call, 0) : undefined;
  return path !== undefined && !textOf(program.valueOf(path))?.endsWith(".env");
}

/** The struct's `Update` method runs first, and may fill any field. */
function mayUpdateItself(program: Program, target: Located | undefined): boolean {
  const struct = target && structOf(program, target);
  return struct !== undefined && hasMethod(program, struct, ["Update"]);
}

function loadingOf(program: Program, call: Call, files: readonly SourceFile[]): Loading {
  const target = argumentAt(call, call.node.positional.length - 1);
  const hasOtherSource = callsNamed(files, READ).some((each) => readsOtherFormat(program, each));
  const isEmpty = !hasOtherSource && !mayBeFilled(program, target) && !mayUpdateItself(program, target);
  const read: Loading["read"] = (field, prefix) => ({
    namings: partsOf(field, "env")
      .filter(({ text }) => text !== "")
      .map((part) => ({
        key: prefix + part.text,
        place: part,
        rename: field.tagPlace ? afterPrefix(prefix, replacing(part)) : REFUSED,
      })),
    fallback: tagText(field, "env-default"),
    isRequired: isEmpty && field.tags.has("env-required"),
    passesOverEmpty: false,
    parsing: { base: 0, intBits: 64, separator: tagText(field, "env-separator") ?? "," },
    description: tagText(field, "env-description"),
  });
  const enter: Loading["enter"] = (field, prefix) =>
    field.isPointer ? undefined : { prefix: prefix + (tagText(field, "env-prefix") ?? ""), isSure: true };
  return { target, prefix: "", read, enter };
}

export const cleanenv: SchemaLibrary = structLibrary({
  name: "cleanenv",
  searchWords: ["ilyakaznacheev/cleanenv"],
  tag: "env",
  calls: READ,
  loadingOf,
});
