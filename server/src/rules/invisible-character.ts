import { labelOf } from "../analysis/gate";
import { isInvisible, isZeroWidth } from "../syntax/characters";
import { contentSpan, type Statement } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";
import { describeCharacter } from "./wording";

const isAscii = (code: number): boolean => !(code > 127) || isInvisible(code);

/** Joiners in emoji and scripts, and typographic spaces in prose, are meant. */
function isTypography(statement: Statement, at: number): boolean {
  if (statement.kind !== "setting") return false;
  const { text } = statement;
  const { start, end } = contentSpan(statement);
  const code = text.charCodeAt(at);
  if (at < start || at >= end || code === 0x200b || code === 0xfeff) return false;
  const besideScript = !isAscii(text.charCodeAt(at - 1)) || !isAscii(text.charCodeAt(at + 1));
  if (isZeroWidth(code)) return besideScript;
  const nearby = text.slice(Math.max(start, at - 100), Math.min(end, at + 100));
  return at > start && at < end - 1 && (besideScript || (statement.quote !== "" && nearby.includes(" ")));
}

function findInvisible(statement: Statement): number[] {
  if (!/[^\0-\x7f]/.test(statement.text)) return [];
  const end = statement.kind === "setting" ? statement.commentStart : statement.start;
  const found: number[] = [];
  for (let at = 0; at < end; at++)
    if (isInvisible(statement.text.charCodeAt(at)) && !isTypography(statement, at)) found.push(at);
  return found;
}

export const invisibleCharacter: EnvRule = {
  kind: "statement",
  name: "invisible-character",
  severity: "warning",
  docs: {
    what: "A no-break or zero-width character came in with pasted text. Joiners in emoji and spaces in quoted prose are left alone.",
    fix: "Removes it or, between words, makes it a plain space.",
    example: { env: "REGION=eu-west-1\u200b\n" },
  },
  checkLine: (line) => {
    const { statement, setting } = line;
    const [at] = findInvisible(statement);
    if (at === undefined) return undefined;
    const place = !setting
      ? say`This line has`
      : at < setting.separator
        ? say`The key has`
        : say`The value of ${labelOf(line)} has`;
    const effect = !setting
      ? "some tools reject"
      : at < setting.separator
        ? "becomes part of its name or stops the file from loading"
        : "the program may get as part of it";
    return {
      span: { start: at, end: at + 1 },
      message: say`${place} ${describeCharacter(statement.text.charAt(at))}, which ${effect}. Remove it.`,
    };
  },
  automaticFixes: (line) => {
    const { statement, setting } = line;
    const content = setting && contentSpan(setting);
    const edits = findInvisible(statement).map((at) => {
      const isInside =
        setting &&
        content &&
        ((at > content.start && at < content.end - 1) ||
          (at === setting.commentStart - 1 && setting.commentStart < setting.end));
      const separates = isInside || statement.text.slice(statement.start, at) === "export";
      return line.replace(
        { start: at, end: at + 1 },
        separates && !isZeroWidth(statement.text.charCodeAt(at)) ? " " : "",
      );
    });
    const changes = [line.key, line.key.replace(/[^ -~]/g, "")];
    return [{ title: say`Remove the invisible characters`, edits, changes, isAutomatic: true }];
  },
};
