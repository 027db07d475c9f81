// The tasks that a `turbo run` command starts. https://turborepo.dev/docs/reference/run
import { tableAt } from "../../formats/data";
import { parseJson } from "../../formats/json";
import { isSelected, matchesWildcard } from "../../formats/wildcards";
import { parseYaml } from "../../formats/yaml";
import type { Package } from "../../packages/package";
import { query } from "../../query";
import type { Place } from "../../syntax/edits";
import { childOf, isWithin, relativePath } from "../../workspace/paths";
import { commandsOfScript, flagValues, type Command } from "../commands";
import { programName } from "../commands/command";
import type { Survey } from "../survey";
import type { Step, WayInputs } from "../ways/way";
import { configIn, Task } from "./task";

const MODE_VARIABLE = "TURBO_ENV_MODE";

export interface TaskRun {
  /** As in `web#build`. */
  readonly id: string;
  readonly folder: string;
  readonly place: Place;
  /** Those of the package's script. */
  readonly commands: readonly Command[];
  /** What Turborepo does to the environment. */
  readonly steps: readonly Step[];
}

/** What follows `turbo`, also behind a launcher that needs no `--`, as in `dotenv turbo run dev`. */
export function turboArguments({ words }: Command): readonly string[] | undefined {
  const at = words.findIndex((word) => programName(word) === "turbo");
  return at < 0 ? undefined : words.slice(at + 1);
}

const membersOf = query((survey: Survey, top: string): Package[] => {
  const { workspaces } = survey.parsed(childOf(top, "package.json"), parseJson).data;
  const ofPnpm = survey.parsed(childOf(top, "pnpm-workspace.yaml"), parseYaml).data.packages;
  const written = [ofPnpm ?? tableAt(workspaces).packages ?? workspaces]
    .flat()
    .filter((each) => typeof each === "string");
  const patterns = written.map((pattern) => pattern.replace(/(?<=^!?)\.\/|\/$/g, ""));
  const isMember = (folder: string): boolean =>
    isWithin(folder, top) && isSelected(patterns, relativePath(top, folder));
  return survey.packages.all.filter(
    ({ ecosystem, folder }) => ecosystem === "npm" && folder !== top && isMember(folder),
  );
});

/** The packages that `...` adds to a filter are left out. */
function isChosen({ name = "", folder }: Package, top: string, filters: readonly string[]): boolean {
  const matches = (filter: string): boolean => {
    const pattern = filter.replace(/^!|^\.\.\.|\.\.\.$|[{}]/g, "");
    if (pattern.startsWith("./")) return matchesWildcard(pattern.slice(2), relativePath(top, folder));
    return matchesWildcard(pattern, name);
  };
  const wanted = filters.filter((filter) => !filter.startsWith("!"));
  const unwanted = filters.filter((filter) => filter.startsWith("!"));
  return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
}

function stepsOf({ survey, code }: WayInputs, task: Task, place: Place, mode: string | undefined): Step[] {
  if (mode === undefined ? task.isLoose : mode === "loose") return [];
  const envFiles = code?.index.envFiles ?? [];
  const isNamed = code?.index.hasWord(MODE_VARIABLE) || envFiles.some((path) => setsMode(survey, path));
  if (mode === "strict" || (mode === undefined && !isNamed)) return [task.strictMode(place)];
  return [{ kind: "unknown", place, text: "Turborepo's mode is chosen when it starts", mayDrop: true }];
}

const setsMode = query((survey: Survey, envFile: string) =>
  survey.files.document(envFile)?.keys.last.has(MODE_VARIABLE),
);

/** None before Turborepo 2, whose configuration has no `tasks` and whose mode is loose. */
export function taskRunsOf(inputs: WayInputs, command: Command): TaskRun[] {
  const { survey } = inputs;
  const words = turboArguments(command);
  const [top = survey.root] = command.folders;
  const config = words && configIn(survey, top);
  if (!words || !config) return [];
  const own = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  const filters = flagValues(own, "--filter", "-F");
  const mode = flagValues(own, "--env-mode").at(-1);
  // A word that is a flag's value, or `run` itself, is the name of no task.
  return [...new Set(own)].flatMap((word) => {
    const [name = "", owner] = word.split("#").reverse();
    const members = membersOf(survey, top).filter((each) =>
      isChosen(each, top, owner === undefined ? filters : [owner]),
    );
    return members.flatMap((member) => {
      const commands = commandsOfScript(survey, member.folder, name);
      const task = commands.length > 0 ? new Task(survey, config, member, name) : undefined;
      const place = task?.place;
      if (!task || !place) return [];
      const steps = stepsOf(inputs, task, place, mode);
      return { id: `${member.name}#${name}`, folder: member.folder, place, commands, steps };
    });
  });
}
