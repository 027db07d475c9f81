import type { Span } from "../syntax/edits";
import type { PatternTest } from "../values/declared-types";

/** `special` is a pipe, socket or device; `unreadable` is a broken link, a loop or a place without permission. */
export type FileKind = "file" | "folder" | "special" | "unreadable";

export interface FolderEntry {
  readonly name: string;
  /** Of a link, its target's. */
  readonly kind: FileKind;
  readonly isLink: boolean;
  /** What a link says, with forward slashes. */
  readonly target?: string | undefined;
}

export interface Unreadable {
  /** Fits after the file's name and a colon. */
  readonly reason: string;
  readonly isTooLarge?: boolean;
}

/** It lasts only until the next file is skimmed. */
export interface Skimmed {
  readonly bytes: Uint8Array;
  /** Each byte may become one character, so only ASCII is sure to read as itself. */
  readonly text: () => string;
}

export type Grammar = "typescript" | "tsx" | "python" | "go" | "ruby" | "php" | "rust" | "java";

/** A plain copy of a tree-sitter node. Punctuation and keywords are left out, unless they fill a field. */
export interface Syntax extends Span {
  readonly type: string;
  /** Its role in its parent. */
  readonly field: string | undefined;
  readonly children: readonly Syntax[];
}

export interface SyntaxTree {
  /** Has no comments, and is cut off at a depth that recursion can afford. */
  readonly root: Syntax;
  readonly comments: readonly Span[];
  /** Where the grammar could not follow the text. A missing token has an empty span. */
  readonly errors: readonly Span[];
}

export interface SourceParser {
  /** Never rejects. If it fails, `has` stays false. */
  readonly load: (grammar: Grammar) => Promise<void>;
  readonly has: (grammar: Grammar) => boolean;
  /** Undefined without the grammar, or if the parser gives up. */
  readonly parse: (grammar: Grammar, text: string) => SyntaxTree | undefined;
}

/** All that the core needs from outside. Paths are absolute, with forward slashes. Nothing here throws. */
export interface Host {
  readonly list: (folder: string) => readonly FolderEntry[] | Unreadable;
  /** Opens regular files only. */
  readonly read: (path: string, maxBytes: number) => Uint8Array | Unreadable;
  /** A fast read for searching, of a path that `list` gave as a file. Undefined if it cannot be read or is too large. */
  readonly skim: (path: string, maxBytes: number) => Skimmed | undefined;
  readonly testPattern: PatternTest;
  readonly parser: SourceParser;
  /** A path in another letter case is the same file, as on Windows. */
  readonly ignoresCase: boolean;
}
