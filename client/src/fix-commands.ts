// The parts of quick fixes that an edit from the server cannot do.
import * as vscode from "vscode";
import { LINE_FEED_COMMAND, SAVE_COMMAND } from "./connection";

function documentAt(uri: string): Thenable<vscode.TextDocument> {
  return vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
}

async function useLineFeeds(uri: string): Promise<void> {
  const document = await documentAt(uri);
  const hadUnsavedEdits = document.isDirty;
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, [vscode.TextEdit.setEndOfLine(vscode.EndOfLine.LF)]);
  await vscode.workspace.applyEdit(edit);
  // A file with mixed line ends may be shown with LF already. Unlike `document.save`, this writes it all the same.
  if (!hadUnsavedEdits) await vscode.workspace.save(document.uri);
}

export function registerFixCommands(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand(SAVE_COMMAND, async (...uris: string[]) => {
      for (const uri of uris) await (await documentAt(uri)).save();
    }),
    vscode.commands.registerCommand(LINE_FEED_COMMAND, useLineFeeds),
  );
}
