import { Analysis } from "../analysis/analysis";
import { MASK } from "../analysis/gate";
import { Checker } from "../checking/checker";
import type { Comparison, ComparisonCell } from "../comparison-protocol";
import type { FileSource } from "../features/comparison/column";
import { masked, type Display } from "../features/comparison/display";
import { comparablePathsIn, foldersWithEnvFiles } from "../features/comparison/folders";
import { compareFolder } from "../features/comparison/table";
import { kindOf, toPath } from "../node/host";
import type { Project } from "../project/project";
import { whenDone } from "../query";
import { listOf } from "../values/spelling";
import { folderOf } from "../workspace/paths";
import { displayPath, EXIT, note, parse, projectWith, UsageError } from "./arguments";
import { asTable } from "./compare-table";
import { reportRuleError } from "./report";
import { terminalWidth, writeJson, writeLines } from "./terminal";
import { noteUnread } from "./unread";

const MOST_FOLDERS_NAMED = 10;

const revealed: Display<string> = (entries) => entries.map(({ value }) => (value === undefined ? {} : { value }));

export async function compare(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, { json: { type: "boolean" }, reveal: { type: "boolean" } });
  if (positionals.length > 1) throw new UsageError("compare takes one folder, and compares the env files in it.");
  const [name = "."] = positionals;
  const folder = toPath(name);
  const project = projectWith();
  project.folders = [folder];
  const paths = envFilesOf(project, folder, name);
  await project.loadParsers(paths);
  const source: FileSource = (path) => {
    const file = Analysis.of(project, path);
    return file && { file, findings: new Checker(reportRuleError).check(file) };
  };
  const display = flags.reveal ? revealed : masked;
  const comparison = await whenDone(() => compareFolder(project, folder, { view: "files", source, display }));
  if (flags.json) writeJson(asJson(comparison), 2);
  else if (comparison.columns.length > 0) writeLines(asTable(comparison, terminalWidth()));
  if (comparison.note) note(comparison.note);
  await noteUnread(project, paths);
  return comparison.columns.length < paths.length ? EXIT.usage : EXIT.ok;
}

function envFilesOf(project: Project, folder: string, name: string): string[] {
  if (kindOf(folder) === "file")
    throw new UsageError(`${name} is not a folder. Try: envsight compare ${displayPath(folderOf(folder))}`);
  const entries = project.host.list(folder);
  if ("reason" in entries) throw new UsageError(`cannot read ${name}: ${entries.reason}.`);
  const paths = comparablePathsIn(project, folder);
  if (paths.length > 0) return paths;
  const below = listOf(foldersWithEnvFiles(project).map(displayPath), MOST_FOLDERS_NAMED);
  const advice = below ? ` Name a folder that has some: ${below}.` : "";
  throw new UsageError(`${name === "." ? "this folder" : name} has no env files.${advice}`);
}

function asJson({ files, columns, sections }: Comparison): unknown {
  const names = columns.map(({ title }) => title);
  const keys = sections.flatMap(({ title, rows }) =>
    rows.map(({ key, type, required, differs, hasProblem, cells }) => {
      const byFile = (pick: (cell: ComparisonCell) => string | undefined): unknown =>
        Object.fromEntries(cells.map((cell, column) => [names[column] ?? "", pick(cell)]));
      return {
        key,
        section: title ?? null,
        type: type ?? null,
        required: required === true,
        differs: differs === true,
        hasProblem: hasProblem === true,
        values: byFile(({ value, mask }) => value ?? (mask && MASK)),
        states: byFile(({ state }) => state),
        masks: byFile(({ mask }) => mask),
        overriddenBy: byFile(({ overriddenBy }) => files[overriddenBy ?? -1]?.name),
        notes: byFile((cell) => cell.note),
      };
    }),
  );
  return { files: names, keys };
}
