// Which of a file's keys its template has renamed. The file was once a copy of the template, so it shows how that was.
import type { Analysis } from "../analysis/analysis";
import { shownKey } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { declaredKeys, pairingOf } from "../analysis/pairing";
import { documentationOf, specOf, type Declaration } from "../document/declarations";
import { isPlaceholder } from "../values/placeholders";
import type { Shown } from "../values/shown";
import { wordsOf } from "../values/spelling";

export interface RenamedKey {
  readonly from: Shown;
  readonly to: Shown;
  /** The template says so, and nothing reads the old name. Otherwise only the user can tell. */
  readonly isCertain: boolean;
}

/** From the weakest. */
const EVIDENCE = ["none", "same place", "similar name", "same comment", "stated"] as const;
type Evidence = (typeof EVIDENCE)[number];

/** Past this many pairs, the files have little in common anyway. */
const MOST_PAIRS = 10_000;
const FORMER_NAME =
  /\b(?:formerly|previously|renamed from|replaces|used to be|was)(?: called| named)?:? [`"']?([\w.-]*\w)/gi;

function commentOf(declaration: Declaration | undefined): string {
  return declaration ? Object.values(documentationOf(declaration)).join("\n").trim() : "";
}

function isStated(old: Line, added: Declaration): boolean {
  const formerNames = Array.from(commentOf(added).matchAll(FORMER_NAME), ([, name]) => name);
  const { deprecated = "" } = specOf(old.file.templateDeclarations(old.key));
  return formerNames.includes(old.key) || deprecated.split(/\W+/).includes(added.setting.key);
}

/** One name is the other with words added, as when a key gets a prefix. */
function isSimilar(ours: readonly string[], theirs: readonly string[]): boolean {
  const [shorter, longer] = ours.length < theirs.length ? [ours, theirs] : [theirs, ours];
  const isEnding = longer.slice(-shorter.length).join() === shorter.join();
  return shorter.length > 1 && isEnding;
}

/** For each key that only one list has, the nearest key above it that both have. */
function anchorsIn(keys: Iterable<string>, isShared: (key: string) => boolean): Map<string, string> {
  const anchors = new Map<string, string>();
  let above = "";
  for (const key of keys) {
    if (isShared(key)) above = key;
    else anchors.set(key, above);
  }
  return anchors;
}

function evidenceFor(old: Line, added: Declaration, isInSamePlace: boolean): Evidence {
  if (isStated(old, added)) return "stated";
  if (declaredKeys(old.file).has(old.key)) return "none";
  const comment = commentOf(old.declarations[0]);
  if (comment !== "" && comment === commentOf(added)) return "same comment";
  const [ours, theirs] = [wordsOf(old.key), wordsOf(added.setting.key)];
  if (pairingOf(old.file).unknown.get(old.key) === added.setting.key || isSimilar(ours, theirs)) return "similar name";
  const shared = ours.filter((word) => theirs.includes(word));
  return isInSamePlace && (ours.at(-1) === theirs.at(-1) || shared.length > 1) ? "same place" : "none";
}

/** By the code, or by another value. */
function isStillRead({ file, key }: Line): boolean {
  const documents = [file, ...file.context.layers].map(({ document }) => document);
  return file.code.readsOf(key)?.size !== 0 || documents.some(({ keys }) => keys.dependents.has(key));
}

/** The keys that the file sets and its template does not want, or no longer. */
function leftBehindIn(file: Analysis): Line[] {
  const declared = declaredKeys(file);
  const isGone = (key: string): boolean =>
    !declared.has(key) || specOf(file.templateDeclarations(key)).deprecated !== undefined;
  return [...file.document.keys.last.keys()].filter(isGone).flatMap((key) => file.lineOf(key) ?? []);
}

/** `lacking` are the template's keys that the file does not set. Only a key with a value of the user's is worth moving. */
export function renamedKeysOf(file: Analysis, lacking: readonly Declaration[]): RenamedKey[] {
  if (lacking.length === 0) return [];
  const { keys } = file.document;
  const olds = leftBehindIn(file).filter(
    ({ content, key }) => content !== "" && !isPlaceholder(content) && !keys.repeated.has(key),
  );
  if (olds.length * lacking.length > MOST_PAIRS) return [];
  const declared = declaredKeys(file);
  const ourAnchors = anchorsIn(keys.last.keys(), (key) => declared.has(key));
  const theirAnchors = anchorsIn(declared.keys(), (key) => keys.last.has(key));
  const pairs = olds.flatMap((old) =>
    lacking.flatMap((added) => {
      const evidence = evidenceFor(old, added, ourAnchors.get(old.key) === theirAnchors.get(added.setting.key));
      return evidence === "none" ? [] : { old, added, evidence, weight: EVIDENCE.indexOf(evidence) };
    }),
  );
  // A key that fits two others equally well is left alone.
  const best = pairs.filter((pair) =>
    pairs.every(
      (other) => other === pair || other.weight < pair.weight || (other.old !== pair.old && other.added !== pair.added),
    ),
  );
  return best.flatMap(({ old, added, evidence }) => {
    const [from, to] = [shownKey(old.key, file), shownKey(added.setting.key)];
    const isRead = isStillRead(old);
    if (!from || !to || (isRead && evidence !== "stated")) return [];
    return { from, to, isCertain: evidence === "stated" && !isRead };
  });
}
