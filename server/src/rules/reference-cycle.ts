import { isWithheld, labelOf } from "../analysis/gate";
import { cycleThrough } from "../analysis/dependencies";
import { outcomeOf } from "../analysis/outcome";
import type { Failure, Loader } from "../loaders/loader";
import { listed, say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { capitalised, loadersDo } from "./wording";

export const referenceCycle = mismatchRule({
  name: "reference-cycle",
  docs: {
    what: "A key refers to itself, directly or through others. It is an error where the loader crashes or hangs. Extending a variable of the process, as in `PATH=${PATH}:bin`, is fine where the loader can do it.",
    example: { env: "SEARCH_PATH=${SEARCH_PATH}:bin\n", loader: "next" },
  },
  describe: (line, { loaders }) => {
    const members = cycleThrough(line) ?? [line];
    const through = isWithheld(line) ? [] : members.slice(1).map((member) => labelOf(member));
    const failureIn = (loader: Loader): Failure | undefined =>
      members.map((member) => outcomeOf(member, loader).failure).find(Boolean);
    const failing = line.isLoaderKnown ? loaders.filter(failureIn) : [];
    const verb = failing.every((loader) => failureIn(loader)?.kind === "hangs")
      ? say`hangs`
      : say`fails to load the file`;
    const effect =
      failing.length > 0 ? loadersDo(failing, verb) : loadersDo(loaders, say`leaves part of the value out`);
    return {
      severity: failing.length > 0 ? "error" : undefined,
      message: say`${capitalised(labelOf(line))} refers to itself${through.length > 0 ? say` through ${listed(through, 4)}` : ""}, so ${effect}.`,
    };
  },
  otherwise: "Build it from a key with another name.",
  spells: false,
});
