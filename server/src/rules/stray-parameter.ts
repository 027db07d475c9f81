import { labelOf, shownName } from "../analysis/gate";
import { meaningOf } from "../analysis/meaning";
import { respell } from "../analysis/respelling";
import { settledValue } from "../analysis/settled-value";
import { fileThatTreats } from "../analysis/treatment";
import { valueSpan } from "../syntax/statements";
import { hasStrayParameter, withPercentsDoubled } from "../values/parameters";
import { say } from "../values/shown";
import type { EnvRule } from "./rule";

export const strayParameter: EnvRule = {
  kind: "setting",
  name: "stray-parameter",
  severity: "error",
  docs: {
    what: "Symfony reads the key with `%env(resolve:KEY)%`, and so treats the text between two percent signs as the name of a parameter. A percent-encoded password then stops the application. Names such as `%kernel.project_dir%` pass.",
    fix: "Doubles the percent signs.",
    example: {
      env: "DATABASE_URL='mysql://shop:fake%23pw%2F9@db/shop'\n",
      otherFiles: { "config/packages/doctrine.yaml": "url: '%env(resolve:DATABASE_URL)%'\n" },
    },
  },
  checkLine: (line) => {
    if (!line.setting || !hasStrayParameter(line.content) || !hasStrayParameter(settledValue(line) ?? ""))
      return undefined;
    const source = shownName(fileThatTreats(line, "resolves-parameters"));
    if (source === undefined) return undefined;
    return {
      span: valueSpan(line.setting),
      message: say`${source} reads ${labelOf(line)} with \`resolve:\`, so Symfony treats the text between two \`%\` as a parameter name, and fails. Write each \`%\` as \`%%\`.`,
    };
  },
  fixes: (line) => {
    const segments = meaningOf(line).segments.map((each) =>
      typeof each === "string" ? withPercentsDoubled(each) : each,
    );
    return respell(line, { segments, title: "Double the percent signs" });
  },
};
