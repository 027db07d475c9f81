// Undoes the Markdown that `features/markdown.ts` writes, in which every mark of a user's own is escaped or in a code span.
const CODE_SPAN = /(?<fence>`+)(?<code>.+?)(?<!`)\k<fence>(?!`)/;
const ESCAPE = /\\(?<literal>[^\w\s])/;
const LINK = /\[(?<title>(?:\\.|[^\\\]])*)\]\((?<url>[^\s)]+)\)/;
const DECORATION = /\*+|&emsp;| +$/;
const MARK = new RegExp([CODE_SPAN, ESCAPE, LINK, DECORATION].map(({ source }) => source).join("|"), "g");
const TABLE_RULE = /^\|(?: :-- \|)+$/;
const TABLE_ROW = /^\| (.*) \|$/;

type Parts = Partial<Record<"code" | "literal" | "title" | "url", string>>;

function textOf({ code, literal, title, url }: Parts): string {
  if (code !== undefined) return code.replace(/^ (.*\S.*) $/, "$1");
  if (title === undefined || url === undefined) return literal ?? "";
  const text = withoutMarks(title);
  return text === url || !url.startsWith("http") ? text : `${text} (${url})`;
}

function withoutMarks(line: string): string {
  return line.replace(MARK, (...match: unknown[]) => textOf(match.at(-1) as Parts));
}

export function plainText(markdown: string): string {
  const lines = markdown.split("\n").filter((line) => !TABLE_RULE.test(line));
  return lines.map((line) => withoutMarks(line.replace(TABLE_ROW, "$1"))).join("\n");
}
