import { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../analysis/analysis";
import { Checker } from "../checking/checker";
import { fixAll } from "../checking/fixes";
import { rangeOfRead } from "../code/reads";
import { unreadable } from "../node/host";
import type { Project } from "../project/project";
import { fileLimit, refusalMessage } from "../rules/file-limit";
import { findUndeclared, undeclaredKey } from "../rules/undeclared-key";
import { BOM } from "../syntax/characters";
import { isWithin } from "../workspace/paths";
import { displayPath, EXIT, note, parse, projectWith, UsageError } from "./arguments";
import { asGitHub, asText, report, reportOf, reportRuleError, summaryOf, type Report } from "./report";
import { findTargets } from "./targets";
import { replaceFile } from "./write-file";

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export async function check(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, {
    loader: { type: "string", multiple: true },
    format: { type: "string", default: "text" },
    fix: { type: "boolean" },
    strict: { type: "boolean" },
  });
  if (!["text", "json", "github"].includes(values.format))
    throw new UsageError("--format must be text, json or github.");
  const project = projectWith(values.loader);
  const { paths, folders } = findTargets(project, positionals);
  await project.loadParsers(paths);
  const unfixed = values.fix ? paths.filter((path) => !fixFile(project, path)) : [];
  const results = paths.map((path) => checkFile(project, path));
  const reports = [...results.flatMap((result) => result ?? []), ...checkSources(project, paths, folders)];
  if (values.format === "json") process.stdout.write(`${JSON.stringify(reports, null, 2)}\n`);
  else if (values.format === "github") process.stdout.write(asGitHub(reports));
  else
    process.stdout.write(
      asText(reports, process.stdout) +
        (results.every((result) => !result) && paths.length > 0
          ? ""
          : summaryOf(reports, results.filter(Boolean).length)),
    );

  if (unfixed.length > 0 || results.includes(undefined)) return EXIT.usage;
  return reports.some(({ severity }) => severity === "error" || (values.strict && severity === "warning"))
    ? EXIT.findings
    : EXIT.ok;
}

/** Nothing if the file cannot be read. */
function checkFile(project: Project, path: string): Report[] | undefined {
  const stored = project.files.stored(path);
  const file = Analysis.of(project, path);
  if (file) return new Checker(reportRuleError).check(file).map((finding) => reportOf(file, finding));
  const reason = "reason" in stored ? stored.reason : "";
  if ("reason" in stored && stored.isTooLarge)
    return [report(path, FILE_START, fileLimit, fileLimit.severity, refusalMessage(reason))];
  note(`cannot read ${displayPath(path)}: ${reason}.`);
  return undefined;
}

/** False if the fixed text could not be written. */
function fixFile(project: Project, path: string): boolean {
  const file = Analysis.of(project, path);
  const stored = file?.context.stored;
  // Any other encoding would not survive being written back.
  if (!file || stored?.encoding !== "UTF-8") return true;
  const fixed = fixAll(file, reportRuleError);
  if (fixed === file) return true;
  try {
    replaceFile(path, (stored.hasBom ? BOM : "") + fixed.document.text);
  } catch (error) {
    note(`cannot write ${displayPath(path)}, so it is unchanged: ${unreadable(error).reason}.`);
    return false;
  }
  project.changedOnDisk([path]);
  note(`applied the safe fixes to ${displayPath(path)}.`);
  return true;
}

function checkSources(project: Project, envPaths: readonly string[], folders: readonly string[]): Report[] {
  const enabled = envPaths.filter(
    (path) => (project.contextOf(path).config.rules.get(undeclaredKey.name) ?? "off") !== "off",
  );
  const indexes = new Set(enabled.flatMap((path) => project.indexOf(path) ?? []));
  const readsByFile = [...indexes].flatMap((index) => [...index.readsByFile()]);
  return readsByFile
    .filter(([path]) => folders.some((folder) => isWithin(path, folder)))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([path, reads]) => {
      const findings = findUndeclared(project, path, () => reads);
      const document = TextDocument.create("", "", 0, findings.length > 0 ? (project.files.readText(path) ?? "") : "");
      return findings.map(({ read, severity, message }) =>
        report(path, rangeOfRead(document, read), undeclaredKey, severity, message),
      );
    });
}
