// What the formats share whose reads are found by pattern, and not in the syntax tree of a program.
import { detached } from "../../collections";
import type { Span } from "../../syntax/edits";
import type { LocalReference, Role } from "../key-reference";
import type { Files } from "../../workspace/files";

/** A language or a kind of configuration file. */
export interface Format {
  /** Tested on a file's name. */
  readonly files?: RegExp;
  /** Tested on a file's name and text, for files that are told by what they hold. */
  readonly recognises?: (name: string, text: string) => boolean;
  /** Such a file holds one of these, unless its name alone makes the index look at it. */
  readonly hints?: readonly string[];
  readonly readsIn: (file: PatternFile) => LocalReference[];
}

export interface PatternFile {
  readonly path: string;
  readonly text: string;
  /** The file in one of the `formats`. */
  readonly parsed: <T>(parse: (text: string) => T) => T;
  /** Absent while the file is indexed. The same reads of the environment are then found, but not how to rename them. */
  readonly project?: ProjectFiles | undefined;
  /** The reads of other keys may be left out. */
  readonly key?: string | undefined;
}

/** The other files of the project, which tell whose code a Compose service runs. */
export interface ProjectFiles {
  readonly files: Files;
  readonly index: {
    readonly root: string;
    paths(): readonly string[];
    filesWithWord(word: string): readonly string[];
  };
  readonly isSource: (path: string) => boolean;
}

export function readAt(text: string, { start, end }: Span, role: Role = "read"): LocalReference {
  return { key: detached(text.slice(start, end)), start, end, role, via: "pattern" };
}

export function spanOfGroup(match: RegExpMatchArray, group: string): Span {
  const [start = 0, end = 0] = match.indices?.groups?.[group] ?? [];
  return { start, end };
}

/** Each pattern has a group called `key`. A place that several of them match is given once. */
export function matchesOf(patterns: readonly RegExp[], text: string): LocalReference[] {
  const spans = patterns.flatMap((each) => Array.from(text.matchAll(each), (match) => spanOfGroup(match, "key")));
  return Array.from(new Map(spans.map((span) => [span.start, span])).values(), (span) => readAt(text, span));
}

/** In the order of the text. */
export function outsideComments<S extends Span>(lexer: RegExp, text: string, spans: readonly S[]): S[] {
  if (spans.length === 0) return [];
  const tokens = text.matchAll(lexer);
  let token = tokens.next().value;
  return spans
    .toSorted((a, b) => a.start - b.start)
    .filter(({ start }) => {
      while (token && token.index + token[0].length <= start) token = tokens.next().value;
      return !(token?.[1] !== undefined && token.index <= start);
    });
}
