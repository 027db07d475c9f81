import { Analysis } from "../analysis/analysis";
import { keyLabel } from "../analysis/gate";
import { verify, type Proposal } from "../analysis/verification";
import { EnvDocument } from "../document/document";
import { Refusal } from "../operations/refusal";
import { syncOf, type Sync } from "../operations/sync";
import { toPath } from "../node/host";
import type { Project } from "../project/project";
import { whenDone } from "../query";
import { counted } from "../values/shown";
import { isLookalike } from "../workspace/file-names";
import { coverLooseFiles, EXIT, note, parse, projectWith, UsageError } from "./arguments";
import { openFile } from "./loading";
import { canRewrite, reportsLeftoverBackup, save } from "./saving";
import { writeLines } from "./terminal";
import { createFile } from "./write-file";

/** An env file is about to get secrets. A template is for everyone. */
const MODES = { envFile: 0o600, template: 0o666 };

export async function sync(args: string[]): Promise<number> {
  const { positionals } = parse(args, {});
  const [name] = positionals;
  if (name === undefined || positionals.length > 1)
    throw new UsageError("sync takes one file, as in: envsight sync .env");
  const project = projectWith();
  const path = project.files.spelled(toPath(name));
  if (isLookalike(path)) throw new UsageError(`${name} is not an env file.`);
  if (reportsLeftoverBackup(path)) return EXIT.usage;
  coverLooseFiles(project, [path]);
  await project.loadParsers([path]);
  const { file, source, addition, leftOut } = await whenDone(() => plan(project, name, path));

  const keys = addition.changes ?? [];
  const notes = leftOut.map(({ label, reason }) => `Left out ${label}: ${reason}.`);
  if (keys.length === 0) {
    writeLines([`${name} needs no keys from ${source}.`, ...notes]);
    return EXIT.ok;
  }
  if (file.context.stored && !isReadAsAdded(file, addition)) {
    note(`${name} is unchanged, as new lines at its end would not be read as written. See envsight check.`);
    return EXIT.findings;
  }
  if (!write(file, name, file.withEdits(addition.edits).document.text)) return EXIT.usage;
  const outcome = file.context.stored
    ? `Added ${counted(keys.length, "key")} from ${source} to ${name}:`
    : `Created ${name} with ${counted(keys.length, "key")} from ${source}:`;
  writeLines([outcome, ...keys.map((key) => `  ${keyLabel(key)}`), ...notes]);
  return EXIT.ok;
}

function plan(project: Project, name: string, path: string): Sync & { file: Analysis } {
  const file = project.files.exists(path)
    ? openFile(project, name).file
    : new Analysis(project, project.contextOf(path), EnvDocument.of(""));
  try {
    return { file, ...syncOf(file) };
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(error.message) : error;
  }
}

/** An open quote or a backslash at the end of the file would swallow the new lines. */
function isReadAsAdded(file: Analysis, addition: Proposal): boolean {
  const { keys } = file.withEdits(addition.edits).document;
  return (addition.changes ?? []).every((key) => keys.last.has(key)) && verify(file, addition) !== undefined;
}

function write({ path, context }: Analysis, name: string, text: string): boolean {
  if (canRewrite(context.stored)) return save(path, context.stored, text);
  const failure = context.stored
    ? { reason: "it is not UTF-8" }
    : createFile(path, text, context.isTemplate ? MODES.template : MODES.envFile);
  if (failure) note(`cannot write ${name}: ${failure.reason}.`);
  return !failure;
}
