// The headings that authors draw with comments.
import { shownHeading } from "../analysis/gate";
import type { Source } from "../syntax/source";
import { commentBody, type Statement } from "../syntax/statements";
import { reworded, type Shown } from "../values/shown";
import { wordsOf } from "../values/spelling";

export interface Section {
  readonly title: Shown;
  /** Statement numbers: the banner runs from `start` to `bodyStart`, and the section to just before `end`. */
  readonly start: number;
  readonly bodyStart: number;
  readonly end: number;
}

const RULE_CHARACTERS = /^[-=#*\u2500\s]+|(?<![-=#*\u2500\s])[-=#*\u2500\s]+$/g;
const LONGEST_BANNER = 12;

function isRuled(statement: Statement | undefined): boolean {
  if (statement?.kind !== "comment" || statement.role === "setting" || /-----(?:BEGIN|END) /.test(statement.text))
    return false;
  return (
    statement.role === "divider" ||
    /^\s*(?:###|## [A-Z]\w*(?: \w+)?\s*$)/.test(statement.text) ||
    /[-=#*\u2500]{3}$/.test(commentBody(statement).slice(-3))
  );
}

function titleIn(statement: Statement | undefined): Shown {
  const isText = statement?.kind === "comment" && (statement.role === "prose" || statement.role === "divider");
  return isText
    ? reworded(shownHeading(commentBody(statement)), (text) => text.slice(0, 200).replace(RULE_CHARACTERS, ""))
    : "";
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

export function sectionsOf(source: Source): Section[] {
  const { items } = source;
  const banners: Omit<Section, "end">[] = [];
  for (let index = 0; index < items.length; index++) {
    const start = index;
    if (!isRuled(items[index]) && !isPlainHeading(source, index)) continue;
    let title = titleIn(items[index]);
    if (title === "") {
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
      title = isBox ? (rest.map(titleIn).find(Boolean) ?? "") : isUnderline ? titleIn(items[index - 1]) : "";
      if (isBox) index += stop + 1;
      banners.push({ title, start: isUnderline ? start - 1 : start, bodyStart: index + 1 });
    } else {
      banners.push({ title, start, bodyStart: index + 1 });
    }
  }
  return banners.map((banner, order) => {
    let end = banners[order + 1]?.start ?? items.length;
    while (end > banner.bodyStart && items[end - 1]?.kind === "blank") end--;
    return { ...banner, end };
  });
}
