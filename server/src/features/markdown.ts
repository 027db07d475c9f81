// Text from a file passes through here, so that it can never become Markdown, HTML or a link.
import { joined, reworded, say, type Shown } from "../values/shown";

const LONGEST_VALUE = 300;
const LONGEST_PROSE = 2000;

function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

export function prose(text: Shown): Shown {
  return reworded(text, escaped);
}

function escaped(text: string): string {
  return shortened(text, LONGEST_PROSE)
    .replace(/[\\`*[\]<>&~|#$]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])|:(?=\/\/)|(?<=www)\.|(?<=\w)@|(?<=command):/gi, "\\$&")
    .replace(/^\s*([-+=])/gm, "\\$1")
    .replace(/^\s*(\d+)([.)])/gm, "$1\\$2")
    .replace(/\s*[\r\n]\s*/g, "  \n");
}

/** On one line, with its control characters made visible. */
export function visible(text: Shown): Shown {
  return reworded(text, withPictures);
}

function withPictures(text: string): string {
  const pictures: Readonly<Record<string, string>> = { "\n": "⏎", "\r": "␍", "\t": "⇥" };
  return shortened(text, LONGEST_VALUE).replace(/[^ -~\xa0-\u2027\u202a-\uffff]/g, (char) => pictures[char] ?? "�");
}

export function code(text: Shown): Shown {
  return reworded(visible(text), fenced);
}

function fenced(line: string): string {
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const padding = /^[` ]|[` ]$/.test(line) && line.trim() !== "" ? " " : "";
  return fence + padding + line + padding + fence;
}

export function valueText(value: Shown): Shown {
  return value === "" ? say`*empty*` : code(value);
}

/** VS Code's renderer unescapes the brackets in a link's title and reads it again, where `](` could make an image. */
function linkTitle(title: Shown): Shown {
  const harmless = (text: string): string =>
    text.includes("](") ? text.replaceAll("[", "⟦").replaceAll("]", "⟧") : text;
  return prose(reworded(visible(title), harmless));
}

/** Only web addresses become links, and only whole ones. */
export function link(title: Shown | undefined, url: Shown): Shown {
  return /^https?:\/\/[^\s<>()\\`\u2022]+$/.test(url) ? say`[${linkTitle(title ?? url)}](${url})` : code(url);
}

function linkTarget(address: string): string {
  return address.replaceAll("(", "%28").replaceAll(")", "%29");
}

/** It runs a command of our own client. */
export function commandLink(title: Shown, command: string, argument: object): Shown {
  const target = linkTarget(`command:${command}?${encodeURIComponent(JSON.stringify([argument]))}`);
  return reworded(linkTitle(title), (text) => `[${text}](${target})`);
}

/** To a line of one of the project's own files. */
export function fileLink(title: Shown, uri: string, line: number): Shown {
  return reworded(linkTitle(title), (text) => `[${text}](${linkTarget(uri)}#L${line})`);
}

export function table(heading: readonly Shown[], rows: readonly (readonly Shown[])[]): Shown {
  // A pipe ends a cell even inside a code span. The em space is there since hovers leave no gap between columns.
  const cellOf = (cell: Shown): Shown => reworded(cell, (text) => text.replaceAll("|", "¦") || " ");
  const line = (row: readonly Shown[]): Shown => say`| ${joined(row.map(cellOf), "&emsp; | ")} |`;
  return joined(
    [
      line(heading),
      say`|${joined(
        heading.map(() => say` :-- |`),
        "",
      )}`,
      ...rows.map(line),
    ],
    "\n",
  );
}

export function paragraphs(parts: readonly (Shown | false | undefined)[]): Shown {
  return joined(parts, "\n\n");
}

export function markdown(value: Shown): { kind: "markdown"; value: Shown } {
  return { kind: "markdown", value };
}
