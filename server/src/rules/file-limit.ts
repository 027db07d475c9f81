import { labelOf, shownName } from "../analysis/gate";
import { outcomeOf } from "../analysis/outcome";
import { valueSpan } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";
import { capitalised } from "./wording";

export const fileLimit: EnvRule = {
  kind: "limit",
  name: "file-limit",
  severity: "error",
  docs: {
    what: "The file is past one of Envsight's limits, which the message names, and is not checked in full. When there are too many findings to show, that is information.",
  },
  checkLine: (line) => {
    const failure = line.loaders
      .filter((loader) => line.file.readingBy(loader).failures.size > 0)
      .map((loader) => outcomeOf(line, loader).failure)
      .find((each) => each?.kind === "exceeds-limit");
    if (!failure || !line.setting) return undefined;
    return {
      span: valueSpan(line.setting),
      message: say`${capitalised(labelOf(line))} is not checked: ${shownName(failure.reason)}.`,
    };
  },
};

export function refusalMessage(reason: string): string {
  return `The file is not checked: ${reason}.`;
}
