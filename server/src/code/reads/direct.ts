// The reads that one file shows by itself.
import type { Span } from "../../syntax/edits";
import { withNearbyDetails } from "./patterns/nearby-text";
import type { LocalReference } from "../../references/key-reference";
import type { SourceFile } from "../parse/source-file";
import { type Access, accessesIn } from "./accesses";
import { Handlings } from "./handling";
import { keyReadsAt, renamingShorthand, renamingWord } from "./literal-read";
import type { Reading } from "../libraries/languages/reading";
import { type TextRead, textReadsIn } from "./text-reads";
import { typeEntries } from "../libraries/languages/typescript-types";

/** Half-typed code, and what stands in a Rust macro. */
const UNPARSED = new Set(["ERROR", "tokens", "token_tree"]);
/** PHP's `$_SERVER` holds the request beside the environment. */
const OF_THE_REQUEST =
  /^(?:(?:HTTP|REQUEST|REMOTE|SERVER|SCRIPT|PHP|CONTENT)_\w+|HTTPS|QUERY_STRING|DOCUMENT_ROOT|arg[cv])$/;

/** A file is asked about once for each key that it names. */
const found = new WeakMap<SourceFile, LocalReference[]>();

/** With no file, as for ERB, patterns do it all. */
export function directReads(
  reading: Reading,
  path: string,
  text: string,
  file: SourceFile | undefined,
): LocalReference[] {
  const reads = (file && found.get(file)) ?? findReads(reading, path, text, file);
  if (file) found.set(file, reads);
  return reads;
}

function findReads(reading: Reading, path: string, text: string, file: SourceFile | undefined): LocalReference[] {
  const inTree = file
    ? [...readsAt(reading, file, accessesIn(file, reading).all), ...(reading.otherReads?.(file, text) ?? [])]
    : [];
  const known = new Set(inTree.map(({ end }) => end));
  const inText = textReadsIn(reading, text).textReads.filter(({ end }) => !known.has(end));
  if (inText.length === 0) return inTree;
  const hasMarkup = reading.unparsed.markup?.test(path) === true;
  const missed = inText.filter((each) => isMissed(each, text, file, hasMarkup));
  const starts = new Set(missed.map(({ start }) => start));
  return [...inTree.filter(({ start }) => !starts.has(start)), ...missed.map((each) => referenceOf(each, text))];
}

export function readsAt(reading: Reading, file: SourceFile, accesses: readonly Access[]): LocalReference[] {
  const { text } = file;
  const handlings = new Handlings(file, reading);
  return accesses.flatMap((access) =>
    keyReadsAt({ file, node: access.key }).flatMap((literal): LocalReference[] => {
      if (text.startsWith("$_SERVER", access.site.start) && OF_THE_REQUEST.test(literal.key)) return [];
      const role = access.gives === "nothing" ? "set" : "read";
      const read: LocalReference = {
        ...renaming(access, literal.key),
        ...literal,
        ...handlings.of(access),
        role,
        via: access.via,
      };
      const type = access.pattern?.type;
      const twins = type ? typeEntries(text, type.start, type.end).filter(({ key }) => key === read.key) : [];
      return [read, ...twins];
    }),
  );
}

function renaming({ key, site, pattern }: Access, name: string): Pick<LocalReference, "rename"> {
  if (key.kind !== "text" || key.content.start !== key.start) return {};
  const span = { start: key.start, end: key.end };
  return { rename: pattern && site.start === key.start ? renamingShorthand(span, name) : renamingWord(span) };
}

function isMissed(textRead: TextRead, text: string, file: SourceFile | undefined, hasMarkup: boolean): boolean {
  const { from, start, end } = textRead;
  const isLeftOpen = /["'`]/.test(text.charAt(start - 1)) && text[end] !== text[start - 1];
  if (!file) return true;
  const covers = (span: Span): boolean => span.start <= from && from < span.end;
  const string = file.outline.all("text").find(covers);
  // A bundler's `define` names a read in a string of its own.
  if (string) return string.content.start === from && string.content.end === end;
  if (isLeftOpen || file.outline.all("opaque").some((node) => UNPARSED.has(node.type) && touches(node, textRead)))
    return true;
  return hasMarkup && !file.outline.all("name").some(covers);
}

function touches(span: Span, { from, end }: TextRead): boolean {
  return span.start <= end + 1 && from <= span.end;
}

function referenceOf({ key, start, end, from }: TextRead, text: string): LocalReference {
  const via = text.startsWith("import.meta", from) ? "import.meta.env" : "environment";
  return withNearbyDetails(text, { key, start, end, role: "read", via });
}
