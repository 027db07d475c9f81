import type { Line } from "../analysis/line";
import { readsTheSame, type Proposal } from "../analysis/verification";
import { valueSpan } from "../syntax/statements";
import { say } from "../values/shown";

/** Turns a multi-line value into one line with `\n`, or back, if every loader reads the same afterwards. */
export function lineBreakRewrite(line: Line): Proposal | undefined {
  const { setting, content, file } = line;
  if (!setting || setting.flaw || setting.quote.length !== 1) return undefined;
  const isMultiLine = /[\r\n]/.test(content);
  const rewritten = isMultiLine
    ? content.replace(/\r\n?|\n/g, "\\n")
    : content.replace(/\\./g, (pair) => (pair === "\\n" && setting.quote === '"' ? file.document.lineBreak : pair));
  if (rewritten === content) return undefined;
  const edits = [line.replace(valueSpan(setting), `"${rewritten}"`)];
  const after = file.withEdits(edits);
  if (after.line(line.index).setting?.flaw || !readsTheSame(file, after)) return undefined;
  return {
    title: isMultiLine ? say`Write the value on one line, with \`\\n\`` : say`Write the value on several lines`,
    edits,
  };
}
