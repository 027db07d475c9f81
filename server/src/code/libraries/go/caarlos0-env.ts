// https://github.com/caarlos0/env
import type { Program } from "../../program";
import { entriesOf, nameAt } from "../../semantics";
import { asSetting } from "../../semantics/constants";
import { lastPart } from "../../semantics/names";
import type { Value } from "../../semantics/value";
import type { Located } from "../../parse/source-file";
import type { SchemaLibrary } from "../schema";
import type { Call } from "./calls";
import { type Field, partsOf, tagText } from "./fields";
import { argumentAt, callsNamed, type Loading, namedBy, type Reading, structLibrary } from "./struct-library";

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
  const target: Located | undefined = callee.kind === "index" ? { file, node: callee.index } : argumentAt(call, 0);
  const hasParsers = lastPart(nameAt(file, callee)) === "ParseWithFuncs";
  const written = argumentAt(call, (callee.kind === "index" ? 0 : 1) + (hasParsers ? 1 : 0));
  const given = written && program.valueOf(written);
  if (given && given.kind !== "object") return undefined;
  const options = given ? entriesOf(given) : new Map<string, Value>();
  const option = (name: string, usual: string): string | undefined => {
    const value = options.get(name);
    return value ? asSetting(value) : usual;
  };
  const prefix = option("Prefix", "");
  const tag = option("TagName", "env");
  if (prefix === undefined || tag === undefined) return undefined;
  const isUnderstood = !hasParsers && [...options.keys()].every((name) => UNDERSTOOD_OPTIONS.has(name));
  const derivesNames = option("UseFieldNameByDefault", "") === "true";
  const requiresAll = option("RequiredIfNoDef", "") === "true";
  const flagsOf = (field: Field): string[] =>
    partsOf(field, tag)
      .slice(1)
      .map(({ text }) => text);

  const read = (field: Field, before: string): Reading => {
    const flags = flagsOf(field);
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
    const isSure = !field.isPointer || flagsOf(field).includes("init");
    return { prefix: before + (tagText(field, "envPrefix") ?? ""), isSure };
  };
  return { target, prefix, read, enter };
}

export const caarlos0Env: SchemaLibrary = structLibrary({
  name: "caarlos0/env",
  searchWords: ["caarlos0/env"],
  tag: "env",
  loadingsIn: (program, files) =>
    callsNamed(files, PARSE).flatMap((call) => {
      const loading = loadingOf(program, call);
      return loading ? [{ call, loading }] : [];
    }),
});
