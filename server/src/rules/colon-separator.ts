import { labelOf } from "../analysis/gate";
import { say } from "../values/shown";
import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const colonSeparator = mismatchRule({
  name: "colon-separator",
  docs: {
    what: "`KEY: value` is YAML's form. It is not reported for the loaders that accept it, and is an error for those that reject the file.",
    fix: "Writes `=`.",
    example: { env: "PORT: 8080\n", loader: "python" },
  },
  describe: (line, { loaders, outcome }) => ({
    span: line.setting && { start: line.setting.separator, end: line.setting.separator + 1 },
    severity: outcome.failure && "error",
    message: say`${loadersDo(loaders, outcome.failure ? say`rejects the file` : say`does not set ${labelOf(line)}`)}: \`:\` is used instead of \`=\`.`,
  }),
  otherwise: "Write `=`.",
});
