// Draws a comparison for a terminal.
import { MASK } from "../analysis/gate";
import type { Comparison, ComparisonCell, ComparisonRow } from "../comparison-protocol";
import { cutTo, widthOf } from "./compare-width";
import { inert, type Coloured, type OutputLine } from "./terminal";

const GAP = "  ";
/** With less room than this for each file, the files are spread over several tables. */
const NARROWEST_COLUMN = 18;
const WIDEST_COLUMN = 60;
const WIDEST_KEYS = 200;
/** Far more than a column holds. It saves measuring the rest of a huge value. */
const LONGEST_MEASURED = 1000;

interface Box {
  readonly text: string;
  /** Follows the text, and is the last to be cut. */
  readonly tag?: string;
  readonly colour?: Coloured["colour"] | undefined;
}

interface TextColumn {
  /** The heading, and then one for each row. */
  readonly boxes: readonly Box[];
  /** What it would take to cut nothing, within reason. */
  readonly width: number;
}

/** In quotes where it could be taken for a state, or where some of it would not be seen. */
function valueText(value: string): string {
  const start = value.slice(0, LONGEST_MEASURED);
  return inert(/^[(\s]|\s$|\p{Cc}/u.test(start) ? JSON.stringify(start) : start);
}

function boxOf({ state, value, mask, overriddenBy, finding }: ComparisonCell): Box {
  if (state === "missing") return { text: "", tag: "(missing)", colour: "red" };
  if (state === "unset" && !finding) return { text: "", tag: "(not set)", colour: "gray" };
  const isHidden = value === undefined && mask !== undefined;
  const words = [
    state === "unset" && "not set",
    value === "" && "empty",
    finding,
    state === "invalid" && "invalid",
    state !== "invalid" && overriddenBy !== undefined && "overridden",
  ].filter(Boolean);
  const tag = [mask && `[${mask}]`, words.length > 0 && `(${words.join(", ")})`].filter(Boolean).join(" ");
  return {
    text: isHidden ? MASK : valueText(value ?? ""),
    tag,
    colour: state === "invalid" ? "red" : finding ? "yellow" : undefined,
  };
}

function textOf({ text, tag = "" }: Box, width: number): string {
  const room = tag ? width - widthOf(tag) - 1 : width;
  if (text === "" || room < 1) return cutTo(tag, width);
  return tag ? `${cutTo(text, room)} ${tag}` : cutTo(text, room);
}

function columnOf(heading: string, boxes: readonly Box[], widestAllowed: number = WIDEST_COLUMN): TextColumn {
  const all = [{ text: inert(heading) }, ...boxes];
  const width = all.reduce((widest, box) => Math.max(widest, widthOf(textOf(box, Infinity))), 0);
  return { boxes: all, width: Math.min(width, widestAllowed) };
}

function leastWidthOf({ boxes, width }: TextColumn): number {
  return Math.min(width, Math.max(NARROWEST_COLUMN, widthOf(boxes[0]?.text ?? "")));
}

/** As many columns in each group as fit side by side. */
function grouped(columns: readonly TextColumn[], room: number): TextColumn[][] {
  const groups: TextColumn[][] = [];
  let left = 0;
  for (const column of columns) {
    const needed = GAP.length + leastWidthOf(column);
    if (groups.length === 0 || needed > left) {
      groups.push([]);
      left = room;
    }
    groups.at(-1)?.push(column);
    left -= needed;
  }
  return groups;
}

/** The widest columns give way first. */
function fitted(columns: readonly TextColumn[], room: number): TextColumn[] {
  const capped = (cap: number): TextColumn[] =>
    columns.map((column) => {
      const least = Math.max(1, Math.min(leastWidthOf(column), room - GAP.length));
      return { ...column, width: Math.max(least, Math.min(column.width, cap)) };
    });
  let cap = WIDEST_COLUMN;
  while (cap > 1 && capped(cap).reduce((sum, { width }) => sum + GAP.length + width, 0) > room) cap--;
  return capped(cap);
}

function lineAt(columns: readonly TextColumn[], row: number): OutputLine {
  return columns.flatMap(({ boxes, width }, order) => {
    const box = boxes[row] ?? { text: "" };
    const text = textOf(box, width);
    const padding = order === columns.length - 1 ? "" : " ".repeat(Math.max(0, width - widthOf(text))) + GAP;
    return [box.colour ? { text, colour: box.colour } : text, padding];
  });
}

/** The findings behind the marked cells. A missing key needs no more words than its cell has. */
function faultsOf({ cells }: ComparisonRow, { columns }: Comparison): string[] {
  return cells.flatMap(({ state, finding, line = 0, note }, column) =>
    state === "invalid" || finding ? `${columns[column]?.title}:${line + 1}: ${note}` : [],
  );
}

function otherProblemsOf({ files, otherProblems = [] }: Comparison): string[] {
  return otherProblems.map(({ file, line, message }) => `${files[file]?.name}:${line + 1}: ${message}`);
}

function legendOf(rows: readonly ComparisonRow[]): string[] {
  const hasMasks = rows.some(({ cells }) => cells.some(({ mask }) => mask));
  return [
    ...(rows.some(({ required }) => required) ? ["* marks a required key."] : []),
    ...(hasMasks ? ["In one row, the same [letter] means the same secret."] : []),
  ];
}

/** `width` is infinite where the output is no terminal. */
export function asTable(comparison: Comparison, width: number): OutputLine[] {
  const rows = comparison.sections.flatMap((section) => section.rows);
  const allKeys = columnOf(
    "Key",
    rows.map(({ key, required }) => ({ text: key, tag: required ? "*" : "" })),
    WIDEST_KEYS,
  );
  const types = columnOf(
    "Type",
    rows.map(({ type = "" }) => ({ text: inert(type.replace(/\(.*/s, "")), colour: "gray" })),
  );
  const files = comparison.columns.map(({ title }, column) =>
    columnOf(
      title,
      rows.flatMap(({ cells }) => cells.slice(column, column + 1).map(boxOf)),
    ),
  );
  // Keys are cut only where the values need the room.
  const roomForKeys = files.reduce((left, column) => left - GAP.length - leastWidthOf(column), width);
  const keys = { ...allKeys, width: Math.min(allKeys.width, Math.max(Math.ceil(width * 0.4), roomForKeys)) };
  // The types are left out where they would cost another table.
  const roomBesideTypes = width - keys.width - GAP.length - types.width;
  const hasTypes =
    roomBesideTypes >= GAP.length + NARROWEST_COLUMN &&
    grouped(files, roomBesideTypes).length === grouped(files, width - keys.width).length;
  const room = hasTypes ? roomBesideTypes : width - keys.width;

  const tables = grouped(files, room).map((group) => {
    const columns = [keys, ...(hasTypes ? [types] : []), ...fitted(group, room)];
    let row = 0;
    const body = comparison.sections.flatMap((section): OutputLine[] => [
      ...(section.title || row > 0 ? [""] : []),
      ...(section.title ? [[{ text: cutTo(inert(`# ${section.title}`), width), colour: "blue" } as const]] : []),
      ...section.rows.map(() => lineAt(columns, ++row)),
    ]);
    return [lineAt(columns, 0), ...body];
  });
  const problems = [...rows.flatMap((row) => faultsOf(row, comparison)), ...otherProblemsOf(comparison)];
  const blocks = [...tables, legendOf(rows), problems];
  return blocks.filter((block) => block.length > 0).flatMap((block, order) => (order === 0 ? block : ["", ...block]));
}
