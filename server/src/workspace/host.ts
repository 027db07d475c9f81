import type { PatternTest } from "../values/declared-types";

/** `special` is a pipe, socket or device; `unreadable` is a broken link, a loop or a place without permission. */
export type FileKind = "file" | "folder" | "special" | "unreadable";

export interface FolderEntry {
  readonly name: string;
  /** Of a link, its target's. */
  readonly kind: FileKind;
  readonly isLink: boolean;
}

export interface Unreadable {
  /** Fits after the file's name and a colon. */
  readonly reason: string;
  readonly isTooLarge?: boolean;
}

/** All that the core needs from outside. Paths are absolute, with forward slashes. Nothing here throws. */
export interface Host {
  readonly list: (folder: string) => readonly FolderEntry[] | Unreadable;
  /** Opens regular files only. */
  readonly read: (path: string, maxBytes: number) => Uint8Array | Unreadable;
  readonly testPattern: PatternTest;
}
