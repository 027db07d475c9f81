// The tasks for which a script loads an env file first, so that the keys must get past Turborepo.
import { withImports } from "../../packages/imports";
import { resolveImport } from "../../packages/javascript-paths";
import { Query } from "../../query";
import { childOf } from "../../workspace/paths";
import { commandsOf, isScript, startsProgram, type Command } from "../commands";
import { programName } from "../commands/command";
import { startsFramework } from "../started-mode";
import type { Survey } from "../survey";
import { bundlerOf, configFilesOf, hiddenSources, launcherSteps } from "../ways/builds";
import { programSteps } from "../ways/program";
import type { Step, Way, WayInputs, WayProgram } from "../ways/way";
import { taskRunsOf, turboArguments, type TaskRun } from "./runs";

const RUNTIMES = ["node", "nodemon", "tsx", "ts-node", "ts-node-dev", "vite-node", "bun"];
const SERVERS = ["nest", "nuxt", "nuxi", "remix"];

function entryPoints(survey: Survey, folder: string, commands: readonly Command[]): string[] {
  const words = commands.flatMap((command) => command.words.slice(1)).filter((word) => /\.[cm]?[jt]s$/.test(word));
  return words.flatMap((word) => resolveImport(survey.packages, childOf(folder, "package.json"), `./${word}`) ?? []);
}

/** Nothing for a task that runs none of the code, as a compiler's does. */
function programOf(inputs: WayInputs, { folder, commands }: TaskRun): WayProgram | undefined {
  const { survey } = inputs;
  const running = commands.filter(({ words }) => RUNTIMES.includes(programName(words[0])));
  const entries = entryPoints(survey, folder, running);
  if (commands.some(startsProgram)) {
    const isServer = commands.some(({ words }) => SERVERS.includes(programName(words[0])));
    return running.length > 0 || isServer || startsFramework(commands.map(({ words }) => words))
      ? { folder }
      : undefined;
  }
  const bundles = commands.some((command) => bundlerOf(inputs, command));
  const starts = [...entries, ...(bundles ? configFilesOf(survey, folder) : [])];
  if (starts.length === 0) return undefined;
  let files: ReadonlySet<string> | undefined;
  return { folder, runs: (path) => (files ??= withImports(survey.packages, starts, () => true)).has(path) };
}

/** Many projects tell each developer to link or copy the root's file into the package. */
function expectedCopy({ survey, code }: WayInputs, { folder, place }: TaskRun): Step {
  const name = survey.label(childOf(folder, ".env"));
  const isInstruction = (path: string): boolean => /\.mdx?$/.test(path) || isScript(path);
  const isAskedFor = new Query(() => code?.index.filesMentioning(name, isInstruction).length !== 0);
  const takes = (): boolean => !survey.files.exists(childOf(folder, ".env")) && isAskedFor.get();
  return { kind: "unknown", place, text: `the project may expect you to make ${name}`, takes };
}

function waysOf(inputs: WayInputs, command: Command): Way[] {
  const inShell = commandsOf(inputs.survey).filter(({ shell }) => shell === command.shell);
  // A package script or a launcher hands its arguments on, and only the last command shows all that has been loaded.
  const isSameRun = (other: Command): boolean => turboArguments(other)?.join() === turboArguments(command)?.join();
  if (inShell.findLast(isSameRun) !== command) return [];
  const isLaunched = inputs.readers.some(({ commands }) => commands?.some((each) => inShell.includes(each)));
  return (isLaunched ? taskRunsOf(inputs, command) : []).flatMap((run) => {
    const { id, folder, place, commands } = run;
    const program = programOf(inputs, run);
    if (!program) return [];
    const steps = [
      ...launcherSteps(inputs, { folder, place, commands: inShell.slice(0, inShell.indexOf(command) + 1) }),
      ...run.steps,
      ...hiddenSources(inputs, run),
      expectedCopy(inputs, run),
      ...programSteps(inputs, { folder, place, commands }),
    ];
    return { name: `Turborepo task ${id}`, start: place, program, steps };
  });
}

/** Of several scripts that run a task, the first speaks. */
export function turboWays(inputs: WayInputs): Way[] {
  const commands = commandsOf(inputs.survey).filter(turboArguments);
  const ways = new Map<string, Way>();
  for (const way of commands.flatMap((command) => waysOf(inputs, command)))
    if (!ways.has(way.name)) ways.set(way.name, way);
  return [...ways.values()];
}
