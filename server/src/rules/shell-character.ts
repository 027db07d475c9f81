import { SHELL_CHARACTER } from "../analysis/mismatch";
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
    const char = span ? describeCharacter(line.statement.text.charAt(span.start)) : "a character";
    const effect = outcome.value === undefined ? `does not set ${line.label}` : `changes the value of ${line.label}`;
    return { span, message: `${loadersDo(loaders, effect)}: ${char} has a meaning in the shell.` };
  },
});
