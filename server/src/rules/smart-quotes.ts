import { meaningWithin } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import { valueSpan } from "../syntax/statements";
import type { Rule } from "./rule";

const CURLY_PAIR = /^[“”„‘’][^“”]*[“”‘’"']$/;

export const smartQuotes: Rule = {
  name: "smart-quotes",
  severity: "warning",
  docs: {
    what: "The value stands in the curly quotes of a word processor, which no loader takes for quotes.",
    fix: "Uses straight quotes.",
    example: { env: "APP_NAME=“Acme”\n" },
  },
  checkLine: ({ setting, content, label }) => {
    if (setting?.quote !== "" || !CURLY_PAIR.test(content)) return undefined;
    return {
      span: valueSpan(setting),
      message: `Loaders keep the curly quotes round ${label} as part of its value. Use straight quotes.`,
    };
  },
  fixes: (line, { span }) =>
    respell(line, {
      segments: meaningWithin(line, { start: span.start + 1, end: span.end - 1 }),
      title: "Replace the curly quotes",
    }),
};
