// The table of Compare Environments and `envsight compare`: a row for each key, a column for each file or mode.
import { shownName } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { nameFrom } from "../../analysis/place-names";
import type { Comparison, ComparisonRow, ComparisonView } from "../../comparison-protocol";
import type { Project } from "../../project/project";
import { QueryMap } from "../../query";
import { joined, say, type Shown } from "../../values/shown";
import { isTemplate } from "../../workspace/file-names";
import { nameOf } from "../../workspace/paths";
import type { Column, Entry, FileSource } from "./column";
import type { Display } from "./display";
import { fileColumn } from "./file-column";
import { comparablePathsIn, folderNameOf } from "./folders";
import { isRequired, keyGroupsOf, linesOf, typeOf } from "./keys";
import { modeColumn } from "./mode-column";
import { byLayer, mainReaderOf } from "./order";
import { problemsBeyond } from "./problems";

export interface TableOptions<Text extends string> {
  readonly view: ComparisonView;
  readonly source: FileSource;
  readonly display: Display<Text>;
}

export function compareFolder<Text extends string>(
  project: Project,
  folder: string,
  { view, source, display }: TableOptions<Text>,
): Comparison<Shown | Text> {
  const opened = new QueryMap(source);
  const open: FileSource = (path) => opened.get(path);
  const paths = comparablePathsIn(project, folder).sort(byLayer(undefined));
  const main = mainReaderOf(paths.flatMap((path) => open(path)?.file ?? []));
  const checked = paths.toSorted(byLayer(main?.reader)).flatMap((path) => open(path) ?? []);
  const columns =
    view === "modes"
      ? (main?.reader.stacks.map((stack) => modeColumn(main, stack, open)) ?? [])
      : checked.map(fileColumn);

  // A mode may load files of other folders.
  const allPaths = [...new Set([...checked.map(({ file }) => file.path), ...columns.flatMap((each) => each.paths)])];
  const files = allPaths.flatMap((path) => open(path)?.file ?? []);
  const numberOf = (path: string): number => {
    if (!allPaths.includes(path)) allPaths.push(path);
    return allPaths.indexOf(path);
  };
  const groups = columns.length > 0 ? keyGroupsOf(files) : [];
  const sections = groups.map(({ title, keys }) => ({
    ...(title && { title }),
    rows: keys.map((key) => rowOf(key, { files, columns, display, numberOf })),
  }));
  const marked = new Set(sections.flatMap(({ rows }) => rows.flatMap((row) => (row.hasProblem ? row.key : []))));
  const otherProblems = allPaths
    .flatMap((path) => open(path) ?? [])
    .flatMap((each) =>
      problemsBeyond(each, marked).map(({ index, problem }) => ({
        file: numberOf(each.file.path),
        line: each.file.line(index).number - 1,
        message: problem.message,
      })),
    );
  const notes = [
    paths.length === 0 && say`This folder has no env files.`,
    paths.length > 0 &&
      view === "modes" &&
      !main &&
      say`Envsight does not know what loads these files, so it cannot tell which go together. Choose Files to compare them.`,
    ...paths.filter((path) => !open(path)).map((path) => unreadableNote(project, path)),
    ...columns.map(({ note }) => note),
  ];
  const note = joined(notes, " ");
  const [first] = files;
  return {
    folder: { uri: project.uriOf(folder), name: folderNameOf(project, folder) },
    view,
    files: allPaths.map((path) => ({
      uri: project.uriOf(path),
      name: first ? nameFrom(first, path) : shownName(nameOf(path)),
      isTemplate: isTemplate(path),
      ...(!open(path) && !project.files.exists(path) && { isAbsent: true }),
    })),
    columns: columns.map((column) => ({ title: column.title, files: column.paths.map(numberOf) })),
    sections,
    ...(main && { reader: shownName(main.reader.tool) }),
    ...(note && { note }),
    ...(otherProblems.length > 0 && { otherProblems }),
  };
}

function unreadableNote({ files }: Project, path: string): Shown {
  const stored = files.stored(path);
  const reason = "reason" in stored ? stored.reason : "it is too large";
  return say`${shownName(nameOf(path))} is left out: ${shownName(reason)}.`;
}

interface Table<Text extends string> {
  readonly files: readonly AnalysedFile[];
  readonly columns: readonly Column[];
  readonly display: Display<Text>;
  /** The index of a path in the comparison's `files`. */
  readonly numberOf: (path: string) => number;
}

function rowOf<Text extends string>(key: Shown, table: Table<Text>): ComparisonRow<Shown | Text> {
  const { files, columns, display, numberOf } = table;
  const entries = columns.map((column) => column.entryOf(key));
  const lines = linesOf(files, key);
  const displayed = display(entries, lines);
  const type = typeOf(files, key, lines);
  return {
    key,
    ...(type && { type }),
    ...(isRequired(files, key, lines) && { required: true }),
    ...(differ(entries) && { differs: true }),
    ...(entries.some(({ state, finding }) => state === "missing" || state === "invalid" || finding) && {
      hasProblem: true,
    }),
    cells: entries.map(({ state, line, overriddenBy, addTo, finding, isToFill, note }, column) => ({
      state,
      ...displayed[column],
      ...(line && { file: numberOf(line.file.path), line: line.number - 1 }),
      ...(overriddenBy && { overriddenBy: numberOf(overriddenBy) }),
      ...(addTo && { addTo: numberOf(addTo) }),
      ...(finding && { finding }),
      ...(isToFill && { isToFill }),
      ...(note && { note }),
    })),
  };
}

function differ(entries: readonly Entry[]): boolean {
  return new Set(entries.filter(({ isNeutral }) => !isNeutral).map(({ value }) => value)).size > 1;
}
