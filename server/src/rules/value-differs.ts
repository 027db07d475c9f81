import type { Line } from "../analysis/line";
import { meaningOf } from "../analysis/meaning";
import type { Loader } from "../loaders/loader";
import { counted } from "../values/spelling";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

function effectOn(line: Line, loader: Loader, read: string): string {
  const { references, valueIn } = meaningOf(line);
  const meant = valueIn(loader);
  if (references.some(({ name, braced }) => !braced && loader.bareName.exec(name)?.[0] !== name))
    return `takes only the start of the name after \`$\` in ${line.label}`;
  if (meant.startsWith(`${read} `)) return `ends ${line.label} at its first space, even in quotes`;
  if (read === meant.replace(/["']/g, "")) return `removes the quotes inside ${line.label}`;
  const lengths =
    read.length === meant.length ? "" : ` (${counted(read.length, "character")} in place of ${meant.length})`;
  return `reads ${line.label} otherwise than it is written${lengths}`;
}

export const valueDiffers = mismatchRule({
  name: "value-differs",
  docs: {
    what: "The loader reads something other than what is written, for a cause that has no rule of its own. Hover shows what it reads.",
    fix: "Respells the value, where that helps.",
    example: { env: "FULL=${PART}\nPART=${ROOT}\nROOT=1\n", loader: "vite" },
  },
  describe: (line, { loaders, outcome }) => ({
    message: `${loadersDo(loaders, effectOn(line, loaders[0], outcome.value ?? ""))}.`,
  }),
  otherwise: "Hover over the key to see how.",
});
