// The findings about the whole project, as diagnostics and quick fixes.
import type {
  CodeAction,
  CodeActionParams,
  Diagnostic,
  Location,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { shownName } from "../analysis/gate";
import type { ProjectFinding } from "../checking/project-checker";
import type { Range } from "../document/document";
import { rangeOfPlace } from "../project/places";
import type { Project } from "../project/project";
import type { Repair } from "../readers/ways/way";
import { applyEdits, type Place } from "../syntax/edits";
import { keySpan } from "../syntax/statements";
import { say } from "../values/shown";
import { ACTION_KINDS, type ActionOptions } from "./code-actions";
import { diagnostic, type DocsLink } from "./diagnostics";
import { creation } from "./locations";

/** How an env file's line points to a finding in another file. It has no offset, and so outlasts typing. */
export interface Pointer {
  readonly key: string;
  readonly hint: Omit<Diagnostic, "range">;
}

function locationAt(project: Project, place: Place): Location {
  return { uri: project.uriOf(place.path), range: rangeOfPlace(project.files, place) };
}

export function projectDiagnostic(project: Project, finding: ProjectFinding, docs: DocsLink): Diagnostic {
  const { rule, place, severity, message, related = [] } = finding;
  const result = diagnostic(rule, rangeOfPlace(project.files, place), severity, message, docs);
  const relatedInformation = related.map((each) => ({
    message: each.message,
    location: locationAt(project, each.place),
  }));
  return related.length > 0 ? { ...result, relatedInformation } : result;
}

/** A hint is not listed among the problems, where one cause stays one entry. */
export function pointerTo(project: Project, finding: ProjectFinding, key: string, docs: DocsLink): Pointer {
  const location = locationAt(project, finding.place);
  const hint = diagnostic(finding.rule, location.range, "hint", finding.message, docs);
  return { key, hint: { ...hint, relatedInformation: [{ message: say`It can be fixed here`, location }] } };
}

function rangeOfKey({ document }: Pick<Analysis, "document">, key: string): Range | undefined {
  const index = document.keys.last.get(key);
  const setting = document.settingAt(index);
  return setting && document.rangeOf(keySpan(setting), index);
}

export function hintsIn(file: Analysis, pointers: readonly Pointer[]): Diagnostic[] {
  return pointers.flatMap(({ key, hint }) => {
    const range = rangeOfKey(file, key);
    return range ? { ...hint, range } : [];
  });
}

function sharesLine(one: Range, other: Range): boolean {
  return one.start.line <= other.end.line && other.start.line <= one.end.line;
}

/** Where the finding shows in a file: at its own place, or on the lines that point to it. */
function rangesIn({ files }: Project, path: string, { place, lines = [] }: ProjectFinding): Range[] {
  if (place.path === path) return [rangeOfPlace(files, place)];
  const keys = lines.filter((line) => line.path === path);
  const document = keys.length > 0 ? files.document(path) : undefined;
  return keys.flatMap(({ key }) => (document && rangeOfKey({ document }, key)) ?? []);
}

function editOf(project: Project, repair: Repair): WorkspaceEdit {
  if (project.files.readText(repair.path) === undefined)
    return creation(project.uriOf(repair.path), applyEdits("", repair.edits));
  const changes = [repair, ...(repair.also ?? [])].map(({ path, edits }): [string, TextEdit[]] => [
    project.uriOf(path),
    edits.map((edit) => ({ range: rangeOfPlace(project.files, { ...edit, path }), newText: edit.text })),
  ]);
  return { changes: Object.fromEntries(changes) };
}

/** `shown` is the file that the user is looking at. Any other would stay unsaved unnoticed. */
function actionOf(project: Project, repair: Repair, shown: string, saveCommand: string | undefined): CodeAction {
  const others = [repair, ...(repair.also ?? [])].flatMap(({ path }) => (path === shown ? [] : project.uriOf(path)));
  const saving =
    saveCommand && others.length > 0 ? { command: { title: "Save", command: saveCommand, arguments: others } } : {};
  return { title: shownName(repair.title), kind: ACTION_KINDS.quickFix, edit: editOf(project, repair), ...saving };
}

export function projectActions(
  { project, path }: Pick<Analysis, "project" | "path">,
  findings: readonly ProjectFinding[],
  { range, context }: Pick<CodeActionParams, "range" | "context">,
  { saveCommand }: Pick<ActionOptions, "saveCommand">,
): CodeAction[] {
  if (context.only && !context.only.includes(ACTION_KINDS.quickFix)) return [];
  const here = findings.filter((finding) => rangesIn(project, path, finding).some((each) => sharesLine(each, range)));
  return here.flatMap(({ rule, repairs }) =>
    (repairs?.() ?? []).map((repair, order) => ({
      ...actionOf(project, repair, path, saveCommand),
      isPreferred: order === 0,
      diagnostics: context.diagnostics.filter(({ code }) => code === rule.name),
    })),
  );
}
