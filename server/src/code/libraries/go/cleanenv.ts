// https://github.com/ilyakaznacheev/cleanenv
import type { Program } from "../../program";
import { textOf } from "../../semantics/constants";
import type { Located } from "../../parse/source-file";
import { afterPrefix, REFUSED, replacing } from "../common/renames";
import type { SchemaLibrary } from "../schema";
import { type Call, mayBeFilled, structOf } from "./calls";
import { partsOf, tagText } from "./fields";
import { argumentAt, callsNamed, type Loading, structLibrary } from "./struct-library";

const READ = /^github\.com\/ilyakaznacheev\/cleanenv\.Read(?:Env|Config)$/;

/** YAML and the like can give a required field its value. */
function readsOtherFormat(program: Program, call: Call): boolean {
  const path = call.node.positional.length > 1 ? argumentAt(call, 0) : undefined;
  return path !== undefined && !textOf(program.valueOf(path))?.endsWith(".env");
}

/** The struct's `Update` method runs first, and may fill any field. */
function mayUpdateItself(program: Program, target: Located): boolean {
  const path = structOf(program, target)?.file.path;
  return path !== undefined && /\) Update\(\) /.test(program.textOf(path) ?? "");
}

function loadingOf(program: Program, call: Call, hasOtherSource: boolean): Loading {
  const target = argumentAt(call, call.node.positional.length - 1);
  const isEmpty =
    !hasOtherSource && target !== undefined && !mayBeFilled(program, target) && !mayUpdateItself(program, target);
  const read: Loading["read"] = (field, prefix) => ({
    namings: partsOf(field, "env")
      .filter(({ text }) => text !== "")
      .map((span) => ({
        key: prefix + span.text,
        span,
        rename: field.tagPlace ? afterPrefix(prefix, replacing(span)) : REFUSED,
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
  loadingsIn(program, files) {
    const calls = callsNamed(files, READ);
    const hasOtherSource = calls.some((call) => readsOtherFormat(program, call));
    return calls.map((call) => ({ call, loading: loadingOf(program, call, hasOtherSource) }));
  },
});
