// An explanation as lines of text, for a terminal or a bug report.
import type {
  ExplainedSetting,
  ExplainedUse,
  ExplainedWays,
  Explanation,
  Remark,
  Verdict,
} from "../explanation-protocol";
import {
  descriptionLines,
  INCIDENTAL,
  NO_USES,
  NO_WAYS,
  placeText,
  usesToShow,
  valueText,
  VERDICT_MARKS,
} from "../explanation-wording";

export interface Styled {
  readonly text: string;
  readonly colour: "red" | "yellow" | "green" | "cyan" | "gray" | "bold";
}

type Part = string | Styled;
export type TextLine = readonly Part[];

const COLOURS: Readonly<Record<Verdict, Styled["colour"]>> = {
  lost: "red",
  unknown: "yellow",
  deliberate: "yellow",
  unset: "gray",
  arrives: "green",
};
const LABEL_WIDTH = "  declared  ".length;
const WIDEST_ALIGNED_VALUE = 32;
const STEP_INDENT = "    ";

function textOf(line: TextLine): string {
  return line.map((part) => (typeof part === "string" ? part : part.text)).join("");
}

function withText(part: Part, text: string): Part {
  return typeof part === "string" ? text : { ...part, text };
}

/** Each with the spaces before it. */
function wordsOf(part: Part): Part[] {
  const words = textOf([part]).split(/(?<! )(?= )/);
  return words.map((text) => withText(part, text));
}

/** Breaks between words, and lines the rest up behind `lead`. */
function wrapped(lead: TextLine, parts: TextLine, width: number): TextLine[] {
  const indent = " ".repeat(textOf(lead).length);
  const lines: Part[][] = [];
  let line = [...lead];
  for (const word of parts.flatMap(wordsOf)) {
    const text = textOf([word]);
    if (text.startsWith(" ") && textOf(line).length + text.length > width) {
      lines.push(line);
      line = [indent, withText(word, text.trimStart())];
    } else line.push(word);
  }
  return [...lines, line];
}

function useLines(
  label: keyof typeof NO_USES,
  all: readonly (ExplainedUse | ExplainedSetting)[],
  width: number,
): TextLine[] {
  const lead: Part = { text: `  ${label}`.padEnd(LABEL_WIDTH), colour: "gray" };
  const indent = " ".repeat(LABEL_WIDTH);
  if (all.length === 0) return [[lead, { text: NO_USES[label], colour: "gray" }]];
  const uses = usesToShow(all);
  const placeWidth = Math.max(...uses.map(({ place }) => placeText(place).length));
  const values = uses.map((use) => ("wins" in use ? valueText(use) : undefined) ?? "");
  const valueWidth = Math.min(WIDEST_ALIGNED_VALUE, Math.max(...values.map(({ length }) => length)));
  const lines = uses.flatMap((use, order) => {
    const place = placeText(use.place);
    const value = (values[order] ?? "").padEnd(use.note && values[order] ? valueWidth : 0);
    const parts: Part[] = [{ text: place, colour: "cyan" }];
    if (value || use.note) parts.push(" ".repeat(placeWidth - place.length));
    if (value) parts.push(`  ${value}`);
    if (use.note) parts.push({ text: `  ${use.note}`, colour: "gray" });
    const problems = use.problems.map((text) => wrapped([indent, { text: "! ", colour: "yellow" }], [text], width));
    return [[order === 0 ? lead : indent, ...parts], ...problems.flat()];
  });
  const left = all.length - uses.length;
  return left > 0 ? [...lines, [indent, { text: `and ${left} more`, colour: "gray" }]] : lines;
}

function withPlace({ text, place }: Remark): Part[] {
  return place ? [text, { text: ` (${placeText(place)})`, colour: "cyan" }] : [text];
}

function wayLines({ starts, verdict, outcome, steps, advice }: ExplainedWays, width: number): TextLine[] {
  const colour = COLOURS[verdict];
  const mark: Part = { text: `  ${VERDICT_MARKS[verdict]} `, colour };
  const from: Part[] = outcome.place ? [{ text: ` ${placeText(outcome.place)}`, colour: "cyan" }] : [];
  return [
    [],
    ...starts.map(({ name, place }): TextLine => [
      mark,
      { text: name, colour: "bold" },
      { text: `  ${placeText(place)}`, colour: "gray" },
    ]),
    ...wrapped([STEP_INDENT], [{ text: outcome.text, colour }, ...from], width),
    ...steps.flatMap((step) => wrapped([STEP_INDENT, { text: "· ", colour: "gray" }], withPlace(step), width)),
    ...(advice ? wrapped([STEP_INDENT, { text: "→ ", colour }], [advice], width) : []),
  ];
}

function incidentalLines(ways: readonly ExplainedWays[], width: number): TextLine[] {
  const starts = ways.flatMap((each) => (each.isIncidental ? each.starts : []));
  const names = starts.map(({ name, place }) => `${name} (${placeText(place)})`).join(", ");
  return names === "" ? [] : [[], ...wrapped(["  "], [{ text: `${INCIDENTAL} ${names}`, colour: "gray" }], width)];
}

/** `width` may be infinite. */
export function explanationLines(explanation: Explanation, width: number): TextLine[] {
  const { key, type, marks, description, ways } = explanation;
  return [
    [{ text: key, colour: "bold" }, `  ${[type, ...marks].join(" · ")}`],
    ...descriptionLines(description).flatMap((text) => wrapped([], [text], width)),
    [],
    ...useLines("declared", explanation.declared, width),
    ...useLines("set", explanation.set, width),
    ...useLines("read", explanation.read, width),
    ...ways.flatMap((each) => (each.isIncidental ? [] : wayLines(each, width))),
    ...incidentalLines(ways, width),
    ...(ways.length === 0 ? [[], ...wrapped(["  "], [NO_WAYS], width)] : []),
  ];
}

export function explanationText(explanation: Explanation): string {
  return explanationLines(explanation, Infinity).map(textOf).join("\n");
}
