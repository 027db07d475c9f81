// From a command such as `npm run build` to the bundlers that it starts, for the ways of images and workflows.
import { isTest } from "../../packages/roles";
import type { Place } from "../../syntax/edits";
import { childOf, joinPath } from "../../workspace/paths";
import { commandsOfScript, flagValues, type Command } from "../commands";
import { programName } from "../commands/command";
import { handedOn, scriptCall } from "../commands/launchers";
import { foldersByName } from "../commands/workspaces";
import { isProgram, type Reader } from "../reader";
import { toolWords } from "../started-mode";
import type { Survey } from "../survey";
import { taskRunsOf } from "../turbo/runs";
import { programSteps, type Start } from "./program";
import type { Step, WayInputs } from "./way";

export interface Build {
  readonly bundler: Reader;
  /** All that run on the way to it, its own included. */
  readonly commands: readonly Command[];
  /** From the first command on. */
  readonly steps: readonly Step[];
}

const BUILDING = [
  "next build",
  "vite build",
  "astro build",
  "react-router build",
  "remix vite:build",
  "react-scripts build",
  "react-app-rewired build",
  "craco build",
  "vue-cli-service build",
  "gatsby build",
  "expo export",
];
/** Scripts may call each other in a circle. */
const MAX_DEPTH = 4;

/** The bundler that the command runs for a production build. */
export function bundlerOf({ readers }: WayInputs, { words, folders }: Command): Reader | undefined {
  if (!BUILDING.includes(toolWords(words).slice(0, 2).join(" "))) return undefined;
  return readers.find(({ role, folder, publicPrefixes, commands }) => {
    return role === "framework" && folder === folders[0] && !commands && publicPrefixes?.length;
  });
}

const BUNDLER_CONFIG = /^(?:next|vite|astro|vue|craco|app)\.config\.[cm]?[jt]s$/;

/** What a bundler runs before it builds. */
export function configFilesOf({ files }: Survey, folder: string): readonly string[] {
  return files.filesIn(folder, (name) => BUNDLER_CONFIG.test(name));
}

/** What the commands load, without what the program then loads by itself. */
export function launcherSteps(inputs: WayInputs, start: Start): Step[] {
  return programSteps({ ...inputs, readers: inputs.readers.filter(({ commands }) => commands) }, start);
}

/** Of tools that have no part in a build or a server. */
const OTHER_CONFIG = /\/(?:vitest|jest|playwright|cypress|drizzle|prisma)[\w.-]*\.config\.\w+$/;
const MAY_SET_KEYS = /env|secret|config/i;

/** What may give the program a key beside the readers that `programSteps` knows. */
export function hiddenSources({ survey, readers }: WayInputs, { folder, place, commands }: Start): Step[] {
  const isKnown = (command: Command): boolean => readers.some((reader) => reader.commands?.includes(command));
  const isPackageManager = ({ words }: Command): boolean => scriptCall(words).length > 0;
  const unclear = commands.find(
    (command) =>
      !isKnown(command) &&
      !isPackageManager(command) &&
      (handedOn(command.words).length > 0 ||
        command.words.some((word) => MAY_SET_KEYS.test(word) && !/tsconfig/.test(word))),
  );
  const packages = [folder, ...survey.packages.dependenciesOf(folder)];
  const isBeside = (reader: Reader): boolean => !isProgram(reader) || reader.folder !== folder;
  const calls = readers.filter((each) => each.runtime?.ownKeys && packages.includes(each.folder) && isBeside(each));
  const [call] = calls.filter(({ place }) => !place || !(isTest(place.path, folder) || OTHER_CONFIG.test(place.path)));
  const isAssigned = (key: string): boolean => commands.some(({ text }) => text.includes(`${key}=`));
  const steps: Step[] = [{ kind: "unknown", place, text: "a command sets it", takes: isAssigned }];
  if (unclear)
    steps.push({ kind: "unknown", place, text: `it is not known what ${programName(unclear.words[0])} sets` });
  if (call) steps.push({ kind: "unknown", place: call.place ?? place, text: `${call.evidence}, which may load it` });
  return steps;
}

/** npm also takes its flags after the script's name, as in `npm run build -w web`. */
function packageChosenBy(survey: Survey, { words, folders: [folder = survey.root] }: Command): string {
  const [chosen] = words[0] === "npm" ? flagValues(words, "--workspace", "-w", "--prefix") : [];
  return chosen === undefined ? folder : (foldersByName(survey).get(chosen) ?? joinPath(folder, chosen));
}

/** The commands, with those of the package scripts that they call. */
export function withScripts(survey: Survey, commands: readonly Command[], depth: number = 0): Command[] {
  const all = commands.flatMap((command) => {
    const [name] = scriptCall(command.words);
    const folder = packageChosenBy(survey, command);
    // The commands of a script in the same manifest are there already.
    if (name === undefined || depth > MAX_DEPTH || command.source === childOf(folder, "package.json")) return command;
    const called = [`pre${name}`, name].flatMap((each) => commandsOfScript(survey, folder, each));
    return [command, ...withScripts(survey, called, depth + 1)];
  });
  return [...new Set(all)];
}

export function buildsStartedBy(inputs: WayInputs, written: readonly Command[], place: Place): Build[] {
  const commands = withScripts(inputs.survey, written);
  const builds = commands.flatMap((command, at): Build[] => {
    const before = commands.slice(0, at + 1);
    const bundler = bundlerOf(inputs, command);
    if (bundler) return [{ bundler, commands: before, steps: lastSteps(inputs, bundler, before, place) }];
    return taskRunsOf(inputs, command).flatMap((run) => {
      const inTask = run.commands.map((each) => bundlerOf(inputs, each)).find(Boolean);
      if (!inTask) return [];
      const start = { folder: run.folder, place, commands: before };
      const outside = [...hiddenSources(inputs, start), ...launcherSteps(inputs, start), ...run.steps];
      const steps = [...outside, ...lastSteps(inputs, inTask, run.commands, place)];
      return { bundler: inTask, commands: [...before, ...run.commands], steps };
    });
  });
  // A launcher's command and the one that it hands on to name the same tasks.
  return [...new Map(builds.map((build) => [build.bundler, build])).values()];
}

function lastSteps(inputs: WayInputs, { folder }: Reader, commands: readonly Command[], place: Place): Step[] {
  const start = { folder, place, commands };
  // A library that is only a dependency may serve the program, but not its build.
  const readers = inputs.readers.filter(({ role }) => role !== "presumed");
  return [...hiddenSources(inputs, start), ...programSteps({ ...inputs, readers }, start)];
}
