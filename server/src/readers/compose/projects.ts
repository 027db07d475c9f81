// The ways in which Compose is run: with which of its files, and with which env files for `${...}`.
import { isObject } from "../../workspace/config";
import { stringsIn, tableAt, type Table } from "../../formats/data";
import { parseYaml } from "../../formats/yaml";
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
import { composeFiles, defaultFiles, hasDefaultName } from "./files";
import { servicesOf, settingOf, type Service } from "./services";
import { entriesOf, listOf, pathAt, referencesIn, type Reference } from "./values";

interface Run {
  /** Empty if a command's Compose file was not found. */
  readonly files: readonly string[];
  readonly folder: string;
  /** For `${...}`, the winner first. */
  readonly envFiles: readonly string[];
  readonly evidence: string;
}

export interface ComposeProject extends Run {
  readonly services: readonly Service[];
  /** The names that it takes from `envFiles`. */
  readonly references: readonly Reference[];
}

const ENGINES = ["docker", "podman", "nerdctl"];
const STANDALONE = ["docker-compose", "podman-compose"];
const SWITCHES = ["--compatibility", "--dry-run", "--verbose", "--no-ansi", "--all-resources", "--tls", "--tlsverify"];

function composeArguments(command: Command): readonly string[] | undefined {
  const { rest } = leadingFlags(argumentsOf(command, ...ENGINES) ?? [], () => true);
  return rest[0] === "compose" ? rest.slice(1) : argumentsOf(command, ...STANDALONE);
}

function plainRun(survey: Survey, files: readonly string[], folder: string): Run {
  const evidence = `${survey.label(files[0] ?? folder)} stands beside it`;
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
  const files =
    chosen ?? searched.map((folder) => defaultFiles(survey, folder)).find((found) => found.length > 0) ?? [];
  const folder = directory ?? (files[0] === undefined ? (command.folders[0] ?? survey.root) : folderOf(files[0]));
  if (passed.length === 0) return files.length > 0 ? [plainRun(survey, files, folder)] : [];
  const envFiles = filesOf(survey, command, passed.reverse());
  // A file that is chosen at run time tells nothing.
  if (envFiles.length === 0) return [];
  return [{ files, folder, envFiles, evidence: evidenceOf(survey, command, "passes it to --env-file") }];
}

/** How a file is run where no command says. One that cannot stand alone overrides the default file beside it. */
function presumedRun(survey: Survey, file: string): Run {
  const folder = folderOf(file);
  const defaults = defaultFiles(survey, folder);
  if (defaults.includes(file)) return plainRun(survey, defaults, folder);
  const isPartial = servicesOf(survey, [file], folder).some(
    (service) => !settingOf(service, "image") && !settingOf(service, "build"),
  );
  return plainRun(survey, isPartial ? [...defaults.slice(0, 1), file] : [file], folder);
}

/** An included project has env files of its own, which those of the including one beat. */
function includedBy(survey: Survey, run: Run): Run[] {
  const pathsIn = (value: unknown): string[] => listOf(value).flatMap((each) => pathAt(run.folder, each) ?? []);
  return run.files.flatMap((source) =>
    listOf(survey.parsed(source, parseYaml).data.include).flatMap((entry) => {
      const settings: Table = isObject(entry) ? entry : { path: entry };
      const files = pathsIn(settings.path).filter((path) => survey.files.exists(path));
      if (files[0] === undefined) return [];
      const folder = pathAt(run.folder, settings.project_directory) ?? folderOf(files[0]);
      const own = settings.env_file ? pathsIn(settings.env_file).reverse() : [childOf(folder, ".env")];
      const evidence = `${survey.label(source)} includes ${survey.label(files[0])}`;
      return { files, folder, envFiles: [...new Set([...run.envFiles, ...own])], evidence };
    }),
  );
}

function withIncluded(survey: Survey, run: Run): Run[] {
  const runs = new Map([[run.files.join(), run]]);
  for (const each of runs.values()) {
    for (const included of includedBy(survey, each)) {
      if (!runs.has(included.files.join())) runs.set(included.files.join(), included);
    }
  }
  return [...runs.values()];
}

function projectOf(survey: Survey, run: Run): ComposeProject {
  const services = servicesOf(survey, run.files, run.folder);
  const documents = run.files.map((file) => survey.parsed(file, parseYaml).data);
  const settings = services.flatMap(({ parts }) => parts.map((part) => part.settings));
  const passedThrough = settings
    .flatMap((each) => [...entriesOf(each.environment), ...entriesOf(tableAt(each, "build").args)])
    .filter(([, value]) => value === null)
    .map(([name]) => name);
  const secrets = documents
    .flatMap((each) => [...Object.values(tableAt(each, "secrets")), ...Object.values(tableAt(each, "configs"))])
    .flatMap((secret) => stringsIn(tableAt(secret).environment));
  const references = [
    ...stringsIn([documents, settings]).flatMap(referencesIn),
    ...[...passedThrough, ...secrets].map((name) => ({ name, isNeeded: false })),
  ];
  return { ...run, services, references };
}

/** Call it through `survey.once`. */
export function composeProjects(survey: Survey): ComposeProject[] {
  const all = survey.once(composeFiles);
  const around = new Set(all.flatMap((file) => ancestorsOf(folderOf(file))));
  const chosen = [...around]
    .filter((folder) => isWithin(folder, survey.root))
    .flatMap((folder) => runChosenIn(survey, folder));
  const commanded = [
    ...chosen,
    ...commandsRunning(survey, ...ENGINES, ...STANDALONE).flatMap((command) => runOf(survey, command)),
  ];
  const named = new Set(commanded.flatMap(({ files }) => files));
  const presumed = all
    .filter((file) => {
      const envFile = childOf(folderOf(file), ".env");
      const isRedirected = chosen.some(({ envFiles }) => envFiles[0] === envFile);
      const runsBare = hasDefaultName(file) && existsOrHasTemplate(survey, envFile) && !isRedirected;
      return runsBare || !named.has(file);
    })
    .map((file) => presumedRun(survey, file));
  const borrowed = new Set([...commanded, ...presumed].flatMap((run) => borrowedBy(survey, run)));
  const standalone = presumed.filter(({ files }) => !files.every((file) => borrowed.has(file)));
  const runs = new Map<string, Run>();
  for (const run of [...standalone, ...commanded].flatMap((each) => withIncluded(survey, each))) {
    const key = JSON.stringify([run.files, run.folder, run.envFiles]);
    if (!runs.has(key)) runs.set(key, run);
  }
  return [...runs.values()].map((run) => projectOf(survey, run));
}

/** The files that run only as a part of this project. */
function borrowedBy(survey: Survey, run: Run): string[] {
  const included = includedBy(survey, run).flatMap(({ files }) => files);
  const extended = servicesOf(survey, run.files, run.folder)
    .flatMap(({ parts }) => parts.map(({ file }) => file))
    .filter((file) => folderOf(file) !== run.folder && !hasDefaultName(file));
  return [...included, ...extended].filter((file) => !run.files.includes(file));
}
