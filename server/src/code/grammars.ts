// Which grammar parses a file, and which dialect gives its tree a meaning.
import type { Grammar } from "../workspace/host";
import { nameOf } from "../workspace/paths";
import type { Dialect } from "./dialects/dialect";
import { javascript } from "./dialects/javascript";
import { astroScripts, scriptElements } from "./embedded-scripts";

export interface SourceKind {
  readonly files: RegExp;
  readonly grammar: Grammar;
  readonly dialect: Dialect;
  /** Blanks all that is not code, so that offsets stay. */
  readonly extract?: (text: string) => string;
}

const SOURCE_KINDS: readonly SourceKind[] = [
  { files: /\.[cm]?ts$/, grammar: "typescript", dialect: javascript },
  { files: /\.(?:[cm]?js|[jt]sx)$/, grammar: "tsx", dialect: javascript },
  { files: /\.(?:vue|svelte)$/, grammar: "typescript", dialect: javascript, extract: scriptElements },
  { files: /\.astro$/, grammar: "typescript", dialect: javascript, extract: astroScripts },
];

export const GRAMMARS: readonly Grammar[] = [...new Set(SOURCE_KINDS.map(({ grammar }) => grammar))];

export function sourceKindOf(path: string): SourceKind | undefined {
  const name = nameOf(path);
  return SOURCE_KINDS.find(({ files }) => files.test(name));
}
