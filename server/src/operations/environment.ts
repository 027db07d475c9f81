// The variables that a program is to be started with, or why it should not be started.
import { Analysis } from "../analysis/analysis";
import { shownReadKey } from "../analysis/gate";
import { Checker, type ErrorReporter } from "../checking/checker";
import type { Range } from "../document/document";
import { describeFailure } from "../loaders";
import { isRuntime, type Lookup } from "../loaders/loader";
import type { Project } from "../project/project";
import { invalidValue } from "../rules/invalid-value";
import { requiredKey } from "../rules/required-key";
import type { Rule } from "../rules/rule";
import { listOf } from "../values/spelling";
import type { Severity } from "../workspace/config";
import { readStored } from "../workspace/stored-reading";
import { openFile, type NamedFile, type Opened } from "./loading";
import { readMode, winnerOf } from "./modes";
import { RequestError } from "./request-error";

/** The variables that are set already. */
export interface Inherited {
  readonly lookup: Lookup;
  readonly ignoresCase: boolean;
}

export interface EnvironmentRequest {
  readonly files: readonly NamedFile[];
  readonly mode: string | undefined;
  readonly inherited: Inherited;
  /** What messages call a file that a reader has chosen. */
  readonly nameOf: (path: string) => string;
}

export interface PlacedFinding {
  readonly path: string;
  readonly range: Range;
  readonly rule: Rule;
  readonly severity: Severity;
  readonly message: string;
}

export interface Environment {
  /** To be added to those that are set already. */
  readonly variables: readonly (readonly [key: string, value: string])[];
  readonly findings: readonly PlacedFinding[];
  /** Why the program should not be started. */
  readonly refusals: readonly string[];
}

export async function environmentFor(
  project: Project,
  request: EnvironmentRequest,
  reportError: ErrorReporter,
): Promise<Environment> {
  const { mode, inherited } = request;
  await project.loadParsers(request.files.map(({ path }) => path));
  const loaded = mode === undefined ? loadFiles(project, request) : loadMode(project, mode, request);
  const variables = settable(loaded.values, inherited);
  const provided = new Map(variables.map(([key, value]) => [variableOf(key, inherited), value]));
  const lookup: Lookup = (key) => inherited.lookup(key) ?? provided.get(variableOf(key, inherited));
  const findings = await project.withParsers(() =>
    loaded.files.toReversed().flatMap((opened) => problemsOf(opened, lookup, inherited, reportError)),
  );
  const hasErrors = findings.some(({ severity }) => severity === "error");
  return { variables, findings, refusals: hasErrors ? ["there are errors"] : refusalsOf(loaded, inherited) };
}

/** Windows has one variable for `Path` and `PATH`. */
function variableOf(key: string, { ignoresCase }: Inherited): string {
  return ignoresCase ? key.toUpperCase() : key;
}

/** Of the keys that are one variable, keeps the winning file's, and within a file the first, as dotenv does. */
function withoutTwins(values: Loaded["values"], files: readonly Opened[], inherited: Inherited): Loaded["values"] {
  const rankOf = (key: string): number => files.findIndex(({ file }) => file.document.keys.last.has(key));
  const kept = new Map<string, [string, string]>();
  for (const [key, value] of settable(values, inherited)) {
    const twin = kept.get(variableOf(key, inherited));
    if (!twin || rankOf(key) < rankOf(twin[0])) kept.set(variableOf(key, inherited), [key, value]);
  }
  return new Map(kept.values());
}

interface Loaded {
  /** The winner first. */
  readonly files: readonly Opened[];
  readonly values: ReadonlyMap<string, string | null>;
  readonly failures: readonly string[];
}

/** A later file overrides an earlier one, and can refer to its keys. */
function loadFiles(project: Project, { files: named, inherited }: EnvironmentRequest): Loaded {
  const files = named.map((each) => openFile(project, each));
  const byVariable = new Map<string, [key: string, value: string]>();
  const failures: string[] = [];
  for (const { name, file, stored, loader } of files) {
    const reading = readStored(
      loader,
      stored,
      (key) =>
        inherited.lookup(key) ??
        (file.document.keys.last.has(key) ? undefined : byVariable.get(variableOf(key, inherited))?.[1]),
    );
    if (reading.failure) failures.push(`in ${name}, ${loader.id} ${describeFailure(reading.failure)}`);
    for (const [key, value] of settable(withoutTwins(reading.values, [], inherited), inherited))
      byVariable.set(variableOf(key, inherited), [key, value]);
  }
  return { files: files.toReversed(), values: new Map(byVariable.values()), failures };
}

function loadMode(project: Project, mode: string, { files: [file], nameOf, inherited }: EnvironmentRequest): Loaded {
  if (!file) throw new RequestError("A mode needs a file, to say which reader is meant.");
  const { files, values, failure, loader } = readMode(project, file, mode, nameOf, inherited.lookup);
  const failures = failure ? [`in mode ${mode}, ${loader.id} ${describeFailure(failure)}`] : [];
  return { files, values: withoutTwins(values, files, inherited), failures };
}

/** The variables that the command is to get, beside those that are set already. */
function settable(values: Loaded["values"], inherited: Inherited): [string, string][] {
  return [...values].flatMap(([key, value]): [string, string][] =>
    value !== null && /^[^=\0]+$/.test(key) && inherited.lookup(key) === undefined ? [[key, value]] : [],
  );
}

function refusalsOf({ files, values, failures }: Loaded, inherited: Inherited): string[] {
  const keysWhere = (test: (value: string) => boolean): string => {
    const keys = settable(values, inherited).flatMap(([key, value]) => (test(value) ? [key] : []));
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
function problemsOf(
  { file: detected, loader }: Opened,
  environment: Lookup,
  inherited: Inherited,
  reportError: ErrorReporter,
): PlacedFinding[] {
  const { project, context, document } = detected;
  const selection = context.choosing([loader], "used by run") ?? context.selection;
  const file = new Analysis(project, { ...context, selection, choosing: () => undefined }, document);
  return new Checker(reportError)
    .check(file)
    .filter(({ severity }) => severity === "error" || severity === "warning")
    .filter(({ rule, problem, index }) => rule !== requiredKey || !environment(problem.detail ?? file.line(index).key))
    .filter(({ rule, index }) => rule !== invalidValue || inherited.lookup(file.line(index).key) === undefined)
    .map(({ rule, index, problem, severity, message }) => ({
      path: file.path,
      range: document.rangeOf(problem.span, index),
      rule,
      severity,
      message,
    }));
}
