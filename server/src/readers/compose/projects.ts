// The ways in which Compose is run: with which of its files, and with which env files for `${...}`.
import { defaultFiles, hasDefaultName } from "../../formats/compose/files";
import type { Invocation, Project, Service } from "../../formats/compose/model";
import { loadProject } from "../../formats/compose/project";
import { query } from "../../query";
import { ancestorsOf, childOf, folderOf, isWithin } from "../../workspace/paths";
import {
  argumentsOf,
  commandsRunning,
  evidenceOf,
  existsOrHasTemplate,
  filesOf,
  leadingFlags,
  valuesOf,
  type Command,
} from "../commands";
import type { Survey } from "../survey";
import { chosenByEnvFile, chosenByScript } from "./chosen-files";
import { composeFiles, inputsOf } from "./inputs";

/** Its `files` are empty if a command's Compose file was not found. */
interface Run extends Invocation {
  readonly evidence: string;
}

export interface ComposeProject extends Project {
  readonly evidence: string;
  /** It is what `docker compose up` starts, and no script starts it with other env files. */
  readonly isUsual: boolean;
}

const ENGINES = ["docker", "podman", "nerdctl"];
const STANDALONE = ["docker-compose", "podman-compose"];
const SWITCHES = ["--compatibility", "--dry-run", "--verbose", "--no-ansi", "--all-resources", "--tls", "--tlsverify"];

function composeArguments(command: Command): readonly string[] | undefined {
  const { rest } = leadingFlags(argumentsOf(command, ...ENGINES) ?? [], () => true);
  return rest[0] === "compose" ? rest.slice(1) : argumentsOf(command, ...STANDALONE);
}

function defaultsIn({ files }: Survey, folder: string): string[] {
  return defaultFiles(folder, (path) => files.exists(path));
}

function plainRun(survey: Survey, files: readonly string[], folder: string): Run {
  const evidence = `${survey.label(files[0] ?? folder)} is in the same folder`;
  return { files, folder, envFiles: [childOf(folder, ".env")], evidence };
}

/** The `.env` that chose the files beats the one beside them. */
function runChosenIn(survey: Survey, working: string): Run[] {
  const files = chosenByEnvFile(survey, working);
  if (files[0] === undefined) return [];
  const folder = folderOf(files[0]);
  const envFiles = [...new Set([working, folder])].map((each) => childOf(each, ".env"));
  return [{ files, folder, envFiles, evidence: `${survey.label(childOf(working, ".env"))} sets COMPOSE_FILE` }];
}

function runOf(survey: Survey, command: Command): Run[] {
  const words = composeArguments(command);
  if (!words) return [];
  const flags = leadingFlags(words, (name) => !SWITCHES.includes(name));
  const [directory] = filesOf(survey, command, valuesOf(flags, "--project-directory"));
  const named = valuesOf(flags, "-f", "--file");
  const passed = valuesOf(flags, "--env-file");
  const chosen =
    named.length > 0
      ? filesOf(survey, command, named).filter((path) => survey.files.exists(path))
      : chosenByScript(survey, command);
  const isBare = !chosen && passed.length === 0 && directory === undefined;
  const [byEnvFile] = isBare ? command.folders.flatMap((folder) => runChosenIn(survey, folder)) : [];
  if (byEnvFile) return [byEnvFile];
  const searched = (directory === undefined ? command.folders : [directory])
    .flatMap(ancestorsOf)
    .filter((folder) => isWithin(folder, survey.root));
  const files = chosen ?? searched.map((folder) => defaultsIn(survey, folder)).find((found) => found.length > 0) ?? [];
  const folder = directory ?? (files[0] === undefined ? (command.folders[0] ?? survey.root) : folderOf(files[0]));
  if (passed.length === 0) return files.length > 0 ? [plainRun(survey, files, folder)] : [];
  const envFiles = filesOf(survey, command, passed.reverse());
  // A file that is chosen at run time tells nothing.
  if (envFiles.length === 0) return [];
  return [{ files, folder, envFiles, evidence: evidenceOf(survey, command, "passes it to --env-file") }];
}

function idOf({ files, folder, envFiles }: Invocation): string {
  return JSON.stringify([files, folder, envFiles]);
}

/** How a file is run where no command says. One that cannot stand alone overrides the default file beside it. */
function presumedRun(survey: Survey, file: string, load: (run: Run) => Project): Run {
  const folder = folderOf(file);
  const defaults = defaultsIn(survey, folder);
  if (defaults.includes(file)) return plainRun(survey, defaults, folder);
  const alone = plainRun(survey, [file], folder);
  const isPartial = load(alone).services.some(({ image, build }) => !image && !build);
  return isPartial ? plainRun(survey, [...defaults.slice(0, 1), file], folder) : alone;
}

/** The files that run only as a part of this project. */
function borrowedBy({ files, folder, sources, included }: Project): string[] {
  const extended = sources.filter((file) => folderOf(file) !== folder && !hasDefaultName(file));
  return [...included.flatMap((each) => each.files), ...extended].filter((file) => !files.includes(file));
}

/** An included project is only a part of the one that includes it. */
export const composeProjects = query((survey: Survey): ComposeProject[] => {
  const loaded = new Map<string, Project>();
  const load = (run: Run): Project => {
    const project = loaded.get(idOf(run)) ?? loadProject(run, inputsOf(survey));
    loaded.set(idOf(run), project);
    return project;
  };
  const all = composeFiles(survey);
  // `COMPOSE_FILE` may name a YAML file that is not known for a Compose file.
  const hasYaml = survey.filesNamed(/\.ya?ml$/).length > 0;
  const around = new Set([...all.flatMap((file) => ancestorsOf(folderOf(file))), ...(hasYaml ? [survey.root] : [])]);
  const chosen = [...around]
    .filter((folder) => isWithin(folder, survey.root))
    .flatMap((folder) => runChosenIn(survey, folder));
  const commanded = [
    ...chosen,
    ...commandsRunning(survey, ...ENGINES, ...STANDALONE).flatMap((command) => runOf(survey, command)),
  ];
  const named = new Set(commanded.flatMap(({ files }) => files));
  const isRedirected = (folder: string): boolean =>
    chosen.some(({ envFiles }) => envFiles[0] === childOf(folder, ".env"));
  const presumed = all
    .filter((file) => {
      const folder = folderOf(file);
      const hasEnvFile = existsOrHasTemplate(survey, childOf(folder, ".env"));
      return (hasDefaultName(file) && hasEnvFile && !isRedirected(folder)) || !named.has(file);
    })
    .map((file) => presumedRun(survey, file, load));
  const borrowed = new Set([...commanded, ...presumed].map(load).flatMap(borrowedBy));
  const standalone = presumed.filter(({ files }) => !files.every((file) => borrowed.has(file)));
  const runs = new Map<string, Run>();
  for (const run of [...standalone, ...commanded]) if (!runs.has(idOf(run))) runs.set(idOf(run), run);

  const isUsual = (run: Run): boolean => {
    const plain = isRedirected(run.folder) ? [] : [plainRun(survey, defaultsIn(survey, run.folder), run.folder)];
    const hasOtherEnvFiles = ({ files, envFiles }: Run): boolean =>
      files[0] === run.files[0] && envFiles.join() !== run.envFiles.join();
    return [...chosen, ...plain].map(idOf).includes(idOf(run)) && !commanded.some(hasOtherEnvFiles);
  };
  return Array.from(runs.values(), (run) => ({ ...load(run), evidence: run.evidence, isUsual: isUsual(run) }));
});

/** Each project, followed by those that it includes. */
export const composeProjectsAndIncluded = query((survey: Survey): ComposeProject[] => {
  return composeProjects(survey).flatMap((project) => [
    project,
    ...project.included.map((each) => ({
      ...each,
      evidence: `${survey.label(each.place.path)} includes ${survey.label(each.files[0] ?? each.folder)}`,
      isUsual: project.isUsual,
    })),
  ]);
});

/** An included project has env files of its own. */
export function homeOf(project: Project, service: Service): Project {
  return project.included.find(({ files }) => files.includes(service.place.path)) ?? project;
}
