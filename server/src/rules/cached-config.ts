import { shownName } from "../analysis/gate";
import { say } from "../values/shown";
import { type Loss, lossesBy, namesOfKeys, problemOf } from "./losses";
import type { CheckedProject, ProjectProblem } from "./project-rule";
import type { ProjectRule } from "./rule";

/** The code is what has to change, so the finding stands at the file's first read and not at the command. */
function problemIn(checked: CheckedProject, loss: Loss, path: string): ProjectProblem[] {
  const keys = loss.keys.flatMap((lost) => {
    const reads = lost.reads.get(path);
    return reads ? { ...lost, reads: new Map([[path, reads]]) } : [];
  });
  const [first] = keys.flatMap(({ reads }) => reads.get(path) ?? []).sort((a, b) => a.start - b.start);
  if (!first) return [];
  const command = loss.obstacle.place;
  const them = keys.length > 1 ? "them" : "it";
  const message = say`${shownName(checked.survey.label(command.path))} caches Laravel's configuration, and after that this file does not get ${namesOfKeys(keys)} from .env. Read ${them} in a file of config/, and use config() here.`;
  const problem = problemOf(checked, { ...loss, keys }, message);
  const related = [{ place: command, message: say`The configuration is cached here` }, ...(problem.related ?? [])];
  return [{ ...problem, place: { path, start: first.start, end: first.end }, related }];
}

export const cachedConfig: ProjectRule = {
  kind: "project",
  name: "cached-config",
  severity: "warning",
  docs: {
    what: "A script runs `php artisan config:cache` or `optimize`, after which Laravel no longer loads `.env`, and code outside `config/` calls `env()`. It is information if the call has a default, and is not reported in a project with a container or a host that may set real variables.",
    example: {
      env: "COURIER_URL=https://courier.example\n",
      otherFiles: {
        "composer.json": '{ "require": { "laravel/framework": "^12" } }\n',
        "deploy.sh": "php artisan config:cache\n",
        "app/Courier.php": "<?php\n$url = env('COURIER_URL');\n",
      },
    },
  },
  checkProject: (checked) =>
    lossesBy(checked, "cached-config").flatMap((loss) => {
      const paths = new Set(loss.keys.flatMap(({ reads }) => [...reads.keys()]));
      return [...paths].flatMap((path) => problemIn(checked, loss, path));
    }),
};
