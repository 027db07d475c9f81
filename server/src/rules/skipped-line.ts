import { labelOf } from "../analysis/gate";
import type { Loader } from "../loaders/loader";
import { keySpan, type Setting } from "../syntax/statements";
import { say, type Shown } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

function whyShellSkips({ key, keyStart, valueStart }: Setting, shell: Loader): Shown {
  if (shell.readOnlyKeys.includes(key)) return say`: the shell keeps that name read-only`;
  const isSpaced = valueStart > keyStart + key.length + 1;
  return isSpaced ? say`: a space beside \`=\` makes the line a command` : "";
}

export const skippedLine = mismatchRule({
  name: "skipped-line",
  docs: {
    what: "The loader skips the line, or stores it under another name.",
    fix: "Rewrites the line in a form that the loader accepts, such as `PORT=8080`.",
    example: { env: "PORT = 8080\n", loader: "bash" },
  },
  describe: (line, { loaders }) => {
    const { setting } = line;
    const label = labelOf(line);
    const reason = setting && loaders[0].isShell ? whyShellSkips(setting, loaders[0]) : "";
    return {
      span: setting && keySpan(setting),
      message: say`${loadersDo(loaders, say`does not set ${label}`)}${reason}.`,
    };
  },
});
