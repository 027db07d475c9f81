// A rename is refused where the program may read the key in a place that it would not edit.
import type { AnalysedFile } from "../analysis/line";
import { UPPER_CASE_KEY } from "../code";
import { lostUseOf } from "../code/holders/lost-uses";
import { strayReadIn } from "../code/holders/stray-reads";
import { localDependencies } from "../project/local-dependencies";
import { serves } from "../project/served-code";
import { isProgram } from "../readers/reader";
import type { Span } from "../syntax/edits";
import { say, type Shown } from "../values/shown";
import { isWithin } from "../workspace/paths";
import { locationsIn } from "./code-places";
import { nameFrom } from "./key-card";
import { Refusal } from "./refusal";

export function placeName(file: AnalysedFile, path: string, span: Span): Shown {
  const line = (locationsIn(file.project, path, [span])[0]?.range.start.line ?? 0) + 1;
  return say`${nameFrom(file, path)}:${line}`;
}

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
  const survey = file.context.evidence?.survey;
  const dependencies = survey?.once(localDependencies);
  const programs = envFiles.flatMap(({ selection }) => selection.readers.filter(isProgram));
  return [...new Set(programs.map(({ folder }) => folder))].flatMap((each) => [
    each,
    ...(dependencies?.of(each) ?? []),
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
