import type { Failure, Loader } from "../loaders/loader";
import type { Span } from "../syntax/edits";
import { perLine, type Line } from "./line";

/** What one loader does with one statement. */
export interface Outcome {
  /** What it gives the statement's key; undefined if it does not set it. */
  readonly value: string | null | undefined;
  /** The text that it takes as the value, relative to the statement. */
  readonly taken: Span | undefined;
  readonly failure: Failure | undefined;
  /** It makes some assignment of the statement, though perhaps not the one meant. */
  readonly setsAnyKey: boolean;
  /** A line above has taken this one with it. */
  readonly isSwallowed: boolean;
  /** The value has text of the lines below in it. */
  readonly runsOn: boolean;
  /** The first later setting that is lost because this statement runs on into it. */
  readonly swallows: string | undefined;
}

/** The common case, which is quick to see: the loader takes just this statement, and its value just as it is written. */
export function isReadVerbatim({ file, statement, start, key, content }: Line, loader: Loader): boolean {
  const scan = file.document.scanBy(loader);
  const index = scan.indexAt(start);
  const chunk = scan.items[index];
  const assignment = chunk?.assignments[0];
  if (!chunk || assignment?.key !== key || assignment.value !== content || /[$\\]/.test(content)) return false;
  const { expanded, failures } = file.readingBy(loader);
  return (
    scan.startOf(index) === start &&
    chunk.text.length === statement.text.length &&
    !expanded.has(assignment) &&
    !failures.has(chunk)
  );
}

const knownOutcomes = perLine(() => new Map<Loader, Outcome>());

export function outcomeOf(line: Line, loader: Loader): Outcome {
  const known = knownOutcomes(line);
  const outcome = known.get(loader) ?? findOutcome(line, loader);
  known.set(loader, outcome);
  return outcome;
}

function findOutcome(line: Line, loader: Loader): Outcome {
  const { file, statement, start, key } = line;
  const scan = file.document.scanBy(loader);
  const reading = file.readingBy(loader);
  const first = scan.indexAt(start + statement.start);
  const isCovered = scan.startOf(first) < start && statement.start < statement.end;
  let value: Outcome["value"];
  let taken: Span | undefined;
  let failure: Failure | undefined;
  let last = first;
  let setsAnyKey = false;
  for (let index = first, chunk; (chunk = scan.items[index]) && scan.startOf(index) < start + statement.end; index++) {
    const offset = scan.startOf(index) - start;
    if (offset >= 0) failure ??= reading.failures.get(chunk);
    last = index;
    setsAnyKey ||= offset >= 0 && chunk.assignments.length > 0;
    for (const assignment of taken ? [] : chunk.assignments) {
      const at = offset + assignment.keyStart;
      if (assignment.key !== key || at < 0 || at >= statement.end) continue;
      taken = { start: offset + assignment.valueStart, end: offset + assignment.valueEnd };
      value = reading.expanded.has(assignment) ? reading.expanded.get(assignment) : assignment.value;
    }
  }
  const reachesBelow = scan.startOf(last) >= start && scan.startOf(last + 1) > start + statement.text.length;
  // A value that ends in the middle of a later line leaves the rest of that line to be read as a statement.
  for (let index = last + 1, rest; reachesBelow && !failure && (rest = scan.items[index]); index++) {
    const holder = file.lineAt(scan.startOf(index));
    if (scan.startOf(index) <= holder.start + holder.statement.start) break;
    failure = reading.failures.get(rest);
  }
  const runsOn = (taken?.end ?? 0) > statement.text.length;
  const swallows = reachesBelow ? firstLostKey(line, loader, last) : undefined;
  return { value, taken, failure, setsAnyKey, isSwallowed: isCovered && !taken, runsOn, swallows };
}

function firstLostKey({ file, index }: Line, loader: Loader, chunkIndex: number): string | undefined {
  const { source } = file.document;
  const scan = file.document.scanBy(loader);
  const kept = new Set(scan.items[chunkIndex]?.assignments.slice(1).map((assignment) => assignment.key));
  for (let next = index + 1, statement; (statement = source.items[next]); next++) {
    if (source.startOf(next) + statement.start >= scan.startOf(chunkIndex + 1)) break;
    if (statement.kind === "setting" && !kept.has(statement.key)) return statement.key;
  }
  return undefined;
}
