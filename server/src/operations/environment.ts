// The variables that a program is to be started with, or why it should not be started.
import { shownReadKey } from "../analysis/gate";
import { valueOf } from "../analysis/value";
import type { ErrorReporter } from "../checking/checker";
import { pushTo } from "../collections";
import { isSopsMetadata } from "../document/sops";
import { describeFailure, nameWithVersion } from "../loaders";
import { isRuntime } from "../loaders/loader";
import type { Project } from "../project/project";
import { whenDone } from "../query";
import { filesOf, type Reader } from "../readers/reader";
import {
  commandsBehind,
  modeKeysOf,
  modeVariableOf,
  startedMode,
  startsFramework,
  toolWords,
} from "../readers/started-mode";
import type { Shown } from "../values/shown";
import { listOf } from "../values/spelling";
import { childOf } from "../workspace/paths";
import type { NamedFile } from "./loading";
import { decidingAmong, inMode, modesOf, programReadersIn, reloadsOverProcess } from "./modes";
import {
  isFile,
  loaderOf,
  readFiles,
  readMode,
  readStacks,
  variableOf,
  type Caller,
  type Entry,
  type Loaded,
} from "./reading";
import { findingsIn, type PlacedFinding } from "./start-findings";
import { unresolvedAmong } from "./unresolved";

export interface EnvironmentRequest extends Caller {
  /** Where the program runs. */
  readonly folder: string;
  /** With none, the program's readers choose. With a mode, the first only says whose readers are meant. */
  readonly files: readonly NamedFile[];
  readonly mode: string | undefined;
  /** Empty if it is not known. It can tell the mode, as `next build` does. */
  readonly command: readonly string[];
  /** Whether the receiver, such as a shell, can take a name. Without it, all are taken. */
  readonly takes?: ((key: string) => boolean) | undefined;
}

export interface Environment {
  /** To be added to those that are set already. */
  readonly variables: readonly (readonly [key: string, value: string])[];
  /** The keys that the receiver cannot take. */
  readonly leftOut: readonly Shown[];
  /** The keys that are set already, to another value than the files give. */
  readonly kept: readonly Shown[];
  readonly findings: readonly PlacedFinding[];
  /** Where the program may not get what the user expects. Like refusals, they are sentences with no full stop. */
  readonly notes: readonly string[];
  /** Why the program should not be started. */
  readonly refusals: readonly string[];
}

/** A request, with what the project adds to it. */
interface Start extends EnvironmentRequest {
  readonly project: Project;
  readonly commands: readonly (readonly string[])[];
  /** Those of the program in the folder, which may load the files again once it runs. */
  readonly programReaders: readonly Reader[];
}

type Settable = Entry & { readonly value: string };

export async function environmentFor(
  project: Project,
  request: EnvironmentRequest,
  reportError: ErrorReporter,
): Promise<Environment> {
  const { folder, files, command, inherited, takes = () => true } = request;
  await project.loadParsers([childOf(folder, ".env"), ...files.map(({ path }) => path)]);
  const commands = commandsBehind(project.files, folder, command);
  const start = { ...request, project, commands, programReaders: programReadersIn(project, folder) };
  const loaded = load(start);
  const settable = [...loaded.entries.values()].filter((entry): entry is Settable => isSettable(entry, start));
  const unresolved = judgeUnresolved(settable, start);
  const reexpanded = judgeReexpansion(settable, start);
  const withheld = new Set([...unresolved.withheld, ...reexpanded.withheld, ...modeEntries(settable, start)]);
  const given = settable.filter((entry) => !withheld.has(entry));
  const findings = await whenDone(() => findingsIn(loaded, inherited, reportError));
  const hasErrors = findings.some(({ severity }) => severity === "error");
  const taken = given.filter(({ key }) => takes(key));
  return {
    variables: [...new Map([...taken.map(({ key, value }) => [key, value] as const), ...modeVariables(loaded, start)])],
    leftOut: shownKeysOf(given.filter(({ key }) => !takes(key))),
    kept: shownKeysOf([...loaded.entries.values()].filter((entry) => isSetOtherwise(entry, start))),
    findings,
    notes: [...loaded.notes, ...unresolved.notes, ...reexpanded.notes, ...overridingNotes(given, start)],
    refusals: [...unresolved.refusals, ...(hasErrors ? ["the env files have errors"] : faultsOf(loaded, given))],
  };
}

function load(start: Start): Loaded & { readonly notes: readonly string[] } {
  const { project, folder, files, mode, programReaders, inherited } = start;
  const dotEnv = { path: childOf(folder, ".env"), name: start.nameOf(childOf(folder, ".env")) };
  if (mode !== undefined) {
    const reading = readMode(project, files[0] ?? dotEnv, mode, start);
    return { ...reading, notes: [...reading.notes, ...otherModeNotes(reading.readers, start)] };
  }
  const [main] = programReaders;
  const named = files.length > 0 || !isFile(project, dotEnv.path) ? files : [dotEnv];
  if (files.length > 0 || !main) return { ...readFiles(project, named, inherited), notes: [] };

  // The command may be any script, so it also gets the keys that the program's readers leave.
  const others = programReaders.filter((reader) => reader !== main);
  const deciding = decidingAmong({ ...main, takes: undefined }, others);
  const readers = deciding.map((reader) => {
    const { stacks, ...rest } = inMode(reader, modeFor(reader, start));
    const beneath = filesOf(reader).has(dotEnv.path) || reader !== deciding[0] ? [] : [dotEnv.path];
    return { ...rest, stacks: stacks.map(({ mode, files }) => ({ mode, files: [...files, ...beneath] })) };
  });
  const loaded = readStacks(project, readers, start);
  return { ...loaded, notes: deciding.flatMap((reader) => assumedModeNotes(reader, loaded, start)) };
}

function modeFor(reader: Reader, { commands, inherited }: Start): string | undefined {
  return startedMode(reader, commands, inherited.lookup);
}

/** The variables will beat the files of whichever mode the program then loads, so a guess has to be said. */
function assumedModeNotes(reader: Reader, { files, entries }: Loaded, start: Start): string[] {
  const told = modeFor(reader, start);
  const mode = inMode(reader, told).stacks[0]?.mode;
  if (modesOf(reader).length === 0 || (told !== undefined && told === mode)) return [];
  const beaten = [...filesOf(reader).keys()].filter((path) => {
    const keys = start.project.files.document(path)?.keys.last.keys() ?? [];
    const isGiven = (key: string): boolean => entries.has(key) && (reader.takes?.test(key) ?? true);
    return !files.some((each) => each.path === path) && [...keys].some(isGiven);
  });
  if (beaten.length === 0) return [];
  const used = mode === undefined ? "the default mode" : `${mode} mode`;
  return [`using ${used}, which does not load ${listOf(beaten.map(start.nameOf), 3)}. Choose another with --mode`];
}

function otherModeNotes(readers: readonly Reader[], start: Start): string[] {
  const moded = readers.filter(({ stacks }) => stacks[0]?.mode !== undefined);
  const own = moded.map((reader) => modeFor(reader, start)).find((mode) => mode !== undefined && mode !== start.mode);
  if (own === undefined || !startsFramework(start.commands)) return [];
  return [
    `the command does not run in ${start.mode} mode, so it also loads the files of its own mode, for the keys that these lack`,
  ];
}

/** A framework's command chooses its mode before it loads the files. `NODE_ENV=development` would spoil `next build`. */
function modeEntries(entries: readonly Entry[], { files, commands }: Start): Entry[] {
  if (files.length > 0 || !startsFramework(commands)) return [];
  return entries.filter(({ key, reader }) => modeKeysOf(reader).includes(key));
}

/** Without it, the program would run in its usual mode with the values of the named one. */
function modeVariables({ files }: Loaded, { mode, inherited }: Start): (readonly [string, string])[] {
  const reader = files[0]?.readers.find((each) => modesOf(each).length > 0);
  const key = reader && modeVariableOf(reader);
  return mode !== undefined && key !== undefined && inherited.lookup(key) === undefined ? [[key, mode]] : [];
}

function isSettable({ key, value, origin: { file }, reader }: Entry, { inherited }: Start): boolean {
  if (value === null || !/^[^=\0]+$/.test(key) || inherited.lookup(key) !== undefined) return false;
  // In a schema, `KEY=` only declares the key.
  const isDeclaration = value === "" && !reader.loader && file.usesEnvSpec && file.context.isTemplate;
  return !isDeclaration && !isSopsMetadata(file.document, key);
}

/** A loader may give the process's value as the entry's, so the line is asked too. */
function isSetOtherwise({ key, value, origin }: Entry, { inherited }: Start): boolean {
  const own = inherited.lookup(key);
  if (own === undefined || value === null) return false;
  const line = origin.file.lineOf(key);
  return own !== value || (line?.setting?.expansions.length === 0 && own !== (valueOf(line) ?? own));
}

function shownKeysOf(entries: readonly Entry[]): Shown[] {
  return entries.map(({ key, origin }, order) => shownReadKey(origin.file, key, order));
}

function labelsOf(entries: readonly Entry[]): string {
  return listOf(shownKeysOf(entries), 10);
}

function faultsOf({ failures }: Loaded, given: readonly Settable[]): string[] {
  const unknown = labelsOf(given.filter(({ value }) => isRuntime(value)));
  const withNul = labelsOf(given.filter(({ value }) => value.includes("\0")));
  const faults = failures.map(
    ({ place, loader, failure }) => `in ${place}, ${nameWithVersion(loader)} ${describeFailure(failure)}`,
  );
  if (unknown) faults.push(`the value of ${unknown} is known only at run time, and Envsight runs nothing from a file`);
  if (withNul) faults.push(`the value of ${withNul} has a NUL character, which no environment can hold`);
  return faults;
}

interface Verdict {
  /** Left unset, for the program's own loader to set. */
  readonly withheld: Entry[];
  readonly notes: string[];
  readonly refusals: string[];
}

/** A reference is passed on, since the program may resolve it. Ciphertext is of use to no program. */
function judgeUnresolved(entries: readonly Entry[], { commands, programReaders }: Start): Verdict {
  const verdict: Verdict = { withheld: [], notes: [], refusals: [] };
  const needs = unresolvedAmong(entries);
  const groups = new Map<string, Entry[]>();
  for (const [entry, { description, wrapper }] of needs) pushTo(groups, `${description} ${wrapper}`, entry);
  for (const group of groups.values()) {
    const need = group[0] && needs.get(group[0]);
    if (!need) continue;
    const { description, wrapper, needsFile } = need;
    const [tool] = wrapper?.split(" ") ?? [];
    const isResolvedLater =
      commands.some((command) => toolWords(command)[0] === tool) ||
      programReaders.some((reader) => reader.role === "library" && reader.tool === tool);
    if (needsFile) verdict.withheld.push(...group);
    if (isResolvedLater) continue;
    const fact =
      group.length > 1
        ? `the values of ${labelsOf(group)} are each ${description}`
        : `the value of ${labelsOf(group)} is ${description}`;
    const advice = wrapper ? `. Start the command with \`${wrapper}\`` : "";
    if (needsFile) verdict.refusals.push(`${fact}${advice}`);
    else verdict.notes.push(`${fact}. The command gets the reference, and not the secret${advice}`);
  }
  return verdict;
}

/** Some loaders expand a variable that is set already, and so would cut a finished `pa$word` to `pa`. */
function judgeReexpansion(entries: readonly Settable[], { command, commands, programReaders }: Start): Verdict {
  const reader = programReaders.find((each) => loaderOf(each).expandsProcessValues);
  const atRisk = entries.filter(
    ({ value, origin }) => /\$\{?\w/.test(value) && reader && filesOf(reader).has(origin.path),
  );
  if (!reader || atRisk.length === 0) return { withheld: [], notes: [], refusals: [] };
  if (startsFramework(commands)) return { withheld: atRisk, notes: [], refusals: [] };
  const cause = command.length > 0 ? "envsight run" : "these variables";
  const note = `if the command loads the files with ${reader.tool}, that expands the \`$\` in ${labelsOf(atRisk)} a second time. Start such a command without ${cause}`;
  return { withheld: [], notes: [note], refusals: [] };
}

/** A call such as `config({ override: true })` undoes what the command was started with. */
function overridingNotes(given: readonly Settable[], start: Start): string[] {
  const { project, inherited, nameOf } = start;
  const values = new Map(given.map(({ key, value }) => [variableOf(key, inherited), value]));
  const lookup = (key: string): string | undefined => inherited.lookup(key) ?? values.get(variableOf(key, inherited));
  return start.programReaders.filter(reloadsOverProcess).flatMap((reader) => {
    const own = inMode(reader, modeFor(reader, start) ?? start.mode);
    const { entries } = readStacks(project, [own], { nameOf, inherited: { ...inherited, lookup } });
    const replaced = [...entries.values()].filter(
      ({ key, value }) => value !== null && (lookup(key) ?? value) !== value,
    );
    if (replaced.length === 0) return [];
    const files = listOf([...new Set(replaced.map(({ origin }) => origin.name))]);
    return [`${reader.evidence} with override, so the program will replace ${labelsOf(replaced)} from ${files}`];
  });
}
