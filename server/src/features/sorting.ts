import { pushTo } from "../collections";
import type { Analysis } from "../analysis/analysis";
import { safeEditsAmong } from "../analysis/verification";
import { declarationAt } from "../document/declarations";
import type { Edit } from "../syntax/edits";
import { referencesIn, type Statement } from "../syntax/statements";
import { sectionsOf } from "./sections";

/** A setting, active or commented out, with the comments above it: the statements `from` to `to`, inclusive. */
interface Entry {
  readonly key: string;
  readonly from: number;
  readonly to: number;
  readonly refersTo: readonly string[];
}

/** Sorts each paragraph. Keys that each stand alone between blank lines are sorted as one. */
export function sortKeys(file: Analysis): Edit[] {
  const { source } = file.document;
  const spanOf = ({ from, to }: Entry): { start: number; end: number } => ({
    start: source.startOf(from),
    end: source.startOf(to) + (source.items[to]?.end ?? 0),
  });
  const groups = runsOf(file).map((run) =>
    inOrder(run).flatMap((entry, place) => {
      const slot = run[place] ?? entry;
      const { start, end } = spanOf(entry);
      return slot === entry ? [] : [{ ...spanOf(slot), text: source.slice(start, end) }];
    }),
  );
  return safeEditsAmong(
    file,
    groups.filter((edits) => edits.length > 0),
  );
}

function isFileLevel(statement: Statement | undefined): boolean {
  return (
    statement?.kind === "comment" &&
    /^#!|Copyright|SPDX|[Dd]o not (?:commit|edit)|@default[RS]|envsight:.*\b(?:loader|disable)\s*=/.test(statement.text)
  );
}

function runsOf({ document }: Analysis): Entry[][] {
  const { items } = document.source;
  const bannerEnds = new Set(sectionsOf(document.source).map((section) => section.bodyStart - 1));
  const paragraphs: Entry[][] = [];
  let previous = -2;
  for (let to = 0; to < items.length; to++) {
    const declaration = declarationAt(document, to);
    if (!declaration || declaration.setting.flaw) continue;
    let from = to;
    while (
      from > Math.max(declaration.firstComment, previous + 1) &&
      !bannerEnds.has(from - 1) &&
      !isFileLevel(items[from - 1])
    )
      from--;
    const entry = {
      key: declaration.setting.key,
      from,
      to,
      refersTo: referencesIn(declaration.setting.expansions).map(({ name }) => name),
    };
    if (from === previous + 1) paragraphs.at(-1)?.push(entry);
    else paragraphs.push([entry]);
    previous = to;
  }
  const runs: Entry[][] = [];
  paragraphs.forEach((paragraph, order) => {
    const before = paragraphs[order - 1];
    const gap =
      before?.length === 1 && paragraph.length === 1
        ? items.slice((before[0]?.to ?? 0) + 1, paragraph[0]?.from)
        : undefined;
    if (gap?.every((statement) => statement.kind === "blank")) runs.at(-1)?.push(...paragraph);
    else runs.push([...paragraph]);
  });
  return runs;
}

/** Alphabetical, except that a key comes after those that it refers to. */
function inOrder(run: readonly Entry[]): Entry[] {
  const byKey = new Map<string, Entry[]>();
  for (const entry of run) pushTo(byKey, entry.key, entry);
  const pending = [...byKey.keys()].sort((a, b) =>
    a.toUpperCase() < b.toUpperCase() ? 1 : a.toUpperCase() > b.toUpperCase() ? -1 : a < b ? 1 : -1,
  );
  const opened = new Set<string>();
  const ordered = new Set<Entry>();
  for (let key; (key = pending.pop()) !== undefined;) {
    const entries = byKey.get(key) ?? [];
    const waitsFor = opened.has(key)
      ? []
      : entries
          .flatMap((entry) => entry.refersTo)
          .filter((name) => byKey.has(name) && name !== key && !opened.has(name));
    opened.add(key);
    if (waitsFor.length > 0) pending.push(key, ...waitsFor.sort().reverse());
    else for (const entry of entries) ordered.add(entry);
  }
  return [...ordered];
}
