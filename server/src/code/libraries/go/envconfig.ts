// https://github.com/kelseyhightower/envconfig
import { textOf } from "../../semantics/constants";
import { HOLE } from "../../semantics/value";
import type { Rename } from "../common/renames";
import { argumentAt, valueIfGiven } from "../common/syntax";
import type { SchemaLibrary } from "../schema";
import { type Field, tagText, tagWriter } from "./fields";
import { type FieldReading, type Loading, structLibrary, type TagNaming } from "./struct-library";

const TAG = "envconfig";
const PROCESS = /^(?:github\.com\/kelseyhightower\/)?envconfig\.(?:Must)?Process$/;
/** Before a capital that follows something else, and before the last capital of an acronym that a word follows. */
const WORD_START = /(?<=[^A-Z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][^A-Z])/g;

function isOn(field: Field, tag: string): boolean {
  return /^(?:1|t|true)$/i.test(tagText(field, tag) ?? "");
}

function ownName(field: Field): string {
  const derived = isOn(field, "split_words") ? field.name.replace(WORD_START, "_") : field.name;
  return (tagText(field, TAG) || derived).toUpperCase();
}

/**
 * A tag is also tried without the prefix, so it can name any key. A new tag holds the whole key, as a short one such
 * as `USER` would let another variable in.
 */
function renaming(write: Rename, keptPrefix: string): Rename {
  return (newKey) => {
    if (newKey !== newKey.toUpperCase()) return undefined;
    return write(newKey.startsWith(keptPrefix) ? newKey.slice(keptPrefix.length) || newKey : newKey);
  };
}

function namingsOf(field: Field, prefix: string): TagNaming[] {
  const name = ownName(field);
  const tag = field.tags.get(TAG);
  const write = tagWriter(field, TAG);
  if (!tag?.text) return [{ key: prefix + name, place: field.namePlace, rename: renaming(write, "") }];
  const prefixed = { key: prefix + name, place: tag, rename: renaming(write, prefix) };
  if (prefix === "") return [prefixed];
  return [prefixed, { key: name, place: tag, rename: renaming(write, ""), isDoubtful: !name.includes("_") }];
}

function read(field: Field, prefix: string): FieldReading | undefined {
  if (isOn(field, "ignored")) return undefined;
  return {
    namings: namingsOf(field, prefix).filter(({ key }) => !key.includes(HOLE)),
    fallback: tagText(field, "default") || undefined,
    isRequired: isOn(field, "required") && !prefix.includes(HOLE),
    passesOverEmpty: false,
    parsing: { base: 0, intBits: 64, separator: "," },
    description: tagText(field, "desc"),
  };
}

const enter: Loading["enter"] = (field, prefix) =>
  isOn(field, "ignored")
    ? undefined
    : { prefix: field.isEmbedded ? prefix : `${prefix}${ownName(field)}_`, isSure: true };

export const envconfig: SchemaLibrary = structLibrary({
  name: "envconfig",
  searchWords: ["kelseyhightower/envconfig", "envconfig.Process", "envconfig.MustProcess"],
  tag: TAG,
  calls: PROCESS,
  loadingOf(program, call) {
    const name = textOf(valueIfGiven(program, argumentAt(call, 0))) ?? HOLE;
    return { target: argumentAt(call, 1), prefix: name && `${name.toUpperCase()}_`, read, enter };
  },
});
