import { labelOf } from "../analysis/gate";
import { meaningOf } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const commentInValue = mismatchRule({
  name: "comment-in-value",
  docs: {
    what: "The loader reads an inline comment as part of the value. Docker always does; others do after an empty value.",
    fix: "Quotes the value, or moves the comment above the line. If the text is meant as part of the value, another fix keeps it there.",
    example: { env: "MODE=fast # or slow\n", loader: "docker" },
  },
  describe: (line, { loaders }) => ({
    span: line.setting && { start: line.setting.commentStart, end: line.setting.end },
    message: say`${loadersDo(loaders, say`reads this comment as part of ${labelOf(line)}`)}.`,
  }),
  moreFixes: (line) => {
    const { setting } = line;
    if (setting?.quote !== "") return [];
    const segments = [...meaningOf(line).segments, setting.text.slice(setting.valueEnd, setting.end).trimEnd()];
    return respell(line, { segments, comment: "", title: "Keep the text in the value" }).map((each) => ({
      ...each,
      isAlternative: true,
    }));
  },
});
