import { labelOf } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import type { Loader } from "../loaders/loader";
import { counted, say, type Shown } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

function effectOn(line: Line, loader: Loader, read: string): Shown {
  const { references, valueIn } = meaningOf(line);
  const meant = valueIn(loader);
  if (references.some(({ name, braced }) => !braced && loader.bareName.exec(name)?.[0] !== name))
    return say`reads only the start of the name after \`$\` in ${labelOf(line)}`;
  if (meant.startsWith(`${read} `)) return say`ends ${labelOf(line)} at its first space, even in quotes`;
  if (read === meant.replace(/["']/g, "")) return say`removes the quotes inside ${labelOf(line)}`;
  const lengths =
    read.length === meant.length ? "" : say` (${counted(read.length, "character")} instead of ${meant.length})`;
  return say`reads ${labelOf(line)} differently from how it is written${lengths}`;
}

export const valueDiffers = mismatchRule({
  name: "value-differs",
  docs: {
    what: "The loader reads something other than what is written, for a cause that has no rule of its own. Hover shows what it reads.",
    fix: "Changes the quotes or escapes, where that helps.",
    example: { env: "FULL=${PART}\nPART=${ROOT}\nROOT=1\n", loader: "vite" },
  },
  describe: (line, { loaders, outcome }) => ({
    message: say`${loadersDo(loaders, effectOn(line, loaders[0], outcome.value ?? ""))}.`,
  }),
  otherwise: "Hover over the key to see how.",
});
