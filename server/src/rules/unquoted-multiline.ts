import { labelOf } from "../analysis/gate";
import { isPem, meaningOf } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import { valueSpan } from "../syntax/statements";
import { isWrappedBase64 } from "../syntax/wrapped-base64";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";
import { isOnlySourced } from "./shell-code";

export const unquotedMultiline: EnvRule = {
  kind: "setting",
  name: "unquoted-multiline",
  severity: "error",
  docs: {
    what: "A PEM or JSON block was pasted with no quotes, or base64 was pasted as `openssl` and `base64` wrap it, at 64 or 76 columns. Loaders read its first line at most.",
    fix: "Quotes the block, or joins the lines of base64.",
    example: { env: 'LIMITS={\n  "users": 5\n}\n' },
  },
  checkLine: (line) => {
    const { setting } = line;
    if (setting?.flaw?.kind !== "unquoted-multiline" || line.isCall) return undefined;
    if (isOnlySourced(line) && line.content.startsWith("(")) return undefined;
    const what = isPem(line.content) ? "PEM block" : "value";
    const lines = line.content.split(/\r\n?|\n/).length;
    if (isWrappedBase64(line.content)) {
      const message = say`The base64 value of ${labelOf(line)} is wrapped over ${lines} lines, so only the first is read, if any. Join them.`;
      return { span: setting.flaw, message };
    }
    return {
      span: setting.flaw,
      message: say`The ${what} of ${labelOf(line)} runs over ${lines} lines with no quotes, so only the first is read, if any. Quote it.`,
    };
  },
  fixes: (line) => {
    const { setting, content } = line;
    if (!setting || !isWrappedBase64(content))
      return respell(line, { segments: meaningOf(line).segments, title: "Quote the whole block" });
    const title = say`Join the lines`;
    const joined = content.replace(/\s/g, "");
    return [{ title, edits: [line.replace(valueSpan(setting), joined)], changes: [line.key] }];
  },
};
