import { shownName } from "../analysis/gate";
import { listed, say, type Shown } from "../values/shown";
import { lossesBy, namesOfKeys, problemOf, type Loss } from "./losses";
import type { ProjectRule } from "./rule";

function describe({ ways, keys }: Loss): Shown {
  const readers = listed([...new Set(ways.map(({ name }) => name))].map((name) => shownName(name)));
  const them = keys.length > 1 ? say`them` : say`it`;
  return say`${readers} ${ways.length > 1 ? say`read` : say`reads`} ${namesOfKeys(keys)}, but Turborepo passes on only the keys that turbo.json lists. List ${them} here.`;
}

export const notInTurbo: ProjectRule = {
  kind: "project",
  name: "not-in-turbo",
  severity: "warning",
  docs: {
    what: "A script loads an env file and then starts Turborepo, whose strict mode drops a key that a task reads, because `turbo.json` does not list it. It is information if the keys are all optional. See [what is left alone](ways.md#turborepo).",
    fix: "Adds the keys to the task's `env`, or to `globalEnv` if the project keeps its keys there.",
    example: {
      env: "CMS_URL=https://cms.shop.example\n",
      otherFiles: {
        "package.json": '{ "workspaces": ["site"], "scripts": { "build": "dotenv -- turbo build" } }\n',
        "turbo.json": '{ "tasks": { "build": {} } }\n',
        "site/package.json": '{ "name": "site", "scripts": { "build": "node build.js" } }\n',
        "site/build.js": "fetch(process.env.CMS_URL);\n",
      },
    },
  },
  checkProject: (checked) => lossesBy(checked, "not-in-turbo").map((loss) => problemOf(checked, loss, describe(loss))),
};
