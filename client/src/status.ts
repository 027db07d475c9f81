import * as vscode from "vscode";
import { SERVER_COMMANDS, STATUS_REQUEST, type Status, type UnreadStatus } from "../../server/src/protocol";
import { LANGUAGE, type Connection } from "./connection";

const CHOOSE_COMMAND = "envsight.chooseLoader";

/** The language status item that shows a file's loaders and the evidence, and the picker behind it. */
export function showLoaderStatus(connection: Connection): vscode.Disposable {
  const item = vscode.languages.createLanguageStatusItem("envsight.loader", { language: LANGUAGE });
  item.name = "Envsight loader";
  item.command = { title: "Change", command: CHOOSE_COMMAND };
  const warning = new UnreadItem();
  const update = async (): Promise<void> => {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== LANGUAGE) return;
    const status = await connection.ask<Status>(STATUS_REQUEST, document);
    if (document !== vscode.window.activeTextEditor?.document) return;
    item.text = status ? summaryOf(status) : "Not checked";
    item.detail = status && detailOf(status);
    warning.show(status?.unread ?? []);
  };
  void update();
  return vscode.Disposable.from(
    item,
    warning,
    connection.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(update),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.languageId === LANGUAGE) void update();
    }),
    vscode.commands.registerCommand(CHOOSE_COMMAND, () => chooseLoaders(connection)),
  );
}

const MOST_UNREAD_NAMED = 3;

/** A second item, which is there only while something cannot be read. */
class UnreadItem {
  private item: vscode.LanguageStatusItem | undefined;

  show(unread: readonly UnreadStatus[]): void {
    if (unread.length === 0) return this.dispose();
    const item = (this.item ??= vscode.languages.createLanguageStatusItem("envsight.unread", { language: LANGUAGE }));
    const messages = unread.slice(0, MOST_UNREAD_NAMED).map(({ message }) => message);
    if (unread.length > messages.length) messages.push(`And ${unread.length - messages.length} more.`);
    item.name = "Envsight unread files";
    item.severity = vscode.LanguageStatusSeverity.Warning;
    item.text = "Partly checked";
    item.detail = messages.join(" ");
    item.command = unread.flatMap(openCommand)[0];
  }

  dispose(): void {
    this.item?.dispose();
    this.item = undefined;
  }
}

function openCommand({ uri, line = 1 }: UnreadStatus): vscode.Command[] {
  if (uri === undefined) return [];
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  return [{ title: "Open", command: "vscode.open", arguments: [vscode.Uri.parse(uri), { selection }] }];
}

function summaryOf({ readers }: Status): string {
  const tools = new Set(readers.map(({ tool }) => tool));
  return tools.size > 0 ? `Loaded by ${[...tools].join(", ")}` : "Not known to be loaded";
}

function detailOf({ reasons, loaders }: Status): string {
  if (reasons.length === 0) return "it is checked as dotenv and other common tools would read it";
  return [...reasons, ...(loaders.length > 0 ? [`parsed as ${loaders.join(", ")}`] : [])].join("; ");
}

async function chooseLoaders(connection: Connection): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const status = document?.languageId === LANGUAGE ? await connection.ask<Status>(STATUS_REQUEST, document) : undefined;
  if (!document || !status) return void vscode.window.showInformationMessage("Open an env file first.");
  const items = status.choices.map(({ id, version }) => ({
    label: id,
    description: version,
    picked: status.loaders.includes(id),
  }));
  const picked = await vscode.window.showQuickPick(items, {
    canPickMany: true,
    title: "Which loaders (libraries or tools) parse this file?",
    placeHolder: "Your choice is saved as a comment in the file. Choose none to let Envsight detect them.",
  });
  if (picked)
    await connection.execute(
      SERVER_COMMANDS.chooseLoaders,
      document.uri,
      picked.map(({ label }) => label),
    );
}
