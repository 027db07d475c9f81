import type { CodeAction, CodeActionContext } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { shownName } from "../analysis/gate";
import { readsTheSame, type Fix } from "../analysis/verification";
import type { ErrorReporter, Finding } from "../checking/checker";
import { fixAll, fixesFor } from "../checking/fixes";
import { isAboutLine } from "../checking/kinds";
import { addNew } from "../collections";
import type { Range } from "../document/document";
import { isSopsFile } from "../document/sops";
import type { Rule } from "../rules/rule";
import { editBetween, insertion, type Edit } from "../syntax/edits";
import { say, type Shown } from "../values/shown";
import { diagnosticOf, type DocsLink } from "./diagnostics";
import { lineBreakRewrite } from "./line-break-rewrite";
import { appendTo, editOf, move } from "./locations";
import { sortKeys } from "./sorting";

export const ACTION_KINDS = {
  quickFix: "quickfix",
  rewrite: "refactor.rewrite",
  fixAll: "source.fixAll.envsight",
  sort: "source.sortKeys.envsight",
} as const;

export interface ActionOptions {
  readonly docs: DocsLink;
  readonly reportError: ErrorReporter;
  /** A command of the client's that saves a file, for fixes that edit one that the user is not looking at. */
  readonly saveCommand?: string | undefined;
  /** One that gives a file LF line ends. VS Code turns the line ends in an edit back into those of the buffer. */
  readonly lineFeedCommand?: string | undefined;
}

const MOST_FINDINGS = 20;
const MOST_STATEMENTS_VERIFIED = 20_000;
const TRIGGERED_BY_CURSOR = 2;

export function codeActions(
  file: Analysis,
  findings: readonly Finding[],
  range: Range,
  context: CodeActionContext,
  options: ActionOptions,
): CodeAction[] {
  const isWanted = (kind: string): boolean =>
    context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ??
    !(kind.startsWith("source") && context.triggerKind === TRIGGERED_BY_CURSOR);
  const action = (kind: string, title: Shown, edits: readonly Edit[]): CodeAction[] =>
    edits.length > 0 ? [{ kind, title, edit: editOf(file, edits) }] : [];
  const actions = isWanted(ACTION_KINDS.quickFix) ? quickFixes(file, findings, range, options) : [];
  if (isSopsFile(file.document)) return actions;
  const rewrite = isWanted(ACTION_KINDS.rewrite)
    ? lineBreakRewrite(file.lineAt(file.document.offsetAt(range.start)))
    : undefined;
  if (rewrite) actions.push(...action(ACTION_KINDS.rewrite, rewrite.title, rewrite.edits));
  if (isWanted(ACTION_KINDS.fixAll) && findings.some(({ rule }) => rule.automaticFixes)) {
    const fixed = fixAll(file, options.reportError);
    actions.push(
      ...action(
        ACTION_KINDS.fixAll,
        say`Apply all safe fixes`,
        fixed === file ? [] : [editBetween(file.document.body, fixed.document.body)],
      ),
    );
  }
  if (isWanted(ACTION_KINDS.sort))
    actions.push(...action(ACTION_KINDS.sort, say`Sort keys within sections`, sortKeys(file)));
  return actions;
}

function quickFixes(file: Analysis, findings: readonly Finding[], range: Range, options: ActionOptions): CodeAction[] {
  const { source } = file.document;
  const span = file.document.spanOf(range);
  const [first, last] = [source.indexAt(span.start), source.indexAt(Math.max(span.start, span.end - 1))];
  const isHere = ({ index }: { index: number }): boolean => index >= first && index <= last;
  const here = findings.filter(isHere);
  // The definition that wins has no finding, but it offers the fixes of the ones that it overrides.
  const linked = here.some(({ problem }) => problem.related)
    ? []
    : findings.filter(({ problem }) => problem.related?.some(isHere));
  // Each fix is verified on the whole file.
  const affordable = Math.min(MOST_FINDINGS, Math.ceil(MOST_STATEMENTS_VERIFIED / (source.items.length + 1)));
  const offered = [...here, ...linked].slice(0, affordable);
  const about = (finding: Finding, actions: readonly CodeAction[]): CodeAction[] =>
    actions.map((action) => ({ ...action, diagnostics: [diagnosticOf(file, finding, options.docs)] }));
  const fixing = offered.flatMap((finding) =>
    about(
      finding,
      fixesFor(file, finding).map((fix, order) => ({
        ...fixAction(file, fix, options),
        isPreferred: order === 0 && !fix.isAlternative,
      })),
    ),
  );
  const disabled = new Set<Rule>();
  const silencing = offered
    .filter(isHere)
    .flatMap((finding) =>
      about(finding, [...ignoring(file, finding), ...(addNew(disabled, finding.rule) ? disabling(file, finding) : [])]),
    );
  const seen = new Set<string>();
  return [...fixing, ...silencing].filter(({ title, edit }) => addNew(seen, JSON.stringify([title, edit])));
}

function saving({ project }: Analysis, path: string, { saveCommand }: ActionOptions): Pick<CodeAction, "command"> {
  return saveCommand ? { command: { title: "Save", command: saveCommand, arguments: [project.uriOf(path)] } } : {};
}

function fixAction(file: Analysis, fix: Fix, options: ActionOptions): CodeAction {
  const { title, edits, append, moveTo, makesLineFeeds } = fix;
  const kind = ACTION_KINDS.quickFix;
  const command = makesLineFeeds ? options.lineFeedCommand : undefined;
  if (command) return { title, kind, command: { title, command, arguments: [file.project.uriOf(file.path)] } };
  if (moveTo !== undefined) return { title, kind, edit: move(file, moveTo) };
  if (!append) return { title, kind, edit: editOf(file, edits) };
  return {
    title,
    kind,
    edit: appendTo(file.project, append.path, append.lines),
    ...saving(file, append.path, options),
  };
}

/** Where a comment for the whole file goes: first, but after a shebang. */
export function topOf(file: Analysis): number {
  return file.line(0).statement.text.startsWith("#!") ? file.document.source.startOf(1) : 0;
}

function commentAction(file: Analysis, title: Shown, at: number, directive: string): CodeAction[] {
  if (isSopsFile(file.document)) return [];
  const edits = [insertion(at, `# envsight: ${directive}${file.document.lineBreak}`)];
  return readsTheSame(file, file.withEdits(edits))
    ? [{ title, kind: ACTION_KINDS.quickFix, edit: editOf(file, edits) }]
    : [];
}

function ignoring(file: Analysis, { rule, index }: Finding): CodeAction[] {
  const title = say`Ignore ${shownName(rule.name)} on this line`;
  return isAboutLine(rule) ? commentAction(file, title, file.line(index).start, `ignore=${rule.name}`) : [];
}

function disabling(file: Analysis, { rule }: Finding): CodeAction[] {
  return commentAction(file, say`Disable ${shownName(rule.name)} in this file`, topOf(file), `disable=${rule.name}`);
}
