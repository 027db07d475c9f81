import { keyLabel, shownName } from "../analysis/gate";
import { secrecyOfName } from "../values/secrets";
import { say } from "../values/shown";
import { isTemplate } from "../workspace/file-names";
import { isTakenElsewhere, lossesBy, problemOf, type Loss } from "./losses";
import type { CheckedProject, ProjectProblem } from "./project-rule";
import type { ProjectRule } from "./rule";

function problemsOf(checked: CheckedProject, loss: Loss): ProjectProblem[] {
  const { obstacle, keys } = loss;
  return keys.flatMap((lost) => {
    const { key, answer } = lost;
    const isFixed = obstacle.cause === "overridden";
    // The file then serves runs outside the container. But a secret in a Compose file is known to all who can read that.
    if (isFixed && !secrecyOfName(key) && isTakenElsewhere(checked, lost)) return [];
    const file = shownName(checked.survey.label(answer.from.path));
    const message = say`The program does not get ${keyLabel(key)} from ${file}: ${shownName(obstacle.text)}. ${shownName(obstacle.advice?.(key) ?? "")}`;
    return { ...problemOf(checked, loss, message), severity: isTemplate(answer.from.path) ? "information" : undefined };
  });
}

export const overriddenKey: ProjectRule = {
  kind: "project",
  name: "overridden-key",
  severity: "warning",
  docs: {
    what: "An entry under a service's `environment` beats the env file's line, so the program gets another value. The entry has a fixed value, or it is `${KEY:-default}` or a bare name while only an `env_file` sets the key, which Compose does not fill those in from. A fixed value is reported only if it is a secret, or if nothing else uses the file's value. Addresses, ports, paths and override files are taken to be deliberate.",
    fix: "Removes the entry if an `env_file` has the key, and otherwise writes `${KEY}`.",
    example: {
      env: "MODEL=large\n",
      otherFiles: {
        "compose.yaml":
          "services:\n  worker:\n    build: .\n    env_file: .env\n    environment:\n      MODEL: small\n",
        Dockerfile: 'FROM node:22\nCOPY worker.js .\nCMD ["node", "worker.js"]\n',
        "worker.js": "start(process.env.MODEL);\n",
      },
    },
  },
  checkProject: (checked) =>
    [...lossesBy(checked, "overridden"), ...lossesBy(checked, "shadowed")].flatMap((loss) => problemsOf(checked, loss)),
};
