import { labelOf } from "../analysis/gate";
import type { Line } from "../analysis/line";
import { isPem, isWindowsPath, meaningOf } from "../analysis/meaning";
import { fileThatTreats } from "../analysis/treatment";
import { say, type Shown } from "../values/shown";
import { mismatchRule, spanInValue } from "./mismatch-rule";
import { loadersDo } from "./wording";

/** Also while the reads are not known yet, so that no finding comes and goes. */
function mayBeUnescapedByCode(line: Line): boolean {
  if (!line.content.includes("\\n")) return false;
  return !line.file.code.readsOf(line.key) || fileThatTreats(line, "unescapes") !== undefined;
}

export const changedEscape = mismatchRule({
  name: "changed-escape",
  docs: {
    what: "The loader does not read a backslash as you meant it: `\\n` in a Windows path becomes a line break, or `\\n` in a PEM key does not. It is not reported where the code turns `\\n` into line breaks itself.",
    fix: "Changes the quotes or escapes so that the loader reads the value as meant.",
    example: { env: 'DATA_DIR="C:\\new\\table"\n', loader: "python" },
  },
  describe: (line, { loaders, outcome }) => {
    const { content } = line;
    const label = labelOf(line);
    const backslashes = (text: string): number => text.split("\\").length;
    const keeps = backslashes(outcome.value ?? "") > backslashes(meaningOf(line).valueIn(loaders[0]));
    if (keeps && mayBeUnescapedByCode(line)) return undefined;
    let effect: Shown = keeps
      ? say`keeps a backslash in ${label} that is meant as an escape`
      : say`reads a backslash in ${label} as an escape`;
    if (isWindowsPath(content)) effect = say`${effect}, which changes the path`;
    if (isPem(content))
      effect = say`does not turn \`\\n\` into line breaks in ${label}, so it is not a valid PEM block`;
    return {
      span: isWindowsPath(content) ? undefined : spanInValue(line, /\\./),
      message: say`${loadersDo(loaders, effect)}.`,
    };
  },
  otherwise: "Correct the value in the code that reads it.",
});
