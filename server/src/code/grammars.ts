// Which grammar parses a file, and which dialect gives its tree a meaning.
import type { Span } from "../syntax/edits";
import type { Grammar } from "../workspace/host";
import { nameOf } from "../workspace/paths";
import type { Dialect } from "./dialects/dialect";
import { go } from "./dialects/go";
import { java } from "./dialects/java";
import { javascript } from "./dialects/javascript";
import { javascriptExcerpt, LONE_IMPORT } from "./dialects/javascript-excerpt";
import { php } from "./dialects/php";
import { python } from "./dialects/python";
import { ruby } from "./dialects/ruby";
import { rust } from "./dialects/rust";
import { astroScripts, scriptElements } from "./embedded-scripts";

export interface SourceKind {
  readonly files: RegExp;
  readonly grammar: Grammar;
  readonly dialect: Dialect;
  /** Blanks all that is not code, so that offsets stay. */
  readonly extract?: (text: string) => string;
  /** The parts of a file that are enough to understand the places where those words stand. */
  readonly excerpt?: (text: string, words: readonly string[]) => Span[];
  /** Matches a line whose meaning rests on no other, and gives none a meaning. */
  readonly loneStatement?: RegExp;
}

const PLAIN_SCRIPT = { dialect: javascript, excerpt: javascriptExcerpt, loneStatement: LONE_IMPORT };

const SOURCE_KINDS: readonly SourceKind[] = [
  { files: /\.[cm]?ts$/, grammar: "typescript", ...PLAIN_SCRIPT },
  { files: /\.(?:[cm]?js|[jt]sx)$/, grammar: "tsx", ...PLAIN_SCRIPT },
  { files: /\.(?:vue|svelte)$/, grammar: "typescript", dialect: javascript, extract: scriptElements },
  { files: /\.astro$/, grammar: "typescript", dialect: javascript, extract: astroScripts },
  { files: /\.pyi?$/, grammar: "python", dialect: python },
  { files: /\.go$/, grammar: "go", dialect: go },
  { files: /\.(?:rb|rake|ru|gemspec)$|^(?:Gemfile|Rakefile)$/, grammar: "ruby", dialect: ruby },
  { files: /\.php$/, grammar: "php", dialect: php },
  { files: /\.rs$/, grammar: "rust", dialect: rust },
  { files: /\.java$/, grammar: "java", dialect: java },
];

export const GRAMMARS: readonly Grammar[] = [...new Set(SOURCE_KINDS.map(({ grammar }) => grammar))];

/** Without JSX, TypeScript's grammar reads JavaScript too, which spares most projects the loading of a second one. */
export function grammarFor({ grammar }: SourceKind, text: string): Grammar {
  return grammar === "tsx" && !text.includes("</") && !text.includes("/>") ? "typescript" : grammar;
}

export function sourceKindOf(path: string): SourceKind | undefined {
  const name = nameOf(path);
  return SOURCE_KINDS.find(({ files }) => files.test(name));
}
