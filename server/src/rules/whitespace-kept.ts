import { labelOf } from "../analysis/gate";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const whitespaceKept = mismatchRule({
  name: "whitespace-kept",
  docs: {
    what: "The loader keeps spaces before or after an unquoted value.",
    fix: "Removes them.",
    example: { env: "REGION=eu-west-1 \n", loader: "docker" },
  },
  describe: (line, { loaders }) => {
    const { setting } = line;
    const label = labelOf(line);
    const trails = setting !== undefined && setting.valueEnd < setting.end;
    return {
      span:
        setting &&
        (trails
          ? { start: setting.valueEnd, end: setting.end }
          : { start: setting.separator + 1, end: setting.valueStart }),
      message: say`${loadersDo(loaders, say`keeps this space as part of ${label}`)}.`,
    };
  },
});
