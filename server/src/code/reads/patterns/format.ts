// Finds reads by pattern, in files that have no parser.
import type { Span } from "../../../syntax/edits";
import type { Program } from "../../program";
import type { LocalReference, Role } from "../../../references/key-reference";
import { detached } from "../../parse/text-search";

/** A language or a kind of configuration file. */
export interface Format {
  /** Tested on a file's name. */
  readonly files?: RegExp;
  /** Tested on a file's name and text, for files that are told by what they hold. */
  readonly recognises?: (name: string, text: string) => boolean;
  /** Such a file holds one of these, unless its name alone makes the index look at it. */
  readonly hints?: readonly string[];
  /** The index asks no question. It gets the same reads of the environment, but cannot rename them. */
  readonly readsIn: (text: string, path: string, question?: Question) => LocalReference[];
}

export interface Question {
  readonly program: Program;
  /** Only that key's reads are wanted. */
  readonly key: string | undefined;
}

/** Many questions may come to one file, and they share its parsing with the readers. */
export function parsedFor<T>(
  question: Question | undefined,
  path: string,
  text: string,
  parse: (text: string) => T,
): T {
  return question ? question.program.files.parsed(path, text, parse) : parse(text);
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
