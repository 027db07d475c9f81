import { shownName } from "../analysis/gate";
import { listed, say } from "../values/shown";
import { lossesBy, namesOfKeys, problemOf } from "./losses";
import type { ProjectRule } from "./rule";

export const neverLoaded: ProjectRule = {
  kind: "project",
  name: "never-loaded",
  severity: "warning",
  docs: {
    what: "A script or a systemd unit starts the program, and nothing loads the env file for it: dotenv is installed and never called, only the tests call it, or only another script loads the file. It is information where the server may set the keys, and is not reported if the project shows a host or a tool that does: see [the details](ways.md#a-file-that-is-not-loaded).",
    fix: "Loads dotenv at the top of the program, or adds `--env-file` as the other script has it.",
    example: {
      env: "STOCK_URL=https://stock.example\n",
      otherFiles: {
        "package.json": '{ "scripts": { "start": "node server.js" }, "dependencies": { "dotenv": "17" } }\n',
        "server.js": "connect(process.env.STOCK_URL);\n",
      },
    },
  },
  checkProject: (checked) =>
    lossesBy(checked, "never-loaded").map((loss) => {
      const { obstacle, keys, ways } = loss;
      const starts = listed(ways.map(({ name }) => shownName(name)));
      const advice = shownName(obstacle.advice?.(keys[0]?.key ?? "") ?? "");
      const message = say`With ${starts}, the program does not get ${namesOfKeys(keys)}: ${shownName(obstacle.text)}. ${advice}`;
      const problem = problemOf(checked, loss, message);
      return ways.every(({ expectsKeys }) => expectsKeys) ? { ...problem, severity: "information" } : problem;
    }),
};
