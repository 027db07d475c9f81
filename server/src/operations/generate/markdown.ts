// The table of settings for a README.
import { RequestError } from "../request-error";
import { joinedAsIn, oneLine, type Generator } from "./output";
import type { DeclaredSetting } from "./settings";

const START = "<!-- envsight:start -->";
const END = "<!-- envsight:end -->";

function code(text: string | undefined): string {
  if (!text) return "";
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const fence = "`".repeat(longest + 1);
  return longest === 0 ? `\`${text}\`` : `${fence} ${text} ${fence}`;
}

/** Outside code, `<name>` would be taken for a tag, and vanish. */
function prose(text: string): string {
  return text.replace(/`[^`]*`|</g, (match) => (match === "<" ? "&lt;" : match)).replace(/\n+/g, "<br>");
}

const COLUMNS: Readonly<Record<string, (setting: DeclaredSetting) => string>> = {
  Key: ({ key }) => code(key),
  Type: ({ type, members }) => members.filter(Boolean).map(code).join(", ") || prose(type),
  Required: ({ isRequired }) => (isRequired ? "yes" : ""),
  Default: ({ fallback }) => code(fallback),
  Example: ({ example, fallback }) => (example === fallback ? "" : code(example)),
  Description: ({ documentation, deprecated }) =>
    prose(deprecated === undefined ? documentation : `${documentation} **Deprecated.** ${deprecated}`),
};

/** A column that would be empty is left out. */
function linesOf(settings: readonly DeclaredSetting[]): string[] {
  const columns = Object.entries(COLUMNS).flatMap(([title, cellOf]) => {
    const cells = settings.map((setting) => oneLine(cellOf(setting)).replaceAll("|", "\\|"));
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), title.length);
    return cells.some(Boolean) ? [[title, "-".repeat(width), ...cells].map((cell) => cell.padEnd(width))] : [];
  });
  return (columns[0] ?? []).map((_, row) => `| ${columns.map((column) => column[row]).join(" | ")} |`);
}

/** Between its two marks. A file that has neither gets them at its end. */
function placedIn(old: string, lines: readonly string[], name: string): string {
  const block = [START, "", ...lines, "", END];
  const [start, end] = [old.indexOf(START), old.indexOf(END)];
  if (start === -1 && end === -1) {
    const gap = old === "" ? [] : old.endsWith("\n") ? [""] : ["", ""];
    return old + joinedAsIn(old, [...gap, ...block, ""]);
  }
  if (start === -1 || end < start || old.includes(START, start + 1))
    throw new RequestError(`${name} must have ${START} once, and ${END} after it.`);
  return old.slice(0, start) + joinedAsIn(old, block) + old.slice(end + END.length);
}

export const markdown: Generator = { linesOf, placedIn };
