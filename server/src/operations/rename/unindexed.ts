// A rename edits only what the index holds, so it searches the project's other files for the name itself.
import { shownName } from "../../analysis/gate";
import { nameFrom } from "../../analysis/place-names";
import { readingOf } from "../../code/libraries/languages";
import { offsetsOfWord } from "../../code/parse/text-search";
import { patternReadsIn } from "../../code/reads/patterns";
import { textReadsIn } from "../../code/reads/text-reads";
import { isSourceFile } from "../../code/source-paths";
import { LIMITS } from "../../limits";
import { isTest } from "../../packages/roles";
import { serves } from "../../project/served-code";
import { type Unindexed, unindexedFilesOf } from "../../project/unindexed-files";
import type { Span } from "../../syntax/edits";
import { UPPER_CASE_KEY } from "../../values/key-names";
import { say, type Shown } from "../../values/shown";
import { asUtf8, decode, textOf } from "../../workspace/encoding";
import { childOf } from "../../workspace/paths";
import { Refusal } from "../refusal";
import type { NameChange } from "./name-change";

const COMMENT_LINE = /^\s*(?:\/\/|\/?\*|#(?![[{])|<!--)/;
/** Not a word such as `port`, which any object may have as a property. */
const DISTINCTIVE = /\w[_A-Z]/;

/** The name, and the other words that the code has for the key, such as the `db_url` of `settings.db_url`. */
function spellingsOf({ file, name, reads }: NameChange): string[] {
  const words = reads.map(({ path, start, end }) => (file.project.files.readText(path) ?? "").slice(start, end));
  return [...new Set([name, ...words])].filter((word) => /^\w+$/.test(word));
}

function isSearched({ kind, path }: Unindexed, root: string): boolean {
  // Only a dependency's code runs with the program, and not its tests or its build scripts.
  if (kind === "dependency") return readingOf(path) !== undefined && !isTest(path, root);
  return kind !== "linked" || isSourceFile(path);
}

function cannotSearch({ kind, file }: NameChange, path: string, reason: string): Refusal {
  return new Refusal(say`A ${kind} could miss a read in ${nameFrom(file, path)}: ${shownName(reason)}.`);
}

/** Empty for what is neither text nor code. */
function searchableTextOf(change: NameChange, { kind, path }: Unindexed): string {
  const isSource = isSourceFile(path);
  const bytes = change.file.project.host.read(path, isSource ? LIMITS.searchedSourceBytes : LIMITS.searchedOtherBytes);
  if ("reason" in bytes) {
    if (isSource && kind !== "dependency") throw cannotSearch(change, path, bytes.reason);
    return "";
  }
  const isScript = isSource || asUtf8(bytes.subarray(0, 2)) === "#!";
  const text = textOf(bytes);
  if (text !== undefined) return text;
  if (!isScript && decode(bytes).encoding === "binary") return "";
  // Without its zero bytes, ASCII reads as itself in any encoding.
  return asUtf8(bytes).replaceAll("\0", "");
}

/** Where the first read stands that shows without parsing, as `process.env.KEY` does. */
function plainReadIn(path: string, text: string, name: string): number | undefined {
  const reading = readingOf(path);
  const reads = [...(reading ? textReadsIn(reading, text).textReads : []), ...patternReadsIn(path, text)];
  return reads.find(({ key }) => key === name)?.start;
}

/** In code that is not parsed, the name may be a read wherever it stands outside a comment. */
function possibleReadIn(text: string, spellings: readonly string[], known: readonly Span[] = []): number | undefined {
  const isNew = (at: number): boolean => !known.some(({ start, end }) => start <= at && at < end);
  const isInComment = (at: number): boolean => COMMENT_LINE.test(text.slice(text.lastIndexOf("\n", at) + 1, at));
  const mayRead = (word: string, at: number): boolean =>
    UPPER_CASE_KEY.test(word) || (DISTINCTIVE.test(word) && text[at - 1] === ".");
  return spellings
    .map((word) => offsetsOfWord(text, word).find((at) => isNew(at) && mayRead(word, at) && !isInComment(at)))
    .find((at) => at !== undefined);
}

function whyNotEdited({ kind, path }: Unindexed, text: string): Shown {
  if (kind === "dependency") return say`is part of a dependency`;
  if (kind === "linked") return say`is in a linked folder`;
  if (path.endsWith(".min.js")) return say`is minified`;
  return text.length > LIMITS.indexedFileBytes ? say`is too large to parse` : say`it has not indexed`;
}

function cannotEdit({ kind, file }: NameChange, path: string, before: string, why: Shown): Refusal {
  const line = before.split("\n").length;
  return new Refusal(
    say`A ${kind} could break the program: ${nameFrom(file, path)}:${line} seems to read this key, and Envsight cannot edit a file that ${why}. Change it there first.`,
  );
}

/** A bundle is not parsed, so only its plain reads are edited. */
function refuseIfBundleMayRead(change: NameChange, path: string, spellings: string[]): void {
  const { file, reads } = change;
  const text = file.project.files.readText(path) ?? "";
  const at = possibleReadIn(
    text,
    spellings,
    reads.filter((each) => each.path === path),
  );
  if (at !== undefined) throw cannotEdit(change, path, text.slice(0, at), say`a bundler wrote`);
}

/** Refuses where such a file may read the key. Gives those that only have its name. */
export function searchUnindexedFiles(change: NameChange): string[] {
  const { file, envFiles, name } = change;
  const { project } = file;
  const index = project.codeOf(file.path)?.index;
  if (!index) return [];
  const spellings = spellingsOf(change);
  const edited = new Set([...change.reads, ...envFiles].map(({ path }) => project.files.realPath(path)));
  const isServed = (path: string): boolean => envFiles.some(({ context }) => serves(project, context, path, name));
  for (const path of index.bundles().filter(isServed)) refuseIfBundleMayRead(change, path, spellings);
  const naming: string[] = [];
  for (const each of unindexedFilesOf(project, index)) {
    const { kind, path } = each;
    if (kind === "closed" && isServed(childOf(path, "file"))) throw cannotSearch(change, path, each.reason);
    if (kind === "closed" || edited.has(kind === "linked" ? each.realPath : path)) continue;
    if (!isSearched(each, index.root) || !isServed(path)) continue;
    const text = searchableTextOf(change, each);
    if (!spellings.some((word) => offsetsOfWord(text, word).length > 0)) continue;
    // Other people's code has words such as DEBUG and PORT for its own things.
    const isOwnCode = kind !== "dependency" && !path.endsWith(".min.js") && isSourceFile(path);
    const at = plainReadIn(path, text, name) ?? (isOwnCode ? possibleReadIn(text, spellings) : undefined);
    if (at !== undefined) throw cannotEdit(change, path, text.slice(0, at), whyNotEdited(each, text));
    if (kind !== "dependency") naming.push(path);
  }
  return naming;
}
