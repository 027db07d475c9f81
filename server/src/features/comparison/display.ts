// What a row shows of its values.
import { isWithheld, MASK, shownValue } from "../../analysis/gate";
import type { Line } from "../../analysis/line";
import type { ComparisonCell } from "../../comparison-protocol";
import { reworded, type Shown } from "../../values/shown";
import type { Entry } from "./column";
import { decoratedAmong } from "./keys";

export type Displayed<Text extends string> = Pick<ComparisonCell<Text>, "value" | "mask">;

/** Gives one result for each entry of a row. `lines` are the key's in all the folder's files. */
export type Display<Text extends string> = (entries: readonly Entry[], lines: readonly Line[]) => Displayed<Text>[];

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LONGEST_VALUE = 200;

/** A to Z, then AA. */
function letterFor(order: number): string {
  const letter = LETTERS.charAt(order % LETTERS.length);
  return order < LETTERS.length ? letter : letterFor(Math.floor(order / LETTERS.length) - 1) + letter;
}

/** What the masks in `shown` stand for, so that one password in two URLs gets one letter. */
function hiddenIn(value: string, shown: string): string {
  const [first = "", ...between] = shown.split(MASK);
  const last = between.pop() ?? "";
  if (!value.startsWith(first) || !value.endsWith(last)) return value;
  const middle = value.slice(first.length, value.length - last.length);
  return between.reduce((rest, piece) => rest.replace(piece, "\0"), middle);
}

/** What the gate shows of each entry. Nothing if the key is secret in any file, since it is then masked in all. */
function gated(entries: readonly Entry[], lines: readonly Line[]): Shown[] | undefined {
  const judged = new Set<Line>();
  const shown: Shown[] = [];
  for (const { line, value } of entries) {
    shown.push(line && value ? shownValue(line, value) : "");
    if (shown.at(-1) === MASK) return undefined;
    if (line && value) judged.add(line);
  }
  const isSecretElsewhere = lines.some((line) => !judged.has(line) && isWithheld(line));
  return isSecretElsewhere || decoratedAmong(lines).some(({ spec }) => spec.sensitive) ? undefined : shown;
}

export const masked: Display<Shown> = (entries, lines) => {
  const passed = gated(entries, lines);
  const letters = new Map<string, string>();
  const letterOf = (hidden: string): string => {
    const letter = letters.get(hidden) ?? letterFor(letters.size);
    letters.set(hidden, letter);
    return letter;
  };
  return entries.map(({ value }, column) => {
    if (!value) return value === "" ? { value } : {};
    const shown = passed?.[column];
    if (!shown) return { mask: letterOf(value) };
    return shown === value ? { value: shown } : { value: shown, mask: letterOf(hiddenIn(value, shown)) };
  });
};

function onOneShortLine(text: string): string {
  const start = text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE).replace(/\p{Cs}$/u, "")}…` : text;
  return start.replace(/\r\n?|\n/g, "↵");
}

/** For the editor, where a click leads to the whole value. */
export const maskedAndShort: Display<Shown> = (entries, lines) =>
  masked(entries, lines).map((each) => (each.value ? { ...each, value: reworded(each.value, onOneShortLine) } : each));
