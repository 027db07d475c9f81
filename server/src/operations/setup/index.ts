// Takes an env file as far as it can go without the user: level with its template, and with its own secrets.
import type { Analysis } from "../../analysis/analysis";
import { Checker, type ErrorReporter } from "../../checking/checker";
import type { RandomBytes } from "../../values/own-secrets";
import type { Shown } from "../../values/shown";
import { synced, syncOf, type Sync } from "../sync";
import { requireReadableTemplates } from "../templates";
import { isLeftToDo, todosOf, type Todo } from "./todos";
import { withSecret } from "./values";

export interface SetupRequest {
  /** As for `syncOf`. */
  readonly confirmed: readonly string[];
  /** Absent to make no secrets. */
  readonly random: RandomBytes | undefined;
  readonly reportError: ErrorReporter;
}

export interface Setup {
  /** The file as it is to be written. */
  readonly after: Analysis;
  readonly sync: Sync | undefined;
  readonly generated: readonly Shown[];
}

export function checkedTodosOf(file: Analysis, reportError: ErrorReporter): Todo[] {
  return todosOf(file, new Checker(reportError).check(file));
}

/** Nothing for a file that exists and has no template: the code may still show what it needs. */
export function syncForSetup(file: Analysis, confirmed: readonly string[] = []): Sync | undefined {
  requireReadableTemplates(file);
  return file.context.stored && file.context.templates.length === 0 ? undefined : syncOf(file, confirmed);
}

export function setUp(file: Analysis, { confirmed, random, reportError }: SetupRequest): Setup {
  const sync = syncForSetup(file, confirmed);
  const level = sync ? synced(file, sync) : file;
  if (!random) return { after: level, sync, generated: [] };
  // An optional secret may switch a feature on, and a key that may have been renamed has its value on the old line.
  const generated = checkedTodosOf(level, reportError)
    .filter((todo) => todo.canGenerate && isLeftToDo(todo) && !sync?.maybeRenamed.some(({ to }) => to === todo.key))
    .map(({ key }) => key);
  return { after: generated.reduce((each, key) => withSecret(each, key, random), level), sync, generated };
}
