import { Analysis } from "../analysis/analysis";
import { shownReadKey } from "../analysis/gate";
import { Checker } from "../checking/checker";
import { describeFailure } from "../loaders";
import { isRuntime, type Lookup } from "../loaders/loader";
import { IS_WINDOWS, kindOf, toPath } from "../node/host";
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
import { start } from "./start";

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
  const added = settable(values);
  const provided = new Map(added.map(([key, value]) => [variableOf(key), value]));
  const lookup: Lookup = (key) => fromProcess(key) ?? provided.get(variableOf(key));
  const reports = await project.withParsers(() => files.toReversed().flatMap((opened) => problemsOf(opened, lookup)));
  writeLines(asText(reports), "stderr");
  if (reports.some(({ severity }) => severity === "error")) refusals.splice(0, Infinity, "there are errors");
  for (const refusal of refusals) note(`did not start ${command}: ${refusal}.`);
  if (refusals.length > 0) return EXIT.findings;
  return start(command, commandArgs, { ...Object.fromEntries(added), ...process.env });
}

/** Windows has one variable for `Path` and `PATH`. */
function variableOf(key: string): string {
  return IS_WINDOWS ? key.toUpperCase() : key;
}

/** Of the keys that are one variable, keeps the winning file's, and within a file the first, as dotenv does. */
function withoutTwins(values: Loaded["values"], files: readonly Opened[]): Loaded["values"] {
  const rankOf = (key: string): number => files.findIndex(({ file }) => file.document.keys.last.has(key));
  const kept = new Map<string, [string, string]>();
  for (const [key, value] of settable(values)) {
    const twin = kept.get(variableOf(key));
    if (!twin || rankOf(key) < rankOf(twin[0])) kept.set(variableOf(key), [key, value]);
  }
  return new Map(kept.values());
}

/** On Windows, `process.env` itself finds a name in any letter case. */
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
  const byVariable = new Map<string, [key: string, value: string]>();
  const failures: string[] = [];
  for (const { name, file, stored, loader } of files) {
    const reading = readStored(
      loader,
      stored,
      (key) =>
        fromProcess(key) ?? (file.document.keys.last.has(key) ? undefined : byVariable.get(variableOf(key))?.[1]),
    );
    if (reading.failure) failures.push(`in ${name}, ${loader.id} ${describeFailure(reading.failure)}`);
    for (const [key, value] of settable(withoutTwins(reading.values, [])))
      byVariable.set(variableOf(key), [key, value]);
  }
  return { files: files.toReversed(), values: new Map(byVariable.values()), failures };
}

function loadMode(project: Project, mode: string, name: string = ".env"): Loaded {
  const { files, values, failure, loader } = readMode(project, name, mode, fromProcess);
  const failures = failure ? [`in mode ${mode}, ${loader.id} ${describeFailure(failure)}`] : [];
  return { files, values: withoutTwins(values, files), failures };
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
function problemsOf({ file: detected, loader }: Opened, environment: Lookup): Report[] {
  const { project, context, document } = detected;
  const selection = context.choosing([loader], "used by run") ?? context.selection;
  const file = new Analysis(project, { ...context, selection, choosing: () => undefined }, document);
  return new Checker(reportRuleError)
    .check(file)
    .filter(({ severity }) => severity === "error" || severity === "warning")
    .filter(({ rule, problem, index }) => rule !== requiredKey || !environment(problem.detail ?? file.line(index).key))
    .filter(({ rule, index }) => rule !== invalidValue || fromProcess(file.line(index).key) === undefined)
    .map((finding) => reportOf(file, finding));
}
