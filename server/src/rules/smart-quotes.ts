import { labelOf } from "../analysis/gate";
import { meaningWithin } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import { valueSpan } from "../syntax/statements";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";

const CURLY_PAIR = /^[\u2018-\u201e][^\u201c\u201d]*[\u2018-\u201e"']$/;

export const smartQuotes: EnvRule = {
  kind: "setting",
  name: "smart-quotes",
  severity: "warning",
  docs: {
    what: "The value is in a word processor's curly quotes, which no loader treats as quotes.",
    fix: "Uses straight quotes.",
    example: { env: "APP_NAME=“Acme”\n" },
  },
  checkLine: (line) => {
    const { setting, content } = line;
    if (setting?.quote !== "" || !CURLY_PAIR.test(content)) return undefined;
    return {
      span: valueSpan(setting),
      message: say`The curly quotes around ${labelOf(line)} become part of its value. Use straight quotes.`,
    };
  },
  fixes: (line, { span }) =>
    respell(line, {
      segments: meaningWithin(line, { start: span.start + 1, end: span.end - 1 }),
      title: "Replace the curly quotes",
    }),
};
