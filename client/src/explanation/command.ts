import * as vscode from "vscode";
import {
  KEY_CHOICE_REQUEST,
  type ExplanationParams,
  type KeyChoice,
  type KeyChoiceParams,
} from "../../../server/src/explanation-protocol";
import { COPY_SCHEME, EXPLAIN_COMMAND, type Connection } from "../connection";
import { originalOf } from "../masking/copies";
import { showFailure } from "../pages/live-panel";
import { ExplanationPanel } from "./panel";

/** A hover's link and the table name the key. The editor's context menu gives only a URI. */
function namedIn(given: unknown): ExplanationParams | undefined {
  const { uri, key } = (given ?? {}) as Partial<ExplanationParams>;
  return typeof uri === "string" && typeof key === "string" ? { uri, key } : undefined;
}

function placeOfCursor(editor: vscode.TextEditor | undefined): KeyChoiceParams | undefined {
  const shown = editor?.document.uri;
  const uri = shown?.scheme === COPY_SCHEME ? originalOf(shown) : shown;
  if (editor && uri?.scheme === "file") {
    const { line, character } = editor.selection.active;
    return { uri: uri.toString(), position: { line, character } };
  }
  const folder = vscode.workspace.workspaceFolders?.[0];
  return folder && { uri: folder.uri.toString() };
}

/** The key at the cursor, or else one that the user picks. */
async function chooseKey(connection: Connection): Promise<ExplanationParams | undefined> {
  const editor = vscode.window.activeTextEditor;
  const place = placeOfCursor(editor);
  if (!place) throw new Error("Open an env file or a project first.");
  const range = editor?.document.getWordRangeAtPosition(editor.selection.active, /\w+/);
  const word = range && editor?.document.getText(range);
  const { found, keys = [] } = (await connection.request<KeyChoice | null>(KEY_CHOICE_REQUEST, place)) ?? {};
  if (found === undefined && keys.length === 0) throw new Error("Envsight knows no keys here.");
  const key =
    found ??
    keys.find((each) => each === word) ??
    (await vscode.window.showQuickPick(keys, { placeHolder: "Explain which key?" }));
  return key === undefined ? undefined : { uri: place.uri, key };
}

/** Explain This Key. A window has one explanation, which the command points at another key. */
export function registerExplanation(connection: Connection, extensionUri: vscode.Uri): vscode.Disposable {
  let panel: ExplanationPanel | undefined;
  const explain = async (given: unknown): Promise<void> => {
    const params = namedIn(given) ?? (await chooseKey(connection));
    if (!params) return;
    // The hover whose link was clicked would cover the page. Older editors have no command to hide it.
    vscode.commands.executeCommand("editor.action.hideHover").then(undefined, () => undefined);
    if (panel) await panel.show(params);
    else panel = new ExplanationPanel(connection, extensionUri, params, () => (panel = undefined));
  };
  return vscode.Disposable.from(
    vscode.commands.registerCommand(EXPLAIN_COMMAND, (given) => explain(given).catch(showFailure)),
    { dispose: () => panel?.dispose() },
  );
}
