import type { AnalysedFile } from "../analysis/line";
import type { Proposal } from "../analysis/verification";
import { say, type Shown } from "../values/shown";
import type { EnvRule } from "./rule";

/** Statement numbers of the markers of one conflict, in order. */
type Conflict = readonly number[];

export function conflictsIn({ document }: AnalysedFile): Conflict[] {
  const conflicts: number[][] = [];
  let open: number[] | undefined;
  for (const index of document.keys.conflictMarkers) {
    const statement = document.source.items[index];
    const marker = statement?.kind === "conflict" ? statement.marker : "";
    if (marker === "<" || !open) conflicts.push((open = []));
    open.push(index);
    if (marker === ">") open = undefined;
  }
  return conflicts;
}

export const mergeConflict: EnvRule = {
  kind: "cross-line",
  name: "merge-conflict",
  severity: "error",
  docs: {
    what: "Git's conflict markers are still in the file. Some loaders reject it; the rest silently use the lower side.",
    fix: "Keeps one side.",
    example: { env: "<<<<<<< HEAD\nPORT=3000\n=======\nPORT=4000\n>>>>>>> topic\n" },
  },
  checkFile: (file) =>
    conflictsIn(file).map(([index = 0]) => ({
      index,
      span: { start: 0, end: 7 },
      message: say`A merge conflict is not resolved, so the file is rejected or the lower side wins. Keep one side.`,
    })),
  fixes: ({ file, index }) => {
    const markers = conflictsIn(file).find(([first]) => first === index) ?? [];
    const shape = markers.map((each) => file.line(each).statement.text.charAt(0)).join("");
    if (!/^<\|?=>$/.test(shape)) return [];
    const [oursEnd = 0, theirsStart = 0, last = 0] = [markers[1], markers.at(-2), markers.at(-1)];
    const { source } = file.document;
    const changes = source.items.slice(index, last).flatMap((each) => (each.kind === "setting" ? [each.key] : []));
    const keep = (title: Shown, from: number, to: number): Proposal => {
      const text = source.slice(source.startOf(from + 1), source.startOf(to));
      return {
        title,
        changes,
        isAlternative: true,
        edits: [{ start: source.startOf(index), end: source.startOf(last + 1), text }],
      };
    };
    return [
      keep(say`Keep the upper side (current)`, index, oursEnd),
      keep(say`Keep the lower side (incoming)`, theirsStart, last),
    ];
  },
};
