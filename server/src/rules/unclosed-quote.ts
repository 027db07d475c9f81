import { labelOf } from "../analysis/gate";
import { meaningWithin } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import { contentSpan } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";

export const unclosedQuote: EnvRule = {
  kind: "setting",
  name: "unclosed-quote",
  severity: "error",
  docs: {
    what: "The value opens a quote that nothing closes. Loaders keep the quote, swallow the lines below, or reject the file.",
    fix: "Closes the quote. If a comment may follow the value, both places are offered.",
    example: { env: 'GREETING="hello\nNAME="world"\n' },
  },
  checkLine: (line) => {
    const { setting } = line;
    if (setting?.flaw?.kind !== "unclosed-quote") return undefined;
    const consequence = "it stays in the value, swallows the lines below or stops the file from loading";
    return {
      span: setting.flaw,
      message: say`The quote that opens the value of ${labelOf(line)} is never closed: ${consequence}. Close it.`,
    };
  },
  fixes: (line) => {
    if (!line.setting) return [];
    const { start, end } = contentSpan(line.setting);
    const closeAt = (length: number, comment: string, title: string): ReturnType<typeof respell> => {
      // A quote of another kind at the end was meant to close it.
      const isMismatched = /^[^"'`\u2018-\u201e]*["'`\u201d\u2019]$/.test(line.content.slice(0, length));
      return respell(line, {
        segments: meaningWithin(line, { start, end: start + length - Number(isMismatched) }),
        comment,
        title,
      });
    };
    const hash = line.setting.lineBreaks > 1 ? -1 : line.content.search(/(?<!\s)\s+# /);
    const atEnd = closeAt(end - start, "", hash === -1 ? "Close the quote" : "Close the quote at the end of the line");
    return hash === -1
      ? atEnd
      : [...closeAt(hash, line.content.slice(hash).trim(), "Close the quote before the comment"), ...atEnd];
  },
};
