import { shownName } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import { perKeySet } from "../analysis/pairing";
import { declarationsOf } from "../document/declarations";
import { manifestsIn } from "../packages/package";
import { filesOf, isProgram, type Reader } from "../readers/reader";
import { say, type Shown } from "../values/shown";
import { isTemplate } from "../workspace/file-names";
import { childOf, folderOf, isWithin, nameOf, relativePath } from "../workspace/paths";
import { atTop, type EnvRule } from "./rule";

/** What Notepad, a Save As dialog or the Caps Lock key adds. */
function withoutSlip(name: string): string {
  return name.toLowerCase().replace(/(?<=.)\.(?:txt|env)$/, "");
}

/** Where the reader would find this file, if it is one slip away from there. */
function properPlace({ path, project }: AnalysedFile, reader: Reader): string | undefined {
  const loaded = filesOf(reader);
  const renamed = childOf(folderOf(path), withoutSlip(nameOf(path)));
  if (loaded.has(renamed)) return renamed;
  // A reader that is only presumed may have been given this very path.
  if (reader.role === "presumed" || !isWithin(path, reader.folder)) return undefined;
  const isInSources = /^(?:src|app|lib)\/[^/]+$/.test(relativePath(reader.folder, path));
  const moved = childOf(reader.folder, nameOf(path));
  return isInSources && loaded.has(moved) && manifestsIn(project.files, folderOf(path)).length === 0
    ? moved
    : undefined;
}

/** Its keys are the ones that the template has, or that the code reads. */
function holdsExpectedKeys({ project, path, document }: AnalysedFile, place: string): boolean {
  const { files } = project;
  const templates = files.envFilesIn(folderOf(place)).filter((each) => files.targetsOf(each).length > 0);
  const declared = templates.flatMap((each) => files.document(each) ?? []).map(declarationsOf);
  const index = project.indexOf(path);
  return [...document.keys.last.keys()].some((key) => declared.some((each) => each.has(key)) || index?.hasWord(key));
}

const misplacementOf = perKeySet((file): { reader: Reader; place: string } | undefined => {
  const { context, project, selection } = file;
  if (selection.readers.length > 0 || isTemplate(file.path) || !context.evidence) return undefined;
  const readers = context.evidence.readers.all.filter(isProgram);
  for (const reader of readers) {
    const place = properPlace(file, reader);
    if (place === undefined || project.files.exists(place) || !holdsExpectedKeys(file, place)) continue;
    const mayBeLoaded = readers.some((each) => each.role === "presumed" && each.folder === reader.folder);
    if (folderOf(place) === folderOf(file.path) || !mayBeLoaded) return { reader, place };
  }
  return undefined;
});

function describe(file: AnalysedFile, place: string): Shown {
  return folderOf(place) === folderOf(file.path) ? shownName(nameOf(place)) : say`../${shownName(nameOf(place))}`;
}

export const unloadedFile: EnvRule = {
  kind: "file",
  name: "unloaded-file",
  severity: "warning",
  docs: {
    what: "Nothing loads the file, and the file that the program looks for is missing. Notepad saves `.env` as `.env.txt`, and a `src/.env` is one folder too deep.",
    fix: "Moves the file. It never overwrites one.",
  },
  checkFile: (file) => {
    const found = misplacementOf(file);
    if (!found) return [];
    const message = say`Nothing loads this file: ${shownName(found.reader.tool)} looks for ${describe(file, found.place)}, which does not exist. Move this file there.`;
    return [{ ...atTop(file), message }];
  },
  fixes: ({ file }) => {
    const place = misplacementOf(file)?.place;
    return place === undefined
      ? []
      : [{ title: say`Move the file to ${describe(file, place)}`, edits: [], moveTo: place }];
  },
};
