import nodePath from "node:path";
import type { Analysis } from "../analysis/analysis";
import { toPath } from "../node/host";
import { randomBytes } from "../node/random";
import { Refusal } from "../operations/refusal";
import { checkedTodosOf, setUp, syncForSetup, type Setup } from "../operations/setup";
import { helpFor } from "../operations/setup/documentation";
import { fileToSetUpIn, templatesOfFreshClone } from "../operations/setup/target";
import { isLeftToDo, type Todo } from "../operations/setup/todos";
import { withSecret, withValue } from "../operations/setup/values";
import type { Project } from "../project/project";
import { whenDone } from "../query";
import { counted } from "../values/shown";
import { listOf } from "../values/spelling";
import { isEnvFile, isTemplate } from "../workspace/file-names";
import { folderOf } from "../workspace/paths";
import { coverLooseFiles, displayPath, EXIT, parse, projectWith, UsageError } from "./arguments";
import { openOrEmpty } from "./loading";
import { askValue, Cancelled, confirm, introduce, linesOf, tell } from "./questions";
import { reportRuleError } from "./report";
import { reportsLeftoverBackup, saveOrCreate } from "./saving";
import { likelyRenames, renamesDone } from "./sync";
import { isInteractive, writeLines, type OutputLine } from "./terminal";

/** As in a shell, after Ctrl+C. */
const INTERRUPTED = 130;
const MOST_NAMED = 10;

/** Reads the file anew each time, since it may be edited while a question waits. */
type Ask = <T>(question: (file: Analysis) => T) => Promise<T>;

export async function setup(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, {
    yes: { type: "boolean", short: "y" },
    folder: { type: "string" },
  });
  if (positionals.length > 1) throw new UsageError("setup takes at most one file, as in: envsight setup .env.test");
  const project = projectWith();
  const path = fileFor(project, flags.folder ?? ".", positionals[0]);
  if (reportsLeftoverBackup(path)) return EXIT.usage;
  coverLooseFiles(project, [path]);
  await project.loadParsers([path]);
  const ask: Ask = (question) => {
    project.changedOnDisk([path]);
    return whenDone(() => question(openOrEmpty(project, { path, name: displayPath(path) })));
  };
  try {
    return await run(ask, displayPath(path), !flags.yes && isInteractive());
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error instanceof Refusal ? new UsageError(error.message) : error;
    writeLines(["", `Stopped. The values so far are in ${displayPath(path)}. Run envsight setup again to go on.`]);
    return INTERRUPTED;
  }
}

function fileFor(project: Project, folderName: string, name: string | undefined): string {
  const folder = toPath(folderName);
  const entries = project.host.list(folder);
  if ("reason" in entries) throw new UsageError(`cannot read ${folderName}: ${entries.reason}.`);
  if (name !== undefined) {
    const path = project.files.spelled(toPath(nodePath.resolve(folderName, name)));
    if (!isEnvFile(path)) throw new UsageError(`${name} is not an env file.`);
    return isTemplate(path) ? (project.files.targetsOf(path)[0] ?? path) : path;
  }
  const path = fileToSetUpIn(project, folder);
  if (path !== undefined) return path;
  project.folders = [folder];
  const below = project.indexAt(folder).envFiles.filter((each) => isTemplate(each) && each.startsWith(`${folder}/`));
  const fresh = templatesOfFreshClone(project, below);
  const folders = new Set((fresh.length > 0 ? fresh : below).map((each) => displayPath(folderOf(each))));
  const advice =
    folders.size > 0 ? ` Choose a folder that has one with --folder: ${listOf([...folders].sort(), MOST_NAMED)}.` : "";
  throw new UsageError(
    `${folderName === "." ? "this folder" : folderName} has no template, such as .env.example.${advice}`,
  );
}

async function run(ask: Ask, name: string, mayAsk: boolean): Promise<number> {
  const confirmed = mayAsk ? await confirmRenames(ask) : [];
  const request = { confirmed, random: mayAsk ? undefined : randomBytes, reportError: reportRuleError };
  // Some readers are known only once the file exists, so a new one is created before it is looked at.
  const copy = await ask((file) => (file.context.stored ? undefined : setUp(file, { ...request, random: undefined })));
  if (copy && !saveOrCreate(copy.after)) return EXIT.usage;
  if (copy) writeLines([`Created ${name} from ${copy.sync?.source}.`]);
  const { before, done } = await ask((file) => ({ before: file.document.text, done: setUp(file, request) }));
  if (done.after.document.text !== before && !saveOrCreate(done.after)) return EXIT.usage;
  const renames = done.sync && !mayAsk ? likelyRenames(done.sync) : [];
  writeLines([...changesOf(done, name), ...renames, ...(await ask((each) => warningsOf(each, name)))]);
  if (mayAsk && !(await askValues(ask))) return EXIT.usage;
  const { lines, todos } = await ask((each) => whatIsLeft(each, name));
  writeLines(lines);
  return todos.some(({ urgency }) => urgency === "required") ? EXIT.findings : EXIT.ok;
}

async function confirmRenames(ask: Ask): Promise<string[]> {
  const confirmed: string[] = [];
  for (const { from, to } of (await ask((file) => syncForSetup(file)))?.maybeRenamed ?? [])
    if (await confirm(`${from} may have been renamed to ${to}. Move your value there?`)) confirmed.push(from);
  return confirmed;
}

/** Saves each answer at once. False if the file cannot be written. */
async function askValues(ask: Ask): Promise<boolean> {
  const all = await ask((file) => checkedTodosOf(file, reportRuleError));
  // The required ones come first, so that the user can stop once the program would start.
  const todos = ["required", "wanted"].flatMap((each) => all.filter(({ urgency }) => urgency === each));
  for (const [order, todo] of todos.entries()) {
    introduce(todo, await ask((file) => helpFor(file, todo.key)), `${order + 1} of ${todos.length}`);
    const answered = await askUntilValid(ask, todo);
    if (answered && !saveOrCreate(answered)) return false;
  }
  return true;
}

/** Nothing if the user skips the key. */
async function askUntilValid(ask: Ask, todo: Todo): Promise<Analysis | undefined> {
  for (;;) {
    const value = await askValue(todo);
    if (value === "" && !todo.canGenerate) return undefined;
    try {
      return await ask((file) => (value ? withValue(file, todo.key, value) : withSecret(file, todo.key, randomBytes)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      tell("error", error.message);
      if (value === "") return undefined;
    }
  }
}

function changesOf({ sync, generated }: Setup, name: string): string[] {
  const lines = sync ? renamesDone(sync) : [];
  if (sync?.added.length) lines.push(`Added ${counted(sync.added.length, "key")} from ${sync.source} to ${name}.`);
  if (generated.length > 0)
    lines.push(`Generated ${generated.length === 1 ? "a secret" : "secrets"} for ${listOf(generated)}.`);
  return lines;
}

function warningsOf({ context: { git } }: Analysis, name: string): OutputLine[] {
  const warning = (text: string): OutputLine[] => [[{ text, colour: "yellow" }]];
  if (git?.isTracked()) return warning(`Git tracks ${name}, so no secret is generated there. Keep yours out of it.`);
  return git && !git.isIgnored() ? warning(`Git does not ignore ${name}. Add it to .gitignore before you commit.`) : [];
}

function whatIsLeft(file: Analysis, name: string): { lines: OutputLine[]; todos: Todo[] } {
  const all = checkedTodosOf(file, reportRuleError);
  const todos = all.filter(isLeftToDo);
  const optional = all.filter((todo) => !isLeftToDo(todo)).map(({ key }) => key);
  const entries = todos.flatMap(({ key, line, reason, urgency }): OutputLine[] => [
    [
      `  ${line ? `${name}:${line.number}` : name}  `,
      { text: key, colour: urgency === "required" ? "red" : "yellow" },
      `  ${reason}`,
    ],
    ...linesOf(helpFor(file, key)).map((text): OutputLine => [{ text: `      ${text}`, colour: "gray" }]),
  ]);
  const count = `${name} has ${todos.length === 0 ? "nothing" : counted(todos.length, "value")} left to fill in`;
  const rest = optional.length > 0 ? [`Optional, and left empty: ${listOf(optional, MOST_NAMED)}.`] : [];
  return { lines: [`${count}${todos.length === 0 ? "." : ":"}`, ...entries, ...rest], todos };
}
