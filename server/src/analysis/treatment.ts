import type { Treatment } from "../references/key-reference";
import type { Line } from "./line";

/** The first source file that treats the line's value so. It parses: see `CodeFacts.readsOf`. */
export function fileThatTreats({ file, key }: Line, kind: Treatment["kind"]): string | undefined {
  for (const [path, reads] of file.code.readsOf(key) ?? [])
    if (reads.some(({ treatment }) => treatment?.kind === kind)) return file.code.labelOf(path);
  return undefined;
}
