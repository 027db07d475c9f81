import { cycleThrough } from "../analysis/dependencies";
import { listOf } from "../values/spelling";
import { mismatchRule } from "./mismatch-rule";
import { capitalised, loadersDo } from "./wording";

export const referenceCycle = mismatchRule({
  name: "reference-cycle",
  docs: {
    what: "A key refers to itself, directly or through others. It is an error where the loader crashes or hangs. Extending a variable of the process, as in `PATH=${PATH}:bin`, is fine where the loader can do it.",
    example: { env: "SEARCH_PATH=${SEARCH_PATH}:bin\n", loader: "next" },
  },
  describe: (line, { loaders }) => {
    const through = line.isSecret ? [] : (cycleThrough(line)?.slice(1) ?? []).map((member) => member.label);
    const failing = line.file.isLoaderKnown ? loaders.filter((loader) => line.outcome(loader).failure) : [];
    const verb = failing[0] && line.outcome(failing[0]).failure?.kind === "hangs" ? "hangs" : "fails to load the file";
    const effect = failing.length > 0 ? loadersDo(failing, verb) : loadersDo(loaders, "leaves part of the value out");
    return {
      severity: failing.length > 0 ? "error" : undefined,
      message: `${capitalised(line.label)} refers to itself${through.length > 0 ? ` through ${listOf(through, 4)}` : ""}, so ${effect}.`,
    };
  },
  otherwise: "Build it from a key with another name.",
  spells: false,
});
