// Spares the parsing of whole files, where a key is only the property of something imported, as it nearly always is.
import type { Program } from "../program";
import type { SourceFile } from "../source-file";
import { offsetsOfWord } from "../text-search";
import type { Node } from "../tree/nodes";
import { accessesIn } from "./accesses";
import { ENVIRONMENTS } from "./holding";

const LOOK_BACK = 160;
const OBJECT_BEFORE = /\b([\w.]+)[?!]?\.$/;
const VARIABLE_BEFORE = /\b(?:const|let|var) (\w+)[^;{]*$/;

/** As much of the file as it takes to judge every mention of those names. */
export function enoughOf(
  program: Program,
  path: string,
  text: string,
  names: readonly string[],
): SourceFile | undefined {
  const before = names.flatMap((name) => offsetsOfWord(text, name)).map((at) => textBefore(text, at));
  if (before.length === 0) return program.fileOf(path, text);
  const roots = before.flatMap((each) => OBJECT_BEFORE.exec(each)?.[1]?.split(".", 1) ?? []);
  // The uses of a variable tell what is done with the value.
  const variables = before.flatMap((each) => VARIABLE_BEFORE.exec(each)?.[1] ?? []);
  const excerpt = program.excerptOf(path, text, [...new Set([...names, ...roots, ...variables])]);
  return excerpt && decides(excerpt, names, roots) ? excerpt : program.fileOf(path, text);
}

function textBefore(text: string, offset: number): string {
  return text.slice(Math.max(0, offset - LOOK_BACK), offset);
}

function decides(excerpt: SourceFile, names: readonly string[], roots: readonly string[]): boolean {
  const { outline, scopes } = excerpt;
  const isWanted = (name: string): boolean => names.includes(name);
  const isKeyOfConstant = (key: Node): boolean => {
    const entry = outline.parentOf(key);
    return entry?.kind === "entry" && entry.key === key && isConstant(entry.value);
  };
  return (
    outline.all("name").every((node) => !isWanted(node.name) || scopes.isPattern(node)) &&
    outline.all("text").every((node) => !isWanted(node.text) || isKeyOfConstant(node)) &&
    accessesIn(excerpt, isWanted).every(({ node }) =>
      node.kind === "member" ? isKnownWithout(excerpt, node.object, roots) : node.kind === "entry",
    )
  );
}

function isConstant({ kind }: Node): boolean {
  return kind === "text" || kind === "number" || kind === "boolean" || kind === "nothing";
}

/** Whether the rest of the file cannot change what the object is. */
function isKnownWithout(excerpt: SourceFile, object: Node, roots: readonly string[]): boolean {
  const root = rootOf(object);
  if (root.kind !== "name" || !roots.includes(root.name.replace(/\..*/, ""))) return false;
  const definitions = excerpt.scopes.variableOf(root)?.definitions;
  if (!definitions) return ENVIRONMENTS.has(excerpt.names.of(object));
  return definitions.every(({ declaration: { value } }) => value && rootOf(value).kind === "module");
}

function rootOf(node: Node): Node {
  return node.kind === "member" ? rootOf(node.object) : node;
}
