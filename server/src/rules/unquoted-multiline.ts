import { isPem, meaningOf } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import type { EnvRule } from "./rule";
import { isOnlySourced } from "./shell-code";

export const unquotedMultiline: EnvRule = {
  kind: "setting",
  name: "unquoted-multiline",
  severity: "error",
  docs: {
    what: "A PEM or JSON block was pasted with no quotes. Loaders read its first line at most.",
    fix: "Quotes the block.",
    example: { env: 'LIMITS={\n  "users": 5\n}\n' },
  },
  checkLine: (line) => {
    const { setting } = line;
    if (setting?.flaw?.kind !== "unquoted-multiline" || line.isCall) return undefined;
    if (isOnlySourced(line) && line.content.startsWith("(")) return undefined;
    const what = isPem(line.content) ? "PEM block" : "value";
    const lines = line.content.split(/\r\n?|\n/).length;
    return {
      span: setting.flaw,
      message: `The ${what} of ${line.label} runs over ${lines} lines with no quotes, so loaders read the first at most. Quote it.`,
    };
  },
  fixes: (line) => respell(line, { segments: meaningOf(line).segments, title: "Quote the whole block" }),
};
