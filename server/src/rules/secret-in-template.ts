import { labelOf, shownName } from "../analysis/gate";
import { settingIn } from "../document/decorator-lines";
import { valueSpan } from "../syntax/statements";
import { isNamedForBrowsers, privateTokenIn } from "../values/reported-secrets";
import { say } from "../values/shown";
import { findTokens } from "../values/tokens";
import type { EnvRule } from "./rule";

export const secretInTemplate: EnvRule = {
  kind: "remark",
  name: "secret-in-template",
  severity: "warning",
  docs: {
    what: "A template, which is meant to be shared, holds a private key or a token in a known vendor's format, even in a comment.",
    fix: "Removes the value. Revoke the secret too if it was ever committed.",
  },
  checkLine: (line) => {
    const { file, statement } = line;
    if (!file.context.isTemplate) return undefined;
    const text = statement.text.slice(0, statement.end);
    const [first] = findTokens(text);
    if (!first || line.spec.sensitive === false) return undefined;
    const key = settingIn(statement)?.key ?? "";
    const token = privateTokenIn(key, text) ?? (isNamedForBrowsers(key) ? undefined : first);
    if (!token) return undefined;
    const subject = line.setting ? say`The value of ${labelOf(line)}` : say`This text`;
    return {
      span: token,
      message: say`${subject} looks like ${shownName(token.description)}, and templates get committed. Remove it, and revoke it if it is real.`,
    };
  },
  fixes: (line, { span }) => {
    const setting = settingIn(line.statement);
    const isInValue = setting !== undefined && span.start >= setting.valueStart && span.start < setting.valueEnd;
    const blank = setting && setting.commentStart < setting.end ? '""' : "";
    return [
      {
        title: say`Remove the secret`,
        edits: [isInValue ? line.replace(valueSpan(setting), blank) : line.replace(span, "")],
        changes: [line.key],
      },
    ];
  },
};
