import { shownName } from "../analysis/gate";
import { follow } from "../readers/ways/fold";
import { say, type Shown } from "../values/shown";
import { isTakenElsewhere, lossesBy, namesOfKeys, problemOf, type Loss } from "./losses";
import type { CheckedProject } from "./project-rule";
import type { ProjectRule } from "./rule";

/** Without any key from the file, the service may be meant to run without it, and the file be for runs outside. */
function countsOnFile(checked: CheckedProject, loss: Loss): boolean {
  const { ways } = checked;
  const [way] = loss.ways;
  return (
    loss.keys.some((lost) => !isTakenElsewhere(checked, lost)) ||
    [...new Set(loss.keys.map(({ answer }) => answer.from.path))].some((path) =>
      ways.keysOf(path).some((key) => {
        const answer = follow(way, { key, lineOf: ways.lineOf });
        return answer.kind === "arrives" && answer.from.path === path;
      }),
    )
  );
}

function describe({ survey }: CheckedProject, { obstacle, ways: [way], keys }: Loss): Shown {
  const [first] = keys;
  const file = shownName(survey.label(first?.answer.from.path ?? ""));
  const service = shownName(way.name.replace(/ \(.*/, ""));
  const advice =
    keys.length === 1 || !obstacle.repair
      ? shownName(obstacle.advice?.(first?.key ?? "") ?? "")
      : say`Add them to its environment.`;
  return say`${service} reads ${namesOfKeys(keys)}, but does not get ${keys.length > 1 ? "them" : "it"} from ${file}. ${advice}`;
}

export const notPassed: ProjectRule = {
  kind: "project",
  name: "not-passed",
  severity: "warning",
  docs: {
    what: "A Compose service runs code that reads a key, and an env file sets it, but it never gets into the container: it is not under `environment`, no `env_file` has it, and the file is neither mounted nor copied into the image. One finding names all such keys of a service. It is information if they are all optional, or if the service takes nothing from that file. See [what is left alone](ways.md).",
    fix: "Adds the keys to `environment`, written as their neighbours are.",
    example: {
      env: "SHOP_NAME=Corner\nMAIL_SENDER=orders@shop.example\n",
      otherFiles: {
        "compose.yaml": "services:\n  api:\n    build: .\n    environment:\n      SHOP_NAME: ${SHOP_NAME}\n",
        Dockerfile: 'FROM node:22\nCOPY server.js .\nCMD ["node", "server.js"]\n',
        "server.js": "start(process.env.SHOP_NAME, process.env.MAIL_SENDER);\n",
      },
    },
  },
  checkProject: (checked) =>
    [...lossesBy(checked, "not-passed"), ...lossesBy(checked, "kept-out")].map((loss) => {
      const problem = problemOf(checked, loss, describe(checked, loss));
      // The pattern in .dockerignore is right, and the service is what needs mending.
      const { start: place } = loss.ways[0];
      return { ...problem, place, severity: countsOnFile(checked, loss) ? problem.severity : "information" };
    }),
};
