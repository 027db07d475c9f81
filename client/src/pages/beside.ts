import * as vscode from "vscode";

/** Opens a file with the cursor at a place, and leaves the page in `pageColumn` in view. */
export async function openBeside(
  uri: vscode.Uri,
  place: vscode.Position,
  pageColumn: vscode.ViewColumn | undefined,
): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const cursor = document.validatePosition(place);
  const showing = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  const other = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn !== pageColumn);
  await vscode.window.showTextDocument(document, {
    viewColumn: showing?.viewColumn ?? other?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: new vscode.Range(cursor, cursor),
  });
}
