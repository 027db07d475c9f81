// A key that one file spells as a constant, and another reads: `os.Getenv(keys.Port)`.
import type { Program } from "../program";
import type { LocalReference } from "../../references/key-reference";
import type { SourceFile } from "../parse/source-file";
import { hasWord } from "../parse/text-search";
import { keyOf, lastName, type Node } from "../parse/tree/nodes";
import { accessesIn } from "./accesses";
import { indirectReadersLike } from "./callees";
import { wholeTexts } from "./literal-read";

/** The search goes through other files, so it is made only for one key. */
export function constantReads(program: Program, file: SourceFile, key?: string): LocalReference[] {
  if (key === undefined) return [];
  return file.outline.all("text").flatMap((literal): LocalReference[] => {
    const name = literal.text === key ? nameGivenTo(file, literal) : undefined;
    if (name === undefined) return [];
    const isTheLiteral = (user: SourceFile, node: Node): boolean => {
      if (lastName(node) !== name) return false;
      const [value] = wholeTexts(program.valueOf({ file: user, node }));
      // Where imports do not tell, as in PHP, the name must do.
      if (!value) return node.kind === "member";
      return value.at?.file.path === file.path && value.at.node.start === literal.start;
    };
    const isRead = indirectReadersLike(program, file).some((path) => {
      const user = path !== file.path && program.fileIf(path, (text) => hasWord(text, name));
      return user && accessesIn(user).some((access) => isTheLiteral(user, access.key));
    });
    return isRead ? [{ key, start: literal.content.start, end: literal.content.end, role: "read", via: "helper" }] : [];
  });
}

function nameGivenTo({ outline }: SourceFile, literal: Node): string | undefined {
  const parent = outline.parentOf(literal);
  if (outline.functionOf(literal).kind === "function") return undefined;
  if (parent?.kind === "entry" && parent.value === literal) return keyOf(parent);
  return lastName(outline.declarationOf(literal)?.target);
}
