import { labelOf, shownName } from "../analysis/gate";
import { outcomeOf } from "../analysis/outcome";
import { describeFailure } from "../loaders";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { capitalised, loadersDo } from "./wording";

export const rejectedLine = mismatchRule({
  kind: "statement",
  name: "rejected-line",
  severity: "error",
  docs: {
    what: "The loader rejects the whole file, crashes or hangs because of this line.",
    fix: 'Rewrites the line in a form that the loader accepts, such as `APP_NAME="My App"`.',
    example: { env: "APP_NAME=My App\n", loader: "php" },
  },
  describe: (line, { loaders, outcome: { failure } }) => {
    const alike = loaders.filter((loader) => outcomeOf(line, loader).failure?.reason === failure?.reason);
    const { setting } = line;
    const isAboutHead = /key|export/.test(failure?.reason ?? "");
    return {
      span: setting && isAboutHead ? { start: setting.start, end: setting.separator + 1 } : undefined,
      message: say`${setting ? say`${capitalised(labelOf(line))} does not load. ` : ""}${loadersDo(alike, failure ? shownName(describeFailure(failure)) : say`rejects the file`)}.`,
    };
  },
});
