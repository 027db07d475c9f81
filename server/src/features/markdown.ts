// Text from a file passes through here, so that it can never become Markdown, HTML or a link.
const LONGEST_VALUE = 300;
const LONGEST_PROSE = 2000;

function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

export function prose(text: string): string {
  return shortened(text, LONGEST_PROSE)
    .replace(/[\\`*[\]<>&~|#$]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])|:(?=\/\/)|(?<=www)\.|(?<=\w)@|(?<=command):/gi, "\\$&")
    .replace(/^\s*([-+=])/gm, "\\$1")
    .replace(/^\s*(\d+)([.)])/gm, "$1\\$2")
    .replace(/\s*[\r\n]\s*/g, "  \n");
}

/** On one line, with its control characters made visible. */
export function visible(text: string): string {
  const pictures: Readonly<Record<string, string>> = { "\n": "⏎", "\r": "␍", "\t": "⇥" };
  return shortened(text, LONGEST_VALUE).replace(/[^ -~\xa0-\u2027\u202a-\uffff]/g, (char) => pictures[char] ?? "�");
}

export function code(text: string): string {
  const line = visible(text);
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const padding = /^[` ]|[` ]$/.test(line) && line.trim() !== "" ? " " : "";
  return fence + padding + line + padding + fence;
}

export function valueText(value: string): string {
  return value === "" ? "*empty*" : code(value);
}

/** VS Code's renderer unescapes the brackets in a link's title and reads it again, where they could make an image. */
function linkTitle(title: string): string {
  return prose(visible(title).replaceAll("[", "⟦").replaceAll("]", "⟧"));
}

/** Only web addresses become links, and only whole ones. */
export function link(title: string | undefined, url: string): string {
  return /^https?:\/\/[^\s<>()\\`•]+$/.test(url) ? `[${linkTitle(title ?? url)}](${url})` : code(url);
}

/** To a line of one of the project's own files. */
export function fileLink(title: string, uri: string, line: number): string {
  return `[${linkTitle(title)}](${uri.replaceAll("(", "%28").replaceAll(")", "%29")}#L${line})`;
}

export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  // A pipe ends a cell even inside a code span. The em space is there since hovers leave no gap between columns.
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell) => cell.replaceAll("|", "¦")).join("&emsp; | ")} |`;
  return [line(heading), `|${" :-- |".repeat(heading.length)}`, ...rows.map(line)].join("\n");
}

export function paragraphs(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
