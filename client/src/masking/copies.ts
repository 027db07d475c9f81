import * as vscode from "vscode";
import { MASKS_REQUEST, type Mask } from "../../../server/src/protocol";
import { isEnvFile } from "../../../server/src/workspace/file-names";
import { COPY_SCHEME, LANGUAGE, type Connection } from "../connection";
import { rangesToCover } from "./ranges";

const OPEN_COMMAND = "envsight.openOriginal";

/** An env file stays one if the user or another extension gives it another language. */
export function needsMasks({ languageId, uri }: vscode.TextDocument): boolean {
  return uri.scheme !== COPY_SCHEME && (languageId === LANGUAGE || isEnvFile(uri.path));
}

/** As `needsMasks`, for a file that may be closed. */
export function isMaskedAt(uri: vscode.Uri): boolean {
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
  return document ? needsMasks(document) : isEnvFile(uri.path);
}

export function copyOf(original: vscode.Uri): vscode.Uri {
  return vscode.Uri.from({ scheme: COPY_SCHEME, path: original.path, query: original.toString() });
}

export function originalOf(copy: vscode.Uri): vscode.Uri {
  return vscode.Uri.parse(copy.query);
}

/** Read-only copies of env files with bullets for what is masked, for views that no decoration reaches. */
export class MaskedCopies implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly connection: Connection) {
    this.subscriptions = vscode.Disposable.from(
      this.changes,
      vscode.workspace.registerTextDocumentContentProvider(COPY_SCHEME, this),
      vscode.commands.registerCommand(OPEN_COMMAND, openOriginal),
      connection.onDidChange(() => this.refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => needsMasks(document) && this.refresh()),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  refresh(): void {
    for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === COPY_SCHEME) this.changes.fire(uri);
  }

  async provideTextDocumentContent(copy: vscode.Uri): Promise<string> {
    const document = await vscode.workspace.openTextDocument(originalOf(copy));
    const { version } = document;
    const scope = this.connection.masking;
    const masks = scope === "off" ? [] : await this.connection.ask<Mask[]>(MASKS_REQUEST, document, { scope });
    const isCurrent = document.version === version && this.connection.masking === scope;
    return withBullets(document, rangesToCover(document, isCurrent ? masks : undefined));
  }
}

/** Every line and column stays where it was. */
function withBullets(document: vscode.TextDocument, ranges: readonly vscode.Range[]): string {
  const units = document.getText().split("");
  for (const { start, end } of ranges) units.fill("•", document.offsetAt(start), document.offsetAt(end));
  return units.join("");
}

async function openOriginal(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.scheme !== COPY_SCHEME) return;
  await vscode.window.showTextDocument(originalOf(editor.document.uri), { selection: editor.selection });
}
