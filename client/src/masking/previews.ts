// VS Code's peek view and refactor preview list whole lines, also of closed files, before or without any decoration.
// So while values are masked, no answer of the server may lead to either with the text of an env file.
import * as vscode from "vscode";
import type { CodeAction, Location, TextDocumentEdit, WorkspaceEdit } from "vscode-languageclient";
import type { Connection } from "../connection";
import { copyOf, isMaskedAt } from "./copies";

const APPLY_COMMAND = "envsight.applyFix";

type Edit = TextDocumentEdit["edits"][number];

export function avoidPreviews(connection: Connection): vscode.Disposable {
  connection.rewriteWhileMasked((method, answer, token) => {
    switch (method) {
      case "textDocument/definition":
      case "textDocument/references":
        return (answer as Location[]).map(inCopy);
      case "textDocument/codeAction":
        return (answer as CodeAction[]).map(withEditAsCommand);
      case "textDocument/rename":
        return renameAtOnce(connection, answer as WorkspaceEdit, token);
      default:
        return answer;
    }
  });
  return vscode.commands.registerCommand(APPLY_COMMAND, async ({ edit, command }: CodeAction) => {
    if (edit && !(await apply(connection, edit))) return;
    if (command) await vscode.commands.executeCommand(command.command, ...((command.arguments ?? []) as unknown[]));
  });
}

function inCopy(location: Location): Location {
  const uri = vscode.Uri.parse(location.uri);
  return isMaskedAt(uri) ? { ...location, uri: copyOf(uri).toString() } : location;
}

/** VS Code offers a preview only for an action that has an edit. */
function withEditAsCommand(action: CodeAction): CodeAction {
  const { edit, command, ...rest } = action;
  if (!edit) return action;
  return { ...rest, command: { title: action.title, command: APPLY_COMMAND, arguments: [{ edit, command }] } };
}

async function apply(connection: Connection, edit: WorkspaceEdit): Promise<boolean> {
  const isApplied = await connection.applyEdit(edit, { isRefactoring: true });
  if (!isApplied)
    void vscode.window.showErrorMessage("The edit was not made: a file is read-only, or has just changed.");
  return isApplied;
}

/** Leaves VS Code an empty edit, as the rename box has a key that previews any other. */
async function renameAtOnce(
  connection: Connection,
  edit: WorkspaceEdit,
  token: vscode.CancellationToken | undefined,
): Promise<WorkspaceEdit> {
  const confirmed = await confirm(edit, token);
  if (confirmed && !token?.isCancellationRequested) await apply(connection, confirmed);
  return { changes: {} };
}

/** Asks about the edits that need it by file and line, without their text. Nothing if the user cancels. */
async function confirm(
  { changeAnnotations, ...edit }: WorkspaceEdit,
  token: vscode.CancellationToken | undefined,
): Promise<WorkspaceEdit | undefined> {
  const annotationOf = (each: Edit): NonNullable<typeof changeAnnotations>[string] | undefined =>
    "annotationId" in each && each.annotationId ? changeAnnotations?.[each.annotationId] : undefined;
  const files = (edit.documentChanges ?? []).filter((change) => "edits" in change);
  const items = files.flatMap(({ textDocument, edits }) =>
    edits
      .filter((each) => annotationOf(each)?.needsConfirmation)
      .map((each) => ({
        label: `${vscode.workspace.asRelativePath(vscode.Uri.parse(textDocument.uri))}:${each.range.start.line + 1}`,
        description: annotationOf(each)?.description,
        edit: each,
      })),
  );
  if (!items[0]) return edit;
  const title = annotationOf(items[0].edit)?.label;
  const placeHolder = "Tick those to rename too. Escape cancels the whole rename.";
  const picked = await vscode.window.showQuickPick(items, { canPickMany: true, title, placeHolder }, token);
  if (!picked) return undefined;
  const declined = new Set(items.filter((item) => !picked.includes(item)).map((item) => item.edit));
  const documentChanges = edit.documentChanges?.map((change) =>
    "edits" in change ? { ...change, edits: change.edits.filter((each) => !declined.has(each)) } : change,
  );
  return { documentChanges };
}
