import { labelOf } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { meaningOf, meaningWithin } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import type { Proposal } from "../analysis/verification";
import { valueSpan } from "../syntax/statements";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

/** For a loader that knows no quotes, as make. */
function escapingHashes(line: Line): Proposal[] {
  const { setting } = line;
  if (!setting || respell(line, { segments: meaningOf(line).segments }).length > 0) return [];
  const edits = [line.replace(valueSpan(setting), line.content.replace(/(?<!\\)#/g, "\\#"))];
  return [{ title: say`Write \`#\` as \`\\#\``, edits, corrects: line.key }];
}

export const valueCut = mismatchRule({
  name: "value-cut",
  docs: {
    what: "The loader starts a comment at a `#` inside an unquoted value.",
    fix: "Quotes the value. If the rest is meant as a comment, another fix puts a space before the `#`.",
    example: { env: "DB_PASSWORD=abc#def\n", loader: "dotenv" },
  },
  describe: (line, { loaders, outcome }) => {
    const { setting, content } = line;
    const label = labelOf(line);
    const start = Math.max(setting?.valueStart ?? 0, outcome.taken?.end ?? 0);
    const kept = Array.from(content.slice(0, start - (setting?.valueStart ?? 0))).length;
    const effect =
      kept === 0
        ? say`reads ${label} as empty`
        : say`reads only the first ${kept} of ${Array.from(content).length} characters of ${label}`;
    return {
      span: setting && { start, end: setting.valueEnd },
      message: say`${loadersDo(loaders, effect)}: \`#\` starts a comment.`,
    };
  },
  moreFixes: (line) => {
    const { setting } = line;
    if (setting?.quote !== "") return [];
    const hash = setting.text.indexOf("#", setting.valueStart);
    const segments = meaningWithin(line, { start: setting.valueStart, end: hash });
    const proposals = respell(line, {
      segments,
      comment: setting.text.slice(hash, setting.end),
      title: "Make the part from `#` a comment",
    });
    return [...escapingHashes(line), ...proposals.map((proposal) => ({ ...proposal, isAlternative: true }))];
  },
});
