// Every fix passes through here: its result is read by the loaders' models before anyone sees it.
import type { Viewpoint } from "../project/selection";
import type { Edit } from "../syntax/edits";
import type { Shown } from "../values/shown";
import { whyNotEdited } from "./copying";
import type { AnalysedFile } from "./line";
import { causeOf } from "./mismatch";
import { outcomeOf } from "./outcome";
import { changedInOtherFiles, changedKeys } from "./value-changes";

export interface Proposal {
  readonly title: Shown;
  readonly edits: readonly Edit[];
  /** The keys whose values it sets out to change, add or remove. */
  readonly changes?: readonly string[] | undefined;
  /** The key that must be read as it is then written. */
  readonly corrects?: string | undefined;
  /** If it serves only some of the file's loaders. */
  readonly loaders?: readonly Viewpoint[] | undefined;
  /** There is no doubt about it, so fix-all may apply it, provided that it changes no value. */
  readonly isAutomatic?: boolean;
  /** It changes no value under any loader at all, so it needs no model. */
  readonly suitsAnyLoader?: boolean;
  /** A second choice, or one of several. */
  readonly isAlternative?: boolean | undefined;
  /** For a rule that `keepsValues`: it is offered only if no fix before it keeps them. */
  readonly isLastResort?: boolean;
  /** Its edits give every line an LF, which some editors can do only by a command. */
  readonly makesLineFeeds?: boolean;
  /** Where to move the file, in place of edits. */
  readonly moveTo?: string;
  /** Text to add to the end of another file, in place of edits. */
  readonly append?: { readonly path: string; readonly lines: readonly string[] };
}

export interface Fix extends Proposal {
  /** It is automatic, and every loader reads the same values after it. */
  readonly isSafe: boolean;
}

/** Whether every loader gets from `after` exactly what it gets from `before`. */
export function readsTheSame(before: AnalysedFile, after: AnalysedFile): boolean {
  if (before.loaders.length !== after.loaders.length || before.loaders.some((each) => !after.loaders.includes(each)))
    return false;
  return before.loaders.every((loader) => {
    const [old, now] = [before.exactReadingBy(loader), after.exactReadingBy(loader)];
    if (now.failures.size > old.failures.size) return false;
    // A stand-in that rejects the file is evidently not the file's loader.
    if (old.failures.size > 0 && loader.readers.length === 0) return true;
    if (old.failures.size > 0 !== now.failures.size > 0 || changedKeys(loader, old, now).length > 0) return false;
    return changedInOtherFiles(before, after, loader).length === 0;
  });
}

/** Nothing if the proposal would harm a value that it is not about, or not give its own key what is meant. */
export function verify(file: AnalysedFile, proposal: Proposal): Fix | undefined {
  if (proposal.append && whyNotEdited(file.project.files, proposal.append.path)) return undefined;
  const after = file.withEdits(proposal.edits);
  const loaders = proposal.loaders ?? file.loaders;
  if (proposal.corrects !== undefined && !isReadAsWritten(after, proposal.corrects, proposal.edits, loaders))
    return undefined;
  if (file.document.hasBom && !after.document.hasBom) return { ...proposal, isSafe: false };
  if (readsTheSame(file, after)) return { ...proposal, isSafe: proposal.isAutomatic === true };
  const keys = [...(proposal.changes ?? []), ...(proposal.corrects === undefined ? [] : [proposal.corrects])];
  const expected = new Set([...file.document.keys.withDependents(keys), ...after.document.keys.withDependents(keys)]);
  for (const { original, copy } of loaders.flatMap((loader) => loader.copiedKeys))
    if (expected.has(original)) expected.add(copy);
  return loaders.every((loader) => harmsNothingElse(file, after, loader, expected))
    ? { ...proposal, isSafe: false }
    : undefined;
}

function isReadAsWritten(
  after: AnalysedFile,
  key: string,
  edits: readonly Edit[],
  loaders: readonly Viewpoint[],
): boolean {
  const { source, keys } = after.document;
  const editStart = Math.min(...edits.map((edit) => edit.start));
  const index = keys.definitionsOf(key).find((each) => source.startOf(each + 1) >= editStart + 1);
  const line = index === undefined ? undefined : after.line(index);
  if (!line || line.setting?.flaw) return false;
  return loaders.every((loader) => {
    const cause = line.loaders.includes(loader) ? causeOf(line, loader) : undefined;
    // These are about the keys that the value refers to, and no spelling mends them.
    return (
      !cause || cause === "forward-reference" || (cause === "unexpanded-reference" && loader.references === "none")
    );
  });
}

function harmsNothingElse(
  before: AnalysedFile,
  after: AnalysedFile,
  loader: Viewpoint,
  expected: ReadonlySet<string>,
): boolean {
  const [old, now] = [before.exactReadingBy(loader), after.exactReadingBy(loader)];
  const wasWhole = old.failures.size === 0;
  if (wasWhole && now.failures.size > 0) return false;
  if (!wasWhole && loader.readers.length === 0) return true;
  const unexpected = changedKeys(loader, old, now).filter((key) => !expected.has(key));
  // A key that the fault had swallowed may come back, and one that it had made up may go.
  const mended = unexpected.filter((key) => {
    const line = before.lineOf(key);
    return line ? outcomeOf(line, loader).isSwallowed && now.values.has(key) : !now.values.has(key);
  });
  const explained = after.document.keys.withDependents(mended);
  return unexpected.every((key) => explained.has(key));
}

/** Enough to single out a few dozen bad groups among thousands. */
const MOST_TRIALS = 400;

/** As many of the groups of edits as leave every value as it is read. The groups must not overlap. */
export function safeEditsAmong(file: AnalysedFile, groups: readonly (readonly Edit[])[]): Edit[] {
  let accepted: Edit[] = [];
  const refused: (readonly Edit[])[] = [];
  let trials = Math.min(MOST_TRIALS, Math.ceil(20_000_000 / (file.document.source.length + 1)));
  const attempt = (part: typeof groups): void => {
    if (part.length === 0 || trials-- <= 0) return;
    const edits = accepted.concat(part.flat());
    if (readsTheSame(file, file.withEdits(edits))) {
      accepted = edits;
    } else if (part.length > 1) {
      attempt(part.slice(0, part.length >> 1));
      attempt(part.slice(part.length >> 1));
    } else {
      refused.push(...part);
    }
  };
  attempt(groups);
  // One edit can make another safe.
  for (let known = 0; accepted.length > known && refused.length > 0;) {
    known = accepted.length;
    attempt(refused.splice(0));
  }
  return accepted;
}
