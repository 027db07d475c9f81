// Finds the decorators in a file's comments. A call or a list may go on over several comment lines.
import { commentedSetting } from "../syntax/scanner";
import type { Setting, Statement } from "../syntax/statements";
import { parseDecorators, type Decorator } from "../values/decorators";

const MOST_LINES = 100;

/** The setting in a statement, be it active or commented out. */
export function settingIn(statement: Statement | undefined): Setting | undefined {
  if (statement?.kind === "comment") return commentedSetting(statement);
  return statement?.kind === "setting" ? statement : undefined;
}

function startsDecorators(statement: Statement | undefined): boolean {
  return statement?.kind === "comment" && statement.role === "decorators";
}

/** Those that start in this statement, read without the lines below it. */
export function decoratorsIn(statement: Statement | undefined): Decorator[] {
  if (statement?.kind === "comment" && statement.role === "decorators") {
    return parseDecorators(statement.text, statement.bodyStart, statement.end);
  }
  const setting = settingIn(statement);
  const mayHaveSome = setting && setting.commentStart < setting.end && setting.text.includes("@", setting.commentStart);
  return mayHaveSome ? parseDecorators(setting.text, setting.commentStart + 1, setting.end) : [];
}

/** The decorators that start at a statement, and the last statement that they take up. */
export function decoratorsFrom(items: readonly Statement[], index: number): { decorators: Decorator[]; last: number } {
  const first = items[index];
  if (first?.kind !== "comment" || first.role !== "decorators" || !/[([{]/.test(first.text))
    return { decorators: decoratorsIn(first), last: index };
  let end = index + 1;
  while (end < index + MOST_LINES && items[end]?.kind === "comment" && !startsDecorators(items[end])) end++;
  const lines = items.slice(index, end).map((each) => each.text.slice(0, each.end));
  const text = lines.join("\n");
  const decorators = parseDecorators(text, first.bodyStart, text.length);
  const taken = text.slice(0, decorators.at(-1)?.valueEnd ?? 0);
  return { decorators, last: index + taken.split("\n").length - 1 };
}

/** Whether a comment is a later line of a call, as `# maxLength=50` may be. */
export function continuesDecorators(items: readonly Statement[], index: number): boolean {
  for (let above = index; above > index - MOST_LINES && items[above]?.kind === "comment"; above--) {
    if (startsDecorators(items[above])) return above < index && decoratorsFrom(items, above).last >= index;
  }
  return false;
}
