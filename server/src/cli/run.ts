import { spawn } from "node:child_process";
import { constants } from "node:os";
import { Analysis } from "../analysis/analysis";
import { shownReadKey } from "../analysis/gate";
import { Checker } from "../checking/checker";
import { describeFailure } from "../loaders";
import { isRuntime } from "../loaders/loader";
import { kindOf, toPath, unreadable } from "../node/host";
import type { Project } from "../project/project";
import { invalidValue } from "../rules/invalid-value";
import { requiredKey } from "../rules/required-key";
import { listOf } from "../values/spelling";
import { readStored } from "../workspace/stored-reading";
import { EXIT, note, parse, projectWith, requireOneLoader, UsageError } from "./arguments";
import { openFile, type Opened } from "./loading";
import { readMode, winnerOf } from "./modes";
import { asText, reportOf, reportRuleError, type Report } from "./report";
import { writeLines } from "./terminal";

const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"] as const;
/** As in a shell. */
const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;

export async function run(args: string[]): Promise<number> {
  const dashes = args.indexOf("--");
  const [command, ...commandArgs] = dashes === -1 ? [] : args.slice(dashes + 1);
  const { values: flags, positionals } = parse(dashes === -1 ? args : args.slice(0, dashes), {
    loader: { type: "string", multiple: true },
    file: { type: "string", multiple: true },
    mode: { type: "string" },
  });
  if (!command || positionals.length > 0)
    throw new UsageError("run needs a command after --, as in: envsight run -- node app.js");
  const project = projectWith(flags.loader);
  requireOneLoader(project.forcedLoaders);
  if (flags.mode !== undefined && (flags.file?.length ?? 0) > 1)
    throw new UsageError("With --mode, the reader chooses the files, so give at most one --file.");
  await project.loadParsers((flags.file ?? [".env"]).map(toPath));
  const loaded =
    flags.mode === undefined ? loadFiles(project, flags.file) : loadMode(project, flags.mode, flags.file?.[0]);
  const { files, values } = loaded;
  const refusals = refusalsOf(loaded);
  const environment = { ...Object.fromEntries(settable(values)), ...process.env };
  const reports = await project.withParsers(() =>
    files.toReversed().flatMap((opened) => problemsOf(opened, environment)),
  );
  writeLines(asText(reports), "stderr");
  if (reports.some(({ severity }) => severity === "error")) refusals.splice(0, Infinity, "there are errors");
  for (const refusal of refusals) note(`did not start ${command}: ${refusal}.`);
  return refusals.length > 0 ? EXIT.findings : start(command, commandArgs, environment);
}

function fromProcess(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}

interface Loaded {
  /** The winner first. */
  readonly files: readonly Opened[];
  readonly values: ReadonlyMap<string, string | null>;
  readonly failures: readonly string[];
}

/** A later file overrides an earlier one, and can refer to its keys. */
function loadFiles(project: Project, names: readonly string[] | undefined): Loaded {
  // A folder of that name is a Python virtualenv.
  const hasDefaultFile = project.files.exists(toPath(".env")) && kindOf(".env") !== "folder";
  const files = (names ?? (hasDefaultFile ? [".env"] : [])).map((name) => openFile(project, name));
  const values = new Map<string, string>();
  const failures: string[] = [];
  for (const { name, file, stored, loader } of files) {
    const reading = readStored(
      loader,
      stored,
      (key) => fromProcess(key) ?? (file.document.keys.last.has(key) ? undefined : values.get(key)),
    );
    if (reading.failure) failures.push(`in ${name}, ${loader.id} ${describeFailure(reading.failure)}`);
    for (const [key, value] of settable(reading.values)) values.set(key, value);
  }
  return { files: files.toReversed(), values, failures };
}

function loadMode(project: Project, mode: string, name: string = ".env"): Loaded {
  const { files, values, failure, loader } = readMode(project, name, mode, fromProcess);
  return { files, values, failures: failure ? [`in mode ${mode}, ${loader.id} ${describeFailure(failure)}`] : [] };
}

/** The variables that the command is to get, beside those that are set already. */
function settable(values: Loaded["values"]): [string, string][] {
  return [...values].flatMap(([key, value]): [string, string][] =>
    value !== null && /^[^=\0]+$/.test(key) && fromProcess(key) === undefined ? [[key, value]] : [],
  );
}

function refusalsOf({ files, values, failures }: Loaded): string[] {
  const keysWhere = (test: (value: string) => boolean): string => {
    const keys = settable(values).flatMap(([key, value]) => (test(value) ? [key] : []));
    const labels = keys.flatMap((key, order) => {
      const origin = winnerOf(files, key);
      return origin ? [shownReadKey(origin.file, key, order)] : [];
    });
    return listOf(labels, 10);
  };
  const unknown = keysWhere(isRuntime);
  const withNul = keysWhere((value) => value.includes("\0"));
  const refusals = [...failures];
  if (unknown)
    refusals.push(`the value of ${unknown} is known only at run time, and Envsight runs nothing from a file`);
  if (withNul) refusals.push(`the value of ${withNul} has a NUL character, which no environment can hold`);
  return refusals;
}

/** The errors and warnings for the loader that is about to be used. */
function problemsOf({ file: detected, loader }: Opened, environment: NodeJS.ProcessEnv): Report[] {
  const { project, context, document } = detected;
  const selection = context.choosing([loader], "used by run") ?? context.selection;
  const file = new Analysis(project, { ...context, selection, choosing: () => undefined }, document);
  return new Checker(reportRuleError)
    .check(file)
    .filter(({ severity }) => severity === "error" || severity === "warning")
    .filter(({ rule, problem, index }) => rule !== requiredKey || !environment[problem.detail ?? file.line(index).key])
    .filter(({ rule, index }) => rule !== invalidValue || fromProcess(file.line(index).key) === undefined)
    .map((finding) => reportOf(file, finding));
}

function start(command: string, args: readonly string[], env: NodeJS.ProcessEnv): Promise<number> {
  return new Promise((resolve) => {
    const fail = (error: unknown): void => {
      const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
      note(`cannot start ${command}: ${isMissing ? "no such command" : unreadable(error).reason}.`);
      resolve(isMissing ? NOT_FOUND : CANNOT_EXECUTE);
    };
    try {
      const child = spawn(command, args, { env, stdio: "inherit" });
      for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
      child.on("error", fail);
      child.on("exit", (code, signal) => {
        if (signal === null) return resolve(code ?? 1);
        // Die as the command did, so that a shell or supervisor sees the same thing.
        process.removeAllListeners(signal);
        if (signal !== "SIGUSR1") process.kill(process.pid, signal);
        resolve(128 + constants.signals[signal]);
      });
    } catch (error) {
      fail(error);
    }
  });
}
