import * as vscode from "vscode";
import { ADD_KEY_REQUEST, type AddedKey } from "../../../server/src/comparison-protocol";
import { SERVER_COMMANDS, type CatchUpStatus } from "../../../server/src/protocol";
import type { Connection } from "../connection";
import { rangeOf, setupStatusOf, valuesLeftIn } from "./status";

const MESSAGE_MS = 4000;

function select(editor: vscode.TextEditor, range: vscode.Range): void {
  editor.selection = new vscode.Selection(range.start, range.end);
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Selects the next value, so that typing replaces it. After the last line come the keys that the file lacks. */
export async function goToNextValue(connection: Connection, start?: "from the top"): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return;
  const values = valuesLeftIn(await setupStatusOf(connection, editor.document));
  const ranges = values.flatMap((value) => rangeOf(value) ?? []);
  const next = ranges.find((range) => start !== undefined || range.start.isAfter(editor.selection.end));
  const missing = values.find(({ range }) => !range);
  const range =
    next ?? (missing && !start ? await addKey(connection, editor.document, missing.key) : undefined) ?? ranges[0];
  if (range) select(editor, range);
  else if (values.length === 0) vscode.window.setStatusBarMessage("$(check) Nothing left to fill in", MESSAGE_MS);
}

async function addKey(
  connection: Connection,
  document: vscode.TextDocument,
  key: string,
): Promise<vscode.Range | undefined> {
  const { version } = document;
  try {
    const { edit, position } = await connection.request<AddedKey>(ADD_KEY_REQUEST, {
      uri: document.uri.toString(),
      key,
    });
    if (document.version !== version || !(await connection.applyEdit(edit))) return undefined;
    return new vscode.Range(position.line, position.character, position.line, position.character);
  } catch (error) {
    void vscode.window.showInformationMessage((error as Error).message);
    return undefined;
  }
}

export async function generateSecret(connection: Connection, key: string): Promise<void> {
  const uri = vscode.window.activeTextEditor?.document.uri;
  if (uri && (await connection.execute(SERVER_COMMANDS.generateSecret, uri, [key])))
    await goToNextValue(connection, "from the top");
}

/** The old names that the user confirms. Nothing if the user calls it off. */
async function confirmRenames(renames: CatchUpStatus["maybeRenamed"]): Promise<string[] | undefined> {
  const confirmed: string[] = [];
  for (const { from, to } of renames) {
    const move = { label: `Move my value to ${to}`, description: `renames the line of ${from}` };
    const keep = { label: `Keep ${from} as it is`, description: "they are different keys" };
    const picked = await vscode.window.showQuickPick([move, keep], { title: `Was ${from} renamed to ${to}?` });
    if (!picked) return undefined;
    if (picked === move) confirmed.push(from);
  }
  return confirmed;
}

/** It leaves the file unsaved, as a quick fix does, and one undo takes it all back. */
export async function catchUp(connection: Connection): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const status = document && (await setupStatusOf(connection, document));
  if (!document || !status) return void vscode.window.showInformationMessage("Open an env file such as .env first.");
  const confirmed = await confirmRenames(status.catchUp?.maybeRenamed ?? []);
  const end = document.lineAt(document.lineCount - 1).range.end;
  if (!confirmed || !(await connection.execute(SERVER_COMMANDS.catchUp, document.uri, confirmed))) return;
  const editor = await vscode.window.showTextDocument(document);
  const added = valuesLeftIn(await setupStatusOf(connection, document)).flatMap((value) => rangeOf(value) ?? []);
  select(editor, added.find(({ start }) => start.line >= end.line) ?? new vscode.Range(end, end));
}

/** Shows and saves a new file, with the cursor on its first value to fill in. */
export async function startFillingIn(connection: Connection, uri: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(uri, { preview: false });
  await vscode.workspace.save(uri);
  await goToNextValue(connection, "from the top");
}
