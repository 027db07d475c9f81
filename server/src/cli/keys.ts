// The commands add, remove and rename.
import { Analysis } from "../analysis/analysis";
import { keyLabel } from "../analysis/gate";
import { LIMITS } from "../limits";
import { lastCommitHost } from "../node/git-snapshots";
import { homeOf } from "../operations/explain/scope";
import { addKey } from "../operations/keys/add";
import { envFileWith, type KeyChanges } from "../operations/keys/changes";
import { hunksOf, type Hunk } from "../operations/keys/diff";
import { removeKey } from "../operations/keys/remove";
import { renameLeavingProse } from "../operations/keys/rename";
import { Refusal } from "../operations/refusal";
import { emptyFileAt } from "../operations/setup/target";
import type { Project } from "../project/project";
import { whenDone } from "../query";
import { textOf } from "../workspace/encoding";
import { childOf, folderOf } from "../workspace/paths";
import { displayPath, EXIT, folderNamed, note, parse, projectWith, UsageError } from "./arguments";
import { saveAll } from "./saving";
import { writeLines, type OutputLine } from "./terminal";

interface KeyCommand {
  /** For wrong usage. */
  readonly usage: string;
  readonly keyCount: number;
  readonly plan: (project: Project, home: string, keys: [string, string]) => KeyChanges;
  /** The line above the list of changed files. */
  readonly heading: (keys: [string, string]) => string;
}

function range(line: number, count: number): string {
  // A unified diff gives an empty range by the line before it.
  return `${count === 0 ? line - 1 : line},${count}`;
}

function diffLines(path: string, hunks: readonly Hunk[]): OutputLine[] {
  return [
    [{ text: `--- ${displayPath(path)}`, colour: "bold" }],
    [{ text: `+++ ${displayPath(path)}`, colour: "bold" }],
    ...hunks.flatMap(({ oldLine, newLine, removed, added }): OutputLine[] => [
      [{ text: `@@ -${range(oldLine, removed.length)} +${range(newLine, added.length)} @@`, colour: "cyan" }],
      ...removed.map((line): OutputLine => [{ text: `-${line.replaceAll("\t", "  ")}`, colour: "red" }]),
      ...added.map((line): OutputLine => [{ text: `+${line.replaceAll("\t", "  ")}`, colour: "green" }]),
    ]),
  ];
}

function diffOf(project: Project, { changes }: KeyChanges, keys: readonly string[]): OutputLine[] {
  const path = changes[0]?.path ?? "";
  const file = Analysis.of(project, path) ?? emptyFileAt(project, path);
  return changes.flatMap((change) => diffLines(change.path, hunksOf(file, change, keys)));
}

async function runOnKeys(args: string[], { usage, keyCount, plan, heading }: KeyCommand): Promise<number> {
  const { values: flags, positionals } = parse(args, { "dry-run": { type: "boolean" }, folder: { type: "string" } });
  if (positionals.length !== keyCount) throw new UsageError(usage);
  const [first = "", second = ""] = positionals;
  const folder = folderNamed(flags.folder);
  const project = projectWith();
  const anchor = childOf(folder, ".env");
  project.folders = [project.rootOf(anchor) ?? folder];
  await project.loadParsers([anchor]);

  // A refusal may rest on code whose grammar is still loading, so it counts only once nothing is pending.
  const result = await whenDone(() => {
    try {
      return plan(project, homeOf(project, folder), [first, second]);
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  });
  if (result instanceof Refusal) {
    note(result.message);
    return EXIT.findings;
  }
  if (flags["dry-run"]) {
    writeLines([
      ...(await whenDone(() => diffOf(project, result, positionals))),
      "",
      ...result.notes,
      "Nothing was written.",
    ]);
    return EXIT.ok;
  }
  if (!saveAll(project.files, result.changes)) return EXIT.usage;
  const paths = result.changes.map(({ path }) => `  ${displayPath(path)}`);
  writeLines([heading([keyLabel(first), keyLabel(second)]), ...paths, ...result.notes]);
  return EXIT.ok;
}

function committedText({ files }: Project, path: string): string | undefined {
  const top = files.repositoryOf(folderOf(path));
  const bytes = top === undefined ? undefined : lastCommitHost(top)?.read(path, LIMITS.fileBytes);
  return bytes && !("reason" in bytes) ? textOf(bytes) : undefined;
}

export function add(args: string[]): Promise<number> {
  return runOnKeys(args, {
    usage: "add takes one key, as in: envsight add MAIL_PORT",
    keyCount: 1,
    plan: (project, home, [key]) => addKey(project, home, key),
    heading: ([key]) => `Added ${key} to:`,
  });
}

export function remove(args: string[]): Promise<number> {
  return runOnKeys(args, {
    usage: "remove takes one key, as in: envsight remove OLD_FLAG",
    keyCount: 1,
    plan: (project, home, [key]) =>
      removeKey(envFileWith(project, home, key), keyLabel(key), (path) => committedText(project, path)),
    heading: ([key]) => `Removed ${key} from:`,
  });
}

export function rename(args: string[]): Promise<number> {
  return runOnKeys(args, {
    usage: "rename takes the old name and the new one, as in: envsight rename MAIL_HOST SMTP_HOST",
    keyCount: 2,
    plan: (project, home, [key, newKey]) => renameLeavingProse(envFileWith(project, home, key), keyLabel(key), newKey),
    heading: ([key, newKey]) => `Renamed ${key} to ${newKey} in:`,
  });
}
