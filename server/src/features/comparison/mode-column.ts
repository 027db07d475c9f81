// One mode's column: what the main reader gives the program, and from which file.
import { shownName } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { isExpected } from "../../analysis/pairing";
import { requirementOf } from "../../analysis/requirements";
import { specOf } from "../../document/declarations";
import { describeFailure } from "../../loaders";
import { isRuntime } from "../../loaders/loader";
import { readingOfMode } from "../../project/mode-reading";
import type { Reader, Stack } from "../../readers/reader";
import { templateNameOf } from "../../rules/missing-keys";
import { say, type Shown } from "../../values/shown";
import { layerOf } from "../../workspace/file-names";
import {
  defaultNote,
  entryOfLine,
  faultsAmong,
  withProblems,
  type Column,
  type Entry,
  type FileSource,
} from "./column";
import { problemsByKey } from "./problems";

export interface MainReader {
  readonly reader: Reader;
  /** A file that it reads, or that file's template. */
  readonly file: AnalysedFile;
}

export function modeColumn({ reader, file: main }: MainReader, stack: Stack, source: FileSource): Column {
  const layers = stack.files
    .flatMap((path) => source(path) ?? [])
    .map((checked) => ({
      file: checked.file,
      faults: faultsAmong(checked.findings),
      problems: problemsByKey(checked),
    }));
  const files = layers.map(({ file }) => file);
  const { values, failure } = readingOfMode(reader, main.context.family, files);
  const tool = shownName(reader.tool);
  const title = shownName(stack.mode ?? "default");
  const ownFile = files.find(({ path }) => layerOf(path)?.mode === stack.mode) ?? files[0];
  const addTo = ownFile?.path ?? fileToCreateFor(stack);

  const entryOf = (key: string): Entry => {
    if (reader.takes?.test(key) === false)
      return { state: "unset", note: say`${tool} uses only ${shownName(reader.takes.description)}.` };
    const value = values.get(key);
    const winner = layers.find(({ file }) => file.document.keys.last.has(key));
    const line = winner?.file.lineOf(key);
    if (!winner || !line) return { ...absent(ownFile ?? main, key), addTo };
    const fault = winner.faults.get(line.index);
    if (value === undefined) return { state: "invalid", line, note: fault ?? say`${tool} does not read this line.` };
    const entry = entryOfLine(line, line.isCall || isRuntime(value) ? undefined : (value ?? ""), fault);
    return withProblems(entry, winner.problems.get(key));
  };
  const note = failure && say`In ${title} mode, ${tool} ${shownName(describeFailure(failure))}.`;
  return { title, paths: files.map(({ path }) => path).toReversed(), entryOf, note };
}

/** The lowest that is the mode's own, so that no other mode changes: `.env.test`, not `.env.test.local`. */
function fileToCreateFor({ files, mode }: Stack): string | undefined {
  return files.findLast((path) => layerOf(path)?.mode === mode) ?? files.at(-1);
}

function absent(file: AnalysedFile, key: string): Entry {
  const byDefault = defaultNote(file, key);
  const need = byDefault ? undefined : needOf(file, key);
  return need ? { state: "missing", note: need } : { state: "unset", note: byDefault };
}

function needOf(file: AnalysedFile, key: string): Shown | undefined {
  const inCode = requirementOf(file, key);
  if (inCode) return say`${shownName(file.code.placeOf(inCode))} requires this key.`;
  const declarations = file.templateDeclarations(key);
  if (declarations.length === 0 || !isExpected(file, key)) return undefined;
  const { required, deprecated } = specOf(declarations);
  const template = templateNameOf(file, declarations[0]);
  if (required) return say`${template} requires this key.`;
  return required === undefined && deprecated === undefined ? say`${template} has this key.` : undefined;
}
