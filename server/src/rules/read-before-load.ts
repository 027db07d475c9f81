import { shownName } from "../analysis/gate";
import { listed, say, type Shown } from "../values/shown";
import { isTemplate } from "../workspace/file-names";
import { lossesBy, namesOfKeys, problemOf } from "./losses";
import type { ProjectRule } from "./rule";

export const readBeforeLoad: ProjectRule = {
  kind: "project",
  name: "read-before-load",
  severity: "warning",
  docs: {
    what: "A module reads a key while it is imported, and dotenv or python-dotenv loads the file only afterwards. In an ES module every import runs before `dotenv.config()`, even one that stands below it. It is information if the code has a default, and is not reported if anything else may have set the key: see [the details](ways.md#load-order).",
    fix: "Loads the file above the import, or imports `dotenv/config` first.",
    example: {
      env: "STOCK_URL=https://stock.example\n",
      otherFiles: {
        "server.js": 'const stock = require("./stock");\nrequire("dotenv").config();\n',
        "stock.js": "module.exports = connect(process.env.STOCK_URL);\n",
      },
    },
  },
  checkProject: (checked) =>
    lossesBy(checked, "read-before-load").map((loss) => {
      const { obstacle, keys } = loss;
      const labels = (paths: string[]): Shown =>
        listed([...new Set(paths)].map((path) => shownName(checked.survey.label(path))));
      const readers = labels(keys.flatMap(({ key }) => obstacle.readOf?.(key)?.path ?? []));
      const envFiles = keys.some(({ answer }) => isTemplate(answer.from.path))
        ? say`the env file`
        : labels(keys.map(({ answer }) => answer.from.path));
      const [are, them] = keys.length > 1 ? (["are", "them"] as const) : (["is", "it"] as const);
      const advice = shownName(obstacle.advice?.(keys[0]?.key ?? "") ?? "");
      return problemOf(
        checked,
        loss,
        say`${namesOfKeys(keys)} ${are} read in ${readers} before ${envFiles} is loaded, so the code does not get ${them}. ${advice}`,
      );
    }),
};
