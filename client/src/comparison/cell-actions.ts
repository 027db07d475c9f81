import * as vscode from "vscode";
import {
  ADD_KEY_REQUEST,
  type AddedKey,
  type AddKeyParams,
  type ComparedFile,
  type Comparison,
} from "../../../server/src/comparison-protocol";
import type { Connection } from "../connection";
import { openBeside } from "../pages/beside";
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
  const uri = vscode.Uri.parse(file.uri);
  const place =
    cell.addTo === undefined
      ? new vscode.Position(cell.line ?? 0, Number.MAX_SAFE_INTEGER)
      : await addKey(connection, file, row.key);
  if (place) await openBeside(uri, place, tableColumn);
}

/** Leaves the file unsaved, and returns the place of the new value. Nothing if the user thinks better of it. */
async function addKey(connection: Connection, file: ComparedFile, key: string): Promise<vscode.Position | undefined> {
  const document = file.isAbsent ? undefined : await vscode.workspace.openTextDocument(vscode.Uri.parse(file.uri));
  const version = document?.version;
  const params: AddKeyParams = { uri: file.uri, key, mayCreate: file.isAbsent === true };
  const { edit, position, warning } = await connection.request<AddedKey>(ADD_KEY_REQUEST, params);
  if (warning !== undefined && !(await confirms(`Add ${key} to ${file.name}?`, warning))) return undefined;
  if (document?.version !== version || !(await connection.applyEdit(edit)))
    throw new Error("The key was not added: the file is read-only, or has just changed.");
  return new vscode.Position(position.line, position.character);
}

async function confirms(question: string, detail: string): Promise<boolean> {
  return (await vscode.window.showWarningMessage(question, { modal: true, detail }, "Add Anyway")) !== undefined;
}
