import { labelOf } from "../analysis/gate";
import { say } from "../values/shown";
import { mismatchRule, spanInValue } from "./mismatch-rule";
import { loadersDo } from "./wording";

export const dollarProxy = mismatchRule({
  name: "dollar-proxy",
  docs: {
    what: 'django-environ\'s `env("KEY")` reads a value that starts with `$` as the name of another key, whatever the quotes. Generated secrets sometimes start with `$`.',
    example: { env: "SIGNING_KEY='$f*ake'\n", loader: "django-environ" },
  },
  describe: (line, { loaders }) => ({
    span: spanInValue(line, /\$/),
    message: say`${loadersDo(loaders, say`reads the value of ${labelOf(line)} as the name of another key`)}, because it starts with \`$\`.`,
  }),
  otherwise: "Use a value that starts with another character.",
  spells: false,
});
