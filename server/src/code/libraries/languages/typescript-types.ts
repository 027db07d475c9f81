// The keys that TypeScript's types name. A rename must take them along, or the project no longer compiles.
import { detached } from "../../../collections";
import { closingBracket } from "../../../syntax/expansions";
import type { LocalReference } from "../../../references/key-reference";

const INTERFACE = /^[^/*\n]{0,80}\binterface\s+(?:ProcessEnv|ImportMetaEnv)\b[^{;]{0,200}\{/gm;
const COMMENT_OR_ENTRY = /\/\/.*|\/\*[^]*?\*\/|\b([A-Za-z_]\w*)(?=["']?\??:)|\[[^\]\n]*\]/g;
const LONGEST_TYPE = 100_000;

/** By pattern, as the tree leaves out what is under `declare`. */
export function interfaceEntries(text: string): LocalReference[] {
  if (!text.includes("ProcessEnv") && !text.includes("ImportMetaEnv")) return [];
  return [...text.matchAll(INTERFACE)].flatMap((opening) => {
    const open = opening.index + opening[0].length - 1;
    return typeEntries(text, open, closingBracket(text, open, Math.min(text.length, open + LONGEST_TYPE), "{", "}"));
  });
}

export function typeEntries(text: string, from: number, to: number): LocalReference[] {
  return [...text.slice(from, Math.max(from, to)).matchAll(COMMENT_OR_ENTRY)].flatMap(
    ({ index, 1: key }): LocalReference[] => {
      const start = from + index;
      return key ? [{ key: detached(key), start, end: start + key.length, role: "declare", via: "declaration" }] : [];
    },
  );
}
