import { mismatchRule } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const colonSeparator = mismatchRule({
  name: "colon-separator",
  docs: {
    what: "`KEY: value` is YAML's form. It is not reported for the loaders that take it, and is an error for those that reject the file.",
    fix: "Writes `=`.",
    example: { env: "PORT: 8080\n", loader: "python" },
  },
  describe: ({ setting, label }, { loaders, outcome }) => ({
    span: setting && { start: setting.separator, end: setting.separator + 1 },
    severity: outcome.failure && "error",
    message: `${loadersDo(loaders, outcome.failure ? "rejects the file" : `does not set ${label}`)}: \`:\` stands in place of \`=\`.`,
  }),
  otherwise: "Write `=`.",
});
