// The shapes in which frameworks' reads are written.
import { detached } from "../../../collections";
import type { LocalReference } from "../../../references/key-reference";
import type { Span } from "../../../syntax/edits";
import { UPPER_CASE_WORD } from "../../../values/key-names";
import type { SourceFile } from "../../parse/source-file";
import { keyOf, type Node, type NodeOf } from "../../parse/tree/nodes";
import { nameAt, valueAt } from "../../semantics";
import { asSetting } from "../../semantics/constants";
import type { Framework } from "./framework";

/** A file is parsed for it only if it holds one of the words. */
export function parsedFramework(
  files: RegExp,
  words: readonly string[],
  readsIn: (file: SourceFile) => LocalReference[],
): Framework {
  return {
    readsIn: (program, path, text, key) => {
      const mayRead = (): boolean => words.some((word) => text.includes(word)) && text.includes(key ?? "");
      const file = files.test(path) && program.filter.passes(text, mayRead) ? program.fileOf(path, text) : undefined;
      return file ? readsIn(file).filter((read) => key === undefined || read.key === key) : [];
    },
  };
}

export function readOf(key: string, { start, end }: Span): LocalReference {
  return { key: detached(key), start, end, role: "read", via: "framework" };
}

/** Nothing unless the node is a string or a bare key. */
export function literalRead(node: Node | undefined): LocalReference[] {
  return node?.kind === "text" && node.text !== "" ? [readOf(node.text, node.content)] : [];
}

/** The `b` of `a ?? b`. */
function alternativeTo(file: SourceFile, node: Node): Node | undefined {
  const parent = file.outline.parentOf(node);
  const isDefaulted = parent?.kind === "binary" && parent.left === node && ["??", "||"].includes(parent.operator);
  return isDefaulted ? parent.right : undefined;
}

/** `get("KEY", fallback)`. Other names, such as `database.host`, are of configuration and not of the environment. */
export function argumentRead(file: SourceFile, call: NodeOf<"call">): LocalReference[] {
  const [name, node = alternativeTo(file, call)] = call.positional;
  if (name?.kind !== "text" || !UPPER_CASE_WORD.test(name.text)) return [];
  const fallback = node && asSetting(valueAt({ file, node }));
  return [{ ...readOf(name.text, name.content), ...(fallback !== undefined && { fallback: detached(fallback) }) }];
}

/** The keys of the entries whose value is made by a function with that prefix, as in `KEY: envField.string()`. */
export function schemaEntries(file: SourceFile, prefix: string): LocalReference[] {
  const entries = file.outline.all("entry").filter((entry) => UPPER_CASE_WORD.test(keyOf(entry) ?? ""));
  return entries.flatMap(({ key, value }) => (nameAt(file, value).startsWith(prefix) ? literalRead(key) : []));
}
