import * as vscode from "vscode";
import {
  ADD_KEY_REQUEST,
  type AddedKey,
  type AddKeyParams,
  type Comparison,
} from "../../../server/src/comparison-protocol";
import type { Connection } from "../connection";
import type { CellAddress } from "./messages";

/** Adds the key that the cell lacks, or else opens its line. The table, in `tableColumn`, stays in view. */
export async function activateCell(
  connection: Connection,
  comparison: Comparison,
  address: CellAddress,
  tableColumn: vscode.ViewColumn | undefined,
): Promise<void> {
  const row = comparison.sections.flatMap(({ rows }) => rows)[address.row];
  const cell = row?.cells[address.column];
  const file = comparison.files[cell?.addTo ?? cell?.file ?? -1];
  if (!row || !cell || !file) return;
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(file.uri));
  const cursor =
    cell.addTo === undefined
      ? document.validatePosition(new vscode.Position(cell.line ?? 0, Number.MAX_SAFE_INTEGER))
      : await addKey(connection, document, row.key);
  await vscode.window.showTextDocument(document, {
    viewColumn: columnFor(document, tableColumn),
    selection: new vscode.Range(cursor, cursor),
  });
}

/** Leaves the file unsaved, and returns the place of the new value. */
async function addKey(connection: Connection, document: vscode.TextDocument, key: string): Promise<vscode.Position> {
  const { version } = document;
  const params: AddKeyParams = { uri: document.uri.toString(), key };
  const { edit, position } = await connection.request<AddedKey>(ADD_KEY_REQUEST, params);
  if (document.version !== version || !(await connection.applyEdit(edit)))
    throw new Error("The key was not added: the file is read-only, or has just changed.");
  return new vscode.Position(position.line, position.character);
}

function columnFor(document: vscode.TextDocument, tableColumn: vscode.ViewColumn | undefined): vscode.ViewColumn {
  const showing = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  const other = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn !== tableColumn);
  return showing?.viewColumn ?? other?.viewColumn ?? vscode.ViewColumn.Beside;
}
