import { labelOf } from "../analysis/gate";
import { meaningOf } from "../analysis/meaning";
import { isRuntime } from "../loaders/loader";
import { counted, say } from "../values/shown";
import { mismatchRule, spanInValue } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const dollarExpanded = mismatchRule({
  name: "dollar-expanded",
  docs: {
    what: "The loader expands a `$` that is plain text, as in a password or a hash. Single quotes do not stop dotenv-expand, Vite or Next.js.",
    fix: "Quotes or escapes the value, whichever the loader honours.",
    example: { env: 'SALT="ab3$CDE*fg"\n', loader: "vite" },
  },
  describe: (line, { loaders, outcome: { value } }) => {
    const lengths = isRuntime(value)
      ? ""
      : say`, and reads ${counted(value?.length ?? 0, "character")} instead of ${meaningOf(line).valueIn(loaders[0]).length}`;
    return {
      span: spanInValue(line, /(?<!\\)\$+\{?\w*\}?/),
      message: say`${loadersDo(loaders, say`expands a \`$\` in ${labelOf(line)}`)}${loaders.length === 1 ? lengths : ", which changes the value"}.`,
    };
  },
  otherwise: "Use a value with no `$`.",
});
