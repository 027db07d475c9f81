// The headings that authors draw with comments.
import type { Source } from "../syntax/source";
import { commentBody, type Statement } from "../syntax/statements";
import { wordsOf } from "../values/spelling";

export interface Heading {
  /** The comment that holds the title, with any rule that is drawn round it. Empty for a bare rule. */
  readonly text: string;
  /** Statement numbers: the banner runs from `start` to `bodyStart`, and the section to just before `end`. */
  readonly start: number;
  readonly bodyStart: number;
  readonly end: number;
}

const RULE_CHARACTERS = /^[-=#*\u2500\s]+|(?<![-=#*\u2500\s])[-=#*\u2500\s]+$/g;
const LONGEST_BANNER = 12;
const MOST_TITLE_WORDS = 3;

function isRuled(statement: Statement | undefined): boolean {
  if (statement?.kind !== "comment" || statement.role === "setting" || /-----(?:BEGIN|END) /.test(statement.text))
    return false;
  return (
    statement.role === "divider" ||
    /^\s*(?:###|## [A-Z]\w*(?: \w+)?\s*$)/.test(statement.text) ||
    /[-=#*\u2500]{3}$/.test(commentBody(statement).slice(-3))
  );
}

export function withoutRules(text: string): string {
  return text.slice(0, 200).replace(RULE_CHARACTERS, "");
}

function textOf(statement: Statement | undefined): string {
  const isText = statement?.kind === "comment" && (statement.role === "prose" || statement.role === "divider");
  return isText ? commentBody(statement) : "";
}

function titleIn(statement: Statement | undefined): string {
  return withoutRules(textOf(statement));
}

/** `# Database`, above a paragraph of several keys that have no comments of their own. */
function isPlainHeading({ items }: Source, index: number): boolean {
  const [first, second] = [items[index + 1], items[index + 2]];
  if ((items[index - 1]?.kind ?? "blank") !== "blank" || first?.kind !== "setting" || second?.kind !== "setting")
    return false;
  const title = titleIn(items[index]);
  const namesFirstKey = wordsOf(title).some(
    (word) => wordsOf(first.key).includes(word) && !wordsOf(second.key).includes(word),
  );
  return /^[A-Z][\w/&-]*(?: [\w/&-]+)?(?: (?:settings|config|configuration))?$/.test(title) && !namesFirstKey;
}

function findHeadings(source: Source): Heading[] {
  const { items } = source;
  const banners: Omit<Heading, "end">[] = [];
  for (let index = 0; index < items.length; index++) {
    const start = index;
    if (!isRuled(items[index]) && !isPlainHeading(source, index)) continue;
    if (titleIn(items[index]) === "") {
      // A bare rule opens a box if another closes it before anything but prose.
      const rest = items.slice(index + 1, index + LONGEST_BANNER);
      const stop = rest.findIndex(
        (each) => titleIn(each) === "" && (isRuled(each) || each.kind !== "comment" || each.role !== "prose"),
      );
      const isBox = stop > 0 && isRuled(rest[stop]);
      // Otherwise it may underline the line above.
      const isUnderline =
        !isBox &&
        titleIn(items[index - 1]) !== "" &&
        (items[index - 2]?.kind ?? "blank") === "blank" &&
        banners.at(-1)?.start !== index - 1;
      const titled = isBox ? rest.find(titleIn) : isUnderline ? items[index - 1] : undefined;
      if (isBox) index += stop + 1;
      banners.push({ text: textOf(titled), start: isUnderline ? start - 1 : start, bodyStart: index + 1 });
    } else {
      banners.push({ text: textOf(items[index]), start, bodyStart: index + 1 });
    }
  }
  return banners.map((banner, order) => {
    let end = banners[order + 1]?.start ?? items.length;
    while (end > banner.bodyStart && items[end - 1]?.kind === "blank") end--;
    return { ...banner, end };
  });
}

const headingCache = new WeakMap<Source, readonly Heading[]>();

export function headingsOf(source: Source): readonly Heading[] {
  const headings = headingCache.get(source) ?? findHeadings(source);
  headingCache.set(source, headings);
  return headings;
}

/** Whether a comment only names its section. Some authors start every comment with `###`, and those say more. */
export function isOnlyHeading(source: Source, index: number): boolean {
  const heading = headingsOf(source).find(({ bodyStart }) => index < bodyStart);
  if (!heading || index < heading.start) return false;
  const text = textOf(source.items[index]);
  const title = withoutRules(text);
  const endsInRule = !text.endsWith(title);
  return endsInRule || title.split(/\s+/).length <= MOST_TITLE_WORDS;
}
