import { READ_ONLY } from "../loaders/bash";
import { keySpan } from "../syntax/statements";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const skippedLine = mismatchRule({
  name: "skipped-line",
  docs: {
    what: "The loader passes over the line, or stores it under another name.",
    fix: "Respells the line.",
    example: { env: "PORT = 8080\n", loader: "bash" },
  },
  describe: ({ setting, key, label }, { loaders }) => {
    const isShell = loaders[0].id === "bash";
    const isSpaced = setting !== undefined && setting.valueStart > setting.keyStart + key.length + 1;
    const reason = !isShell
      ? ""
      : READ_ONLY.has(key)
        ? ": the shell keeps that name read-only"
        : isSpaced
          ? ": a space beside `=` makes the line a command"
          : "";
    return { span: setting && keySpan(setting), message: `${loadersDo(loaders, `does not set ${label}`)}${reason}.` };
  },
});
