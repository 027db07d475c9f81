import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const swallowedLine = mismatchRule({
  kind: "statement",
  name: "swallowed-line",
  docs: {
    what: 'The loader reads on into the next setting, which is then lost. Node does so after `KEY=` and a trailing space, and phpdotenv after a comment with an open `="`.',
    fix: "Respells the line.",
    example: { env: "PREFIX= \nPORT=8080\n", loader: "node" },
  },
  describe: ({ setting, label, file }, { loaders, outcome }) => {
    const lost = file.lineOf(outcome.swallows ?? "")?.label ?? "the next key";
    let effect = `takes the lines below as part of ${label}`;
    if (!outcome.taken) effect = `does not get past the open quote in ${setting ? label : "this comment"}`;
    const isTrailingSpace = setting?.valueStart === setting?.end && setting && setting.end > setting.separator + 1;
    return {
      span: isTrailingSpace ? { start: setting.separator, end: setting.end } : undefined,
      message: `${loadersDo(loaders, effect)}, so ${lost} is not set.`,
    };
  },
  otherwise: "Close the quote, or remove it.",
});
