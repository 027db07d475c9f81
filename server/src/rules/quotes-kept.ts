import { labelOf } from "../analysis/gate";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const quotesKept = mismatchRule({
  name: "quotes-kept",
  docs: {
    what: "The loader keeps the quotes as part of the value. Docker keeps all; most others keep backticks.",
    fix: "Removes or changes the quotes.",
    example: { env: 'PORT="8080"\n', loader: "docker" },
  },
  describe: (line, { loaders }) => ({
    message: say`${loadersDo(loaders, say`keeps the quotes as part of ${labelOf(line)}`)}.`,
  }),
  otherwise: "Use a value that needs no quotes.",
});
