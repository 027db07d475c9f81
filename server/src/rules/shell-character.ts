import { labelOf } from "../analysis/gate";
import { SHELL_CHARACTER } from "../analysis/mismatch";
import { say } from "../values/shown";
import { mismatchRule, spanInValue } from "./mismatch-rule";
import { describeCharacter, loadersDo } from "./wording";

export const shellCharacter = mismatchRule({
  name: "shell-character",
  docs: {
    what: "A sourced file is shell code: an unquoted space, `&`, `;`, `|`, `<`, `>` or quote changes the value, and may run the rest as a command.",
    fix: "Quotes the value.",
    example: { env: "URL=https://h.example/?a=1&b=2\n", loader: "bash" },
  },
  describe: (line, { loaders, outcome }) => {
    const span = spanInValue(line, line.setting?.quote ? /`/ : SHELL_CHARACTER);
    const char = span ? describeCharacter(line.statement.text.charAt(span.start)) : say`a character`;
    const effect =
      outcome.value === undefined ? say`does not set ${labelOf(line)}` : say`changes the value of ${labelOf(line)}`;
    return { span, message: say`${loadersDo(loaders, effect)}: ${char} has a meaning in the shell.` };
  },
});
