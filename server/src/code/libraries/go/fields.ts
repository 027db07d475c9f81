// The fields of a Go struct, their tags, and how to change those.
import { insertion, type Place } from "../../../syntax/edits";
import type { Located, SourceFile } from "../../parse/source-file";
import type { Node } from "../../parse/tree/nodes";
import type { Program } from "../../program";
import { type Class, declarationsIn, declaredName } from "../../semantics/classes";
import { REFUSED, type Rename, replacing } from "../common/renames";
import { placeIn } from "../common/syntax";

/** A tag's value, or one of the parts between its commas. */
export interface Tag extends Place {
  readonly text: string;
}

export interface Field {
  readonly name: string;
  readonly namePlace: Place;
  readonly type: Located;
  readonly isEmbedded: boolean;
  readonly isPointer: boolean;
  readonly documentation: string;
  readonly tags: ReadonlyMap<string, Tag>;
  /** Where another tag can go; nowhere if the declaration has several names, or its tags are not in backticks. */
  readonly tagPlace: { readonly at: number; readonly hasTags: boolean } | undefined;
}

const TAG = /([\w-]+):"((?:[^"\\]|\\.)*)"/g;

function tagsIn({ path }: SourceFile, literal: Node | undefined): Map<string, Tag> {
  const tags = new Map<string, Tag>();
  if (literal?.kind !== "text") return tags;
  for (const { 1: name = "", 2: text = "", index } of literal.text.matchAll(TAG)) {
    const start = literal.content.start + index + `${name}:"`.length;
    if (!tags.has(name)) tags.set(name, { text, path, start, end: start + text.length });
  }
  return tags;
}

/** The exported ones, as no library can set the others. */
export function fieldsOf({ file, node: struct }: Class): Field[] {
  const declarations = declarationsIn(struct);
  return declarations.flatMap((declaration) => {
    const { target, type, start, end } = declaration;
    const name = declaredName(declaration) ?? "";
    if (!type || !/^\p{Lu}/u.test(name)) return [];
    const literal = declaration.decorators?.[0];
    const isAlone = declarations.filter((each) => each.start === start).length === 1;
    const at = literal ? literal.end - 1 : end;
    const canTag = isAlone && (!literal || file.text[at] === "`");
    return {
      name,
      namePlace: placeIn(file, target),
      type: { file, node: type },
      isEmbedded: target === type,
      isPointer: file.text[type.start - 1] === "*",
      documentation: declaration.doc ?? "",
      tags: tagsIn(file, literal),
      tagPlace: canTag ? { at, hasTags: literal !== undefined } : undefined,
    };
  });
}

export function hasMethod(program: Program, struct: Class, names: readonly string[]): boolean {
  const type = program.valueOf(struct);
  return names.some((name) => program.memberOf(type, name, struct.file).kind === "function");
}

export function tagText(field: Field, name: string): string | undefined {
  return field.tags.get(name)?.text;
}

export function partsOf(field: Field, name: string): Tag[] {
  const tag = field.tags.get(name);
  if (!tag) return [];
  let at = tag.start;
  return tag.text.split(",").map((written) => {
    const text = written.trim();
    const start = at + written.indexOf(text);
    at += written.length + 1;
    return { ...tag, text, start, end: start + text.length };
  });
}

/** The parts of a tag after the name, such as `required`. */
export function flagsOf(field: Field, tag: string): string[] {
  return partsOf(field, tag).flatMap(({ text }, at) => (at === 0 ? [] : text));
}

/** Writes a name as the first part of a tag, which it adds if need be. */
export function tagWriter(field: Field, tag: string): Rename {
  if (!field.tagPlace) return REFUSED;
  const [first] = partsOf(field, tag);
  if (first) return replacing(first);
  const { at, hasTags } = field.tagPlace;
  return (name) => [insertion(at, hasTags ? ` ${tag}:"${name}"` : ` \`${tag}:"${name}"\``)];
}
