// Which grammar parses a file, and which dialect gives its tree a meaning.
import type { Grammar } from "../../workspace/host";
import { nameOf } from "../../workspace/paths";
import type { Dialect, Language } from "./dialects/dialect";
import { go } from "./dialects/go";
import { java } from "./dialects/java";
import { javascript } from "./dialects/javascript";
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
}

const SOURCE_KINDS: readonly SourceKind[] = [
  { files: /\.[cm]?ts$/, grammar: "typescript", dialect: javascript },
  { files: /\.(?:[cm]?js|[jt]sx)$/, grammar: "tsx", dialect: javascript },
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

export function languageOf(path: string): Language | undefined {
  return sourceKindOf(path)?.dialect.language;
}
