// The reads that one file shows by itself.
import type { Span } from "../../syntax/edits";
import { readingOf } from "../libraries/languages";
import { handlingOf } from "./handling";
import { withNearbyDetails } from "./patterns/nearby-text";
import type { LocalReference } from "../../references/key-reference";
import type { SourceFile } from "../parse/source-file";
import { type Access, accessesIn } from "./accesses";
import { keyReadsAt, renamingShorthand, renamingWord } from "./literal-read";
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
export function directReads(path: string, text: string, file: SourceFile | undefined): LocalReference[] {
  const reads = (file && found.get(file)) ?? findReads(path, text, file);
  if (file) found.set(file, reads);
  return reads;
}

function findReads(path: string, text: string, file: SourceFile | undefined): LocalReference[] {
  const reading = readingOf(path);
  if (!reading) return [];
  const inTree = file
    ? [...accessesIn(file).flatMap((access) => readsAt(file, access)), ...(reading.otherReads?.(file, text) ?? [])]
    : [];
  const known = new Set(inTree.map(({ end }) => end));
  const inText = textReadsIn(reading, text).textReads.filter(({ end }) => !known.has(end));
  if (inText.length === 0) return inTree;
  const hasMarkup = reading.unparsed.markup?.test(path) === true;
  const missed = inText.filter((each) => isMissed(each, text, file, hasMarkup));
  const starts = new Set(missed.map(({ start }) => start));
  return [...inTree.filter(({ start }) => !starts.has(start)), ...missed.map((each) => referenceOf(each, text))];
}

export function readsAt(file: SourceFile, access: Access): LocalReference[] {
  const { text } = file;
  const { site, gives, via, pattern } = access;
  return keyReadsAt({ file, node: access.key }).flatMap((literal): LocalReference[] => {
    if (text.startsWith("$_SERVER", site.start) && OF_THE_REQUEST.test(literal.key)) return [];
    const role = gives === "nothing" ? "set" : "read";
    const read: LocalReference = {
      ...renaming(access, literal.key),
      ...literal,
      ...handlingOf(file, access),
      role,
      via,
    };
    // The type of a destructuring repeats its keys.
    const inType = pattern?.type ? typeEntries(text, pattern.type.start, pattern.type.end) : [];
    return [read, ...inType.filter(({ key }) => key === read.key)];
  });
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
