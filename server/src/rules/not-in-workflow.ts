import { shownName } from "../analysis/gate";
import { say, type Shown } from "../values/shown";
import { lossesBy, namesOfKeys, problemOf, type Loss } from "./losses";
import type { CheckedProject } from "./project-rule";
import type { ProjectRule } from "./rule";

function describe({ survey }: CheckedProject, { keys }: Loss): Shown {
  const [schema = ""] = keys[0]?.reads.keys() ?? [];
  const them = keys.length > 1 ? say`them` : say`it`;
  return say`This build stops: ${shownName(survey.label(schema))} requires ${namesOfKeys(keys)}, and neither the workflow nor a committed env file sets ${them}. Add ${them} under env.`;
}

export const notInWorkflow: ProjectRule = {
  kind: "project",
  name: "not-in-workflow",
  severity: "warning",
  docs: {
    what: "A step of a GitHub Actions workflow builds the application, the bundler's configuration imports a schema, and a key that the schema requires is set only in a file that the job does not have, such as a git-ignored `.env`. See [what is left alone](ways.md#github-actions).",
    fix: "Adds `KEY: ${{ secrets.KEY }}` to the step's `env`. Create the secret in the repository's settings.",
    example: {
      env: "CMS_URL=https://cms.shop.example\n",
      otherFiles: {
        ".gitignore": ".env\n",
        "package.json": '{ "dependencies": { "next": "16", "zod": "4" } }\n',
        "next.config.js": 'import { z } from "zod";\nconst env = z.object({ CMS_URL: z.url() }).parse(process.env);\n',
        ".github/workflows/ci.yml":
          "jobs:\n  build:\n    runs-on: ubuntu-latest\n    steps:\n      - run: npx next build\n",
      },
    },
  },
  checkProject: (checked) =>
    lossesBy(checked, "not-in-workflow").map((loss) => problemOf(checked, loss, describe(checked, loss))),
};
