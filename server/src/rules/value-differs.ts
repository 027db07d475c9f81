import { meaningOf } from "../analysis/meaning";
import { counted } from "../values/spelling";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const valueDiffers = mismatchRule({
  name: "value-differs",
  docs: {
    what: "The loader reads something other than what is written, for a cause that has no rule of its own. Hover shows what it reads.",
    fix: "Respells the value, where that helps.",
    example: { env: "FULL=${PART}\nPART=${ROOT}\nROOT=1\n", loader: "vite" },
  },
  describe: (line, { loaders, outcome }) => {
    const lengths = `${counted(outcome.value?.length ?? 0, "character")} in place of ${meaningOf(line).valueIn(loaders[0]).length}`;
    return { message: `${loadersDo(loaders, `reads ${line.label} otherwise than it is written`)} (${lengths}).` };
  },
  otherwise: "Hover over the key to see how.",
});
