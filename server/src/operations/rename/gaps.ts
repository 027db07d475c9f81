// A rename is refused where the program may read the key in a place that it would not edit.
import { shownName } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { nameFrom, placeName } from "../../analysis/place-names";
import { UPPER_CASE_KEY } from "../../code/parse/code-index";
import { lostUseOf } from "../../code/reads/properties/lost-uses";
import { strayReadIn } from "../../code/reads/properties/stray-reads";
import { LIMITS } from "../../limits";
import type { Project } from "../../project/project";
import { serves } from "../../project/served-code";
import { isProgram } from "../../readers/reader";
import type { Span } from "../../syntax/edits";
import { say } from "../../values/shown";
import { decode } from "../../workspace/encoding";
import { isTemplate, layerOf } from "../../workspace/file-names";
import { folderOf, isOnDisk, isWithin } from "../../workspace/paths";
import { Refusal } from "../refusal";

export function refuseIfUsesAreLost(file: AnalysedFile, name: string): void {
  const { project, context } = file;
  const code = project.codeOf(file.path);
  const lost = code && lostUseOf(code.program, code.schemas, name, (path) => serves(project, context, path, name));
  if (!lost) return;
  const place = placeName(file, lost.path, lost);
  throw new Refusal(
    say`Envsight cannot find every use of the property at ${place}, so a rename could break the program. Rename it by hand.`,
  );
}

/**
 * Those of the programs that load the files, with the packages that they depend on. An image that is built from a whole
 * monorepo also holds tools that only write such files.
 */
function programFolders(file: AnalysedFile, envFiles: readonly AnalysedFile[]): string[] {
  const packages = file.context.evidence?.survey.packages;
  const programs = envFiles.flatMap(({ selection }) => selection.readers.filter(isProgram));
  return [...new Set(programs.map(({ folder }) => folder))].flatMap((each) => [
    each,
    ...(packages?.dependenciesOf(each) ?? []),
  ]);
}

export function refuseIfReadsStray(
  file: AnalysedFile,
  envFiles: readonly AnalysedFile[],
  key: string,
  settled: ReadonlyMap<string, readonly Span[]>,
): void {
  const { project } = file;
  const code = project.codeOf(file.path);
  // A name in lower case is as likely to be any other property.
  if (!code || !UPPER_CASE_KEY.test(key)) return;
  const { program, schemas } = code;
  const folders = programFolders(file, envFiles);
  const isInProgram = (path: string): boolean =>
    (folders.length === 0 || folders.some((folder) => isWithin(path, folder))) &&
    envFiles.some(({ context }) => serves(project, context, path, key));
  for (const path of code.index.filesWithWord(key).filter(isInProgram)) {
    const stray = strayReadIn(program, schemas, { path, key, known: settled.get(path) ?? [] });
    if (!stray) continue;
    throw new Refusal(
      say`A rename could break the program: ${placeName(file, path, stray)} seems to read this key in a way that Envsight cannot follow. Change it there first.`,
    );
  }
}

/**
 * An editor must guess the encoding of a closed file that is neither UTF-8 nor marked as UTF-16. With a wrong guess,
 * edits land in the wrong place, and saving spoils every character beyond ASCII.
 */
export function isSafeToEdit({ host, open }: Project, path: string): boolean {
  if (open.env.has(path) || open.other.has(path)) return true;
  const bytes = host.read(path, LIMITS.fileBytes);
  if ("reason" in bytes) return false;
  const { encoding, hasBom } = decode(bytes);
  return encoding === "UTF-8" || (hasBom && encoding.startsWith("UTF-16"));
}

export function refuseIfEditsSpoil(file: AnalysedFile, paths: readonly string[]): void {
  const path = paths.find((each) => !isSafeToEdit(file.project, each));
  if (path === undefined) return;
  throw new Refusal(
    say`${nameFrom(file, path)} has this key but is not UTF-8 text, so an edit could spoil it. Save it as UTF-8, or open it in its own encoding, then rename again.`,
  );
}

/** A layer or a template that cannot be read may set the key, or refer to it. */
export function refuseIfEnvFileIsUnread(file: AnalysedFile, envFiles: readonly AnalysedFile[]): void {
  const { files } = file.project;
  const layers = envFiles.map(({ path }) => path).filter((path) => isOnDisk(path) && layerOf(path));
  const beside = [...new Set(layers.map(folderOf))].flatMap((folder) => files.envFilesIn(folder));
  for (const path of beside.filter((each) => (layerOf(each) ?? isTemplate(each)) && !files.document(each))) {
    const stored = files.stored(path);
    if ("reason" in stored)
      throw new Refusal(say`A rename could miss this key in ${nameFrom(file, path)}: ${shownName(stored.reason)}.`);
  }
}
