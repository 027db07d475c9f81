import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { AnalysedFile } from "../analysis/line";
import { addNew } from "../collections";
import { declarationsOf } from "../document/declarations";
import type { Range } from "../document/document";
import { isRuntime } from "../loaders/loader";
import type { Edit } from "../syntax/edits";
import type { Position } from "../syntax/source";
import { listOf } from "../values/spelling";
import { nameOf } from "../workspace/paths";
import { textEdits } from "./locations";
import { occurrenceAt, occurrencesOf, rangeOf } from "./occurrences";
import { Refusal } from "./refusal";
import { locateUsage, otherMentionsOf, relativesOf, usagesOf } from "./usages";

export function prepareRename(
  file: AnalysedFile,
  position: Position,
): { range: Range; placeholder: string } | undefined {
  const occurrence = occurrenceAt(file, position);
  return occurrence && { range: rangeOf(occurrence), placeholder: occurrence.name };
}

export function rename(file: AnalysedFile, position: Position, newName: string): WorkspaceEdit {
  const name = occurrenceAt(file, position)?.name;
  if (name === undefined) throw new Refusal("There is no key here to rename.");
  if (!/^[A-Za-z_]\w*$/.test(newName))
    throw new Refusal("A key must consist of letters, digits and _, and not start with a digit.");
  if (newName === name) return { changes: {} };
  const index = file.project.indexOf(file.path);
  if (index && !index.isWhole)
    throw new Refusal("The project has more files than Envsight indexes, so a rename could miss some reads.");
  const usages = usagesOf(file, name);
  const relatives = withoutLinkedTwins(relativesOf(file, false));
  if (!relatives.some(({ document }) => declarationsOf(document).has(name)))
    throw new Refusal("No env file here sets this name, so it is not the project's to rename.");
  const [clashing] = usages.length > 0 ? usagesOf(file, newName) : [];
  if (clashing) throw new Refusal(`${nameOf(clashing.path)} reads ${newName} already.`);
  const changes: Record<string, TextEdit[]> = {};
  for (const relative of relatives) {
    const { document } = relative;
    const taken = [...declarationsOf(document).keys(), ...document.keys.dependents.keys()];
    const clash = taken.find((key) => key !== name && key.toUpperCase() === newName.toUpperCase());
    if (clash !== undefined) throw new Refusal(`${nameOf(relative.path)} has a key ${clash} already.`);
    const edits = occurrencesOf(relative, name).map(({ line, span }) => line.replace(span, newName));
    if (edits.length === 0) continue;
    refuseIfValuesChange(relative, edits, name, newName);
    changes[file.project.uriOf(relative.path)] = textEdits(relative.document, edits);
  }
  for (const { uri, range, read } of usages.flatMap((usage) => locateUsage(file, usage, name))) {
    (changes[uri] ??= []).push({ range, newText: read.isShorthand ? `${newName}: ${name}` : newName });
  }
  return { changes };
}

/** A file with several names must not get the same edits a second time. */
function withoutLinkedTwins(family: readonly AnalysedFile[]): AnalysedFile[] {
  const seen = new Set<string>();
  return family.filter(({ project, path }) => addNew(seen, project.files.realPath(path)));
}

/** What to tell the user if a rename here leaves the old name in code. */
export function leftoversOf(file: AnalysedFile, position: Position): string | undefined {
  const name = occurrenceAt(file, position)?.name ?? "";
  const renamed = new Set(relativesOf(file, false));
  const envFiles = relativesOf(file, true).filter((each) => !renamed.has(each) && each.document.keys.last.has(name));
  const paths = [...otherMentionsOf(file, name), ...envFiles.map(({ path }) => path)];
  return paths.length === 0
    ? undefined
    : `${name} also stands in ${listOf(paths.map(nameOf), 4)}, not as a read or a layer. Check those places.`;
}

/** As when godotenv meets a reference in lower case, or the new name follows a `$` in a password. */
function refuseIfValuesChange(file: AnalysedFile, edits: readonly Edit[], name: string, newName: string): void {
  // References to another layer's key resolve only once that file has its edit too.
  if (!file.document.keys.last.has(name)) return;
  const after = file.withEdits(edits);
  for (const loader of file.selection.own) {
    const now = after.exactReadingBy(loader).values;
    for (const [key, value] of file.exactReadingBy(loader).values) {
      const isUnexpanded = value?.includes(name) === true || isRuntime(value) || !file.document.keys.last.has(key);
      if (isUnexpanded || now.get(key === name ? newName : key) === value) continue;
      throw new Refusal(`With that name, ${loader.id} would read another value for ${key} in ${nameOf(file.path)}.`);
    }
  }
}
