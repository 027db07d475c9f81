// The fields of a Go struct, their tags, and how to change those.
import { insertion, type Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import { declarationsIn, declaredName } from "../../semantics/classes";
import type { Located } from "../../parse/source-file";
import type { Node, NodeOf } from "../../parse/tree/nodes";
import { REFUSED, type Rename, replacing } from "../common/renames";

export type Struct = Located<NodeOf<"class">>;

/** A tag's value, or one of the parts between its commas. */
export interface Tag extends Span {
  readonly text: string;
}

export interface Field {
  readonly name: string;
  readonly path: string;
  readonly nameSpan: Span;
  readonly type: Located;
  readonly isEmbedded: boolean;
  readonly isPointer: boolean;
  readonly documentation: string;
  readonly tags: ReadonlyMap<string, Tag>;
  /** Where another tag can go; nowhere if the declaration has several names, or its tags are not in backticks. */
  readonly tagPlace: { readonly at: number; readonly hasTags: boolean } | undefined;
}

const TAG = /([\w-]+):"((?:[^"\\]|\\.)*)"/g;
const DECODERS = ["Decode", "Set", "SetValue", "EnvDecode", "UnmarshalText", "UnmarshalBinary"];

function tagsIn(literal: Node | undefined): Map<string, Tag> {
  const tags = new Map<string, Tag>();
  if (literal?.kind !== "text") return tags;
  for (const { 1: name = "", 2: text = "", index } of literal.text.matchAll(TAG)) {
    const start = literal.content.start + index + `${name}:"`.length;
    if (!tags.has(name)) tags.set(name, { text, start, end: start + text.length });
  }
  return tags;
}

/** The exported ones, as no library can set the others. */
export function fieldsOf(program: Program, { file, node: struct }: Struct): Field[] {
  const text = program.files.readText(file.path) ?? "";
  const declarations = declarationsIn(struct);
  return declarations.flatMap((declaration): Field[] => {
    const { target, type, start, end } = declaration;
    const name = declaredName(declaration) ?? "";
    if (!type || !/^\p{Lu}/u.test(name)) return [];
    const literal = declaration.decorators?.[0];
    const isAlone = declarations.filter((each) => each.start === start).length === 1;
    const at = literal ? literal.end - 1 : end;
    const canTag = isAlone && (!literal || text[at] === "`");
    const field = {
      name,
      path: file.path,
      nameSpan: { start: target.start, end: target.end },
      type: { file, node: type },
      isEmbedded: target === type,
      isPointer: text[type.start - 1] === "*",
      documentation: declaration.doc ?? "",
      tags: tagsIn(literal),
      tagPlace: canTag ? { at, hasTags: literal !== undefined } : undefined,
    };
    return [field];
  });
}

export function structAt(program: Program, type: Located): Struct | undefined {
  const { file, node } = program.follow(type);
  return node.kind === "class" ? { file, node } : undefined;
}

export function decodesItself(program: Program, struct: Struct): boolean {
  const type = program.valueOf(struct);
  return DECODERS.some((name) => program.memberOf(type, name, struct.file).kind === "function");
}

export function tagText(field: Field, name: string): string | undefined {
  return field.tags.get(name)?.text;
}

export function partsOf(field: Field, name: string): Tag[] {
  const tag = field.tags.get(name);
  let at = tag?.start ?? 0;
  return (tag?.text.split(",") ?? []).map((written) => {
    const text = written.trim();
    const start = at + written.indexOf(text);
    at += written.length + 1;
    return { text, start, end: start + text.length };
  });
}

/** Writes a name as the first part of a tag, which it adds if need be. */
export function tagWriter(field: Field, tag: string): Rename {
  if (!field.tagPlace) return REFUSED;
  const [first] = partsOf(field, tag);
  if (first) return replacing(first);
  const { at, hasTags } = field.tagPlace;
  return (name) => [insertion(at, hasTags ? ` ${tag}:"${name}"` : ` \`${tag}:"${name}"\``)];
}
