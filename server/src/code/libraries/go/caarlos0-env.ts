// https://github.com/caarlos0/env
import type { Program } from "../../program";
import { entriesOf, nameAt } from "../../semantics";
import { asSetting, constant } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import { argumentAt, type Call, valueIfGiven } from "../common/syntax";
import type { SchemaLibrary } from "../schema";
import { type Field, flagsOf, tagText } from "./fields";
import { type FieldReading, type Loading, namedBy, structLibrary } from "./struct-library";

const PARSE = /^github\.com\/caarlos0\/env(?:\/v\d+)?\.Parse(?:As)?(?:WithOptions|WithFuncs)?$/;
const UNDERSTOOD_OPTIONS = new Set(["Prefix", "TagName", "RequiredIfNoDef", "UseFieldNameByDefault", "OnSet"]);

/** `HTTPPort` gives `HTTP_PORT`. A last letter never starts a word. */
function keyOfField(name: string): string {
  const wordStart = /(?<=.)(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z].)/g;
  return name.replaceAll("_", "").replace(wordStart, "_").toUpperCase();
}

function loadingOf(program: Program, call: Call): Loading | undefined {
  const { file, node } = call;
  const { callee } = node;
  const target = callee.kind === "index" ? { file, node: callee.index } : argumentAt(call, 0);
  const hasParsers = lastPart(nameAt(file, callee)) === "ParseWithFuncs";
  const given = valueIfGiven(program, argumentAt(call, (callee.kind === "index" ? 0 : 1) + (hasParsers ? 1 : 0)));
  if (given && given.kind !== "object") return undefined;
  const options = given ? entriesOf(given) : new Map<string, Value>();
  const option = (name: string, usual = ""): string | undefined => asSetting(options.get(name) ?? constant(usual));
  const prefix = option("Prefix");
  const tag = option("TagName", "env");
  if (prefix === undefined || tag === undefined) return undefined;
  const isUnderstood = !hasParsers && [...options.keys()].every((name) => UNDERSTOOD_OPTIONS.has(name));
  const derivesNames = option("UseFieldNameByDefault") === "true";
  const requiresAll = option("RequiredIfNoDef") === "true";

  const read = (field: Field, before: string): FieldReading => {
    const flags = flagsOf(field, tag);
    const isJudged = isUnderstood && !flags.includes("file") && !flags.includes("expand");
    return {
      namings: flags.includes("-") ? [] : namedBy(field, tag, before, derivesNames ? keyOfField(field.name) : ""),
      fallback: tagText(field, "envDefault"),
      isRequired: isUnderstood && (requiresAll || flags.includes("required") || flags.includes("notEmpty")),
      emptyIsMissing: flags.includes("notEmpty"),
      passesOverEmpty: true,
      parsing: isJudged ? { base: 10, intBits: 32, separator: tagText(field, "envSeparator") ?? "," } : undefined,
    };
  };
  const enter: Loading["enter"] = (field, before) => {
    if (tagText(field, tag) === "-") return undefined;
    // A nil pointer is passed over.
    const isSure = !field.isPointer || flagsOf(field, tag).includes("init");
    return { prefix: before + (tagText(field, "envPrefix") ?? ""), isSure };
  };
  return { target, prefix, read, enter };
}

export const caarlos0Env: SchemaLibrary = structLibrary({
  name: "caarlos0/env",
  searchWords: ["caarlos0/env"],
  tag: "env",
  calls: PARSE,
  loadingOf,
});
