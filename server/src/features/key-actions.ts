// The quick fixes that add and remove a key. They are commands, since their edits take a search of the project.
import type { CodeAction, CodeActionParams, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Analysis } from "../analysis/analysis";
import { hasShownKey, labelOf, shownKey } from "../analysis/gate";
import type { Finding } from "../checking/checker";
import type { KeyChanges } from "../operations/keys/changes";
import type { Project } from "../project/project";
import { SERVER_COMMANDS } from "../protocol";
import { VITE_BUILT_INS } from "../readers/bundlers";
import { isLookedUp } from "../references/config/commands";
import { declares, envFilesAbove } from "../rules/env-files-above";
import { unusedKey } from "../rules/unused-key";
import { UPPER_CASE_KEY } from "../values/key-names";
import { joined, say, type Shown } from "../values/shown";
import { PLATFORM_VARIABLE, SYSTEM_VARIABLE } from "../values/well-known";
import { isTemplate } from "../workspace/file-names";
import { ACTION_KINDS } from "./code-actions";
import { rangeIn } from "./code-places";
import { keyReadAt, type SourceFile } from "./source-files";

type Request = Pick<CodeActionParams, "range" | "context">;

/** A client's `keyCommand` runs the server's command, and then saves the files. */
function actionOf(title: Shown, command: string, given: [uri: string, [Shown]], keyCommand?: string): CodeAction {
  const call = keyCommand ? { command: keyCommand, arguments: [command, ...given] } : { command, arguments: given };
  return { title, kind: ACTION_KINDS.quickFix, command: { title, ...call } };
}

function wantsQuickFixes({ context }: Request): boolean {
  return context.only?.includes(ACTION_KINDS.quickFix) ?? true;
}

/** A cheap look, since an editor asks for actions at every move of the cursor. */
export function mayBeOnKey({ document }: SourceFile, { range: { start } }: Request): boolean {
  const line = document.getText({ start: { ...start, character: 0 }, end: { line: start.line + 1, character: 0 } });
  const before = /\w*$/.exec(line.slice(Math.max(0, start.character - 100), start.character))?.[0] ?? "";
  const after = /^\w*/.exec(line.slice(start.character))?.[0] ?? "";
  const span = { start: start.character - before.length, end: start.character + after.length };
  return UPPER_CASE_KEY.test(before + after) || isLookedUp(line, span);
}

function isSetFromOutside(key: string): boolean {
  return key === "NODE_ENV" || SYSTEM_VARIABLE.test(key) || PLATFORM_VARIABLE.test(key) || VITE_BUILT_INS.includes(key);
}

export function addKeyActions(source: SourceFile, request: Request, keyCommand: string | undefined): CodeAction[] {
  const { project, path } = source;
  const read = wantsQuickFixes(request) && mayBeOnKey(source, request) && keyReadAt(source, request.range.start);
  const key = read && !isSetFromOutside(read) ? shownKey(read) : undefined;
  if (key === undefined) return [];
  const envFiles = envFilesAbove(project, path);
  const templates = envFiles.filter((each) => isTemplate(each.path));
  if (envFiles.length === 0 || declares(templates.length > 0 ? templates : envFiles, key)) return [];
  const isInEnvFileToo = envFiles.length > templates.length && !declares(envFiles, key);
  const target = joined([templates.length > 0 && say`the template`, isInEnvFileToo && say`the env file`], " and ");
  return [actionOf(say`Add ${key} to ${target}`, SERVER_COMMANDS.addKey, [project.uriOf(path), [key]], keyCommand)];
}

export function removeKeyActions(
  file: Analysis,
  findings: readonly Finding[],
  request: Request,
  keyCommand: string | undefined,
): CodeAction[] {
  const line = file.lineAt(file.document.offsetAt(request.range.start));
  const isUnused = findings.some(({ rule, index }) => rule === unusedKey && index === line.index);
  if (!wantsQuickFixes(request) || !isUnused || !hasShownKey(line)) return [];
  const [uri, key] = [file.project.uriOf(file.path), labelOf(line)];
  return [actionOf(say`Remove ${key} from all env files`, SERVER_COMMANDS.removeKey, [uri, [key]], keyCommand)];
}

export function workspaceEditOf(project: Project, { changes }: KeyChanges): WorkspaceEdit {
  const entries = changes.map(({ path, text, edits }) => {
    const document = TextDocument.create("", "", 0, text);
    return [project.uriOf(path), edits.map((edit) => ({ range: rangeIn(document, edit), newText: edit.text }))];
  });
  return { changes: Object.fromEntries(entries) as WorkspaceEdit["changes"] };
}
