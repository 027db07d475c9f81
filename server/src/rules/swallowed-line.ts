import { labelOf, shownKey } from "../analysis/gate";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const swallowedLine = mismatchRule({
  kind: "statement",
  name: "swallowed-line",
  docs: {
    what: 'The loader reads on into the next setting, which is then lost. Node does so after `KEY=` and a trailing space, and phpdotenv after a comment with an open `="`.',
    fix: "Rewrites the line so that it ends where it should, for example without the trailing space.",
    example: { env: "PREFIX= \nPORT=8080\n", loader: "node" },
  },
  describe: (line, { loaders, outcome }) => {
    const { setting, file } = line;
    const label = labelOf(line);
    const lost = shownKey(outcome.swallows ?? "", file) ?? say`the next key`;
    let effect = say`reads the lines below as part of ${label}`;
    if (!outcome.taken) effect = say`does not get past the open quote in ${setting ? label : "this comment"}`;
    const isTrailingSpace = setting?.valueStart === setting?.end && setting && setting.end > setting.separator + 1;
    return {
      span: isTrailingSpace ? { start: setting.separator, end: setting.end } : undefined,
      message: say`${loadersDo(loaders, effect)}, so ${lost} is not set.`,
    };
  },
  otherwise: "Close the quote, or remove it.",
});
