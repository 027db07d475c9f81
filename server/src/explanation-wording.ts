// The words and marks that an explanation has both as text and as a page in the editor.
import type { ExplainedPlace, ExplainedSetting, ExplainedUse, Verdict } from "./explanation-protocol";

const MOST_USES = 6;
const MOST_DESCRIPTION_LINES = 4;
const LONGEST_VALUE = 80;

export const VERDICT_MARKS: Readonly<Record<Verdict, string>> = {
  lost: "✗",
  unknown: "?",
  deliberate: "≠",
  unset: "○",
  arrives: "✓",
};

export const NO_USES = {
  declared: "in no template or schema",
  set: "in no env file",
  read: "nowhere that Envsight can see",
};

export const NO_WAYS = "No script, service or build in the project's files is known to use it.";

export const INCIDENTAL = "These load the file too, and are not known to read the key:";

export function placeText({ file, line }: ExplainedPlace): string {
  return `${file}:${line}`;
}

/** On one short line. */
export function valueText({ value }: ExplainedSetting): string | undefined {
  if (value === undefined) return undefined;
  if (value === "") return "(empty)";
  const characters = Array.from(value.replace(/\r\n?|\n/g, "↵"));
  const text = characters.slice(0, LONGEST_VALUE).join("") + (characters.length > LONGEST_VALUE ? "…" : "");
  return value.trim() === value ? text : `"${text}"`;
}

export function descriptionLines(description: string): string[] {
  const lines = description.split("\n").filter((line) => line.trim() !== "");
  return lines.length > MOST_DESCRIPTION_LINES ? [...lines.slice(0, MOST_DESCRIPTION_LINES - 1), "…"] : lines;
}

/** The first few, and all that set the key or have a problem. */
export function usesToShow<Use extends ExplainedUse>(uses: readonly Use[]): Use[] {
  return uses.filter((use, order) => order < MOST_USES || use.problems.length > 0 || "wins" in use);
}
