import * as vscode from "vscode";
import { MASKS_REQUEST, type MasksParams } from "../../server/src/protocol";
import { LANGUAGE, type Connection } from "./connection";

type Scope = MasksParams["scope"];

/** Hides values for screen sharing. It only decorates, and remembers nothing between sessions. */
export class Masking implements vscode.Disposable {
  private scope: Scope | undefined;
  /** The last answer for each document, which goes up at once when its tab comes back. */
  private readonly known = new WeakMap<vscode.TextDocument, vscode.Range[]>();
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    opacity: "0",
    backgroundColor: new vscode.ThemeColor("editorLineNumber.foreground"),
    borderRadius: "3px",
    // Text typed at either end is hidden before the server has answered.
    rangeBehavior: vscode.DecorationRangeBehavior.OpenOpen,
  });
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly connection: Connection) {
    this.subscriptions = vscode.Disposable.from(
      this.decoration,
      vscode.commands.registerCommand("envsight.toggleSecretMasking", () => this.toggle("secrets")),
      vscode.commands.registerCommand("envsight.toggleValueMasking", () => this.toggle("all")),
      vscode.commands.registerCommand("envsight.showValues", () => this.set(undefined)),
      connection.onDidChange(() => this.refresh()),
      vscode.workspace.onDidOpenTextDocument(() => this.refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === LANGUAGE && this.refresh()),
      vscode.window.onDidChangeVisibleTextEditors((editors) => {
        for (const editor of this.scope ? editors : [])
          editor.setDecorations(this.decoration, this.known.get(editor.document) ?? []);
        void this.refresh();
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private toggle(scope: Scope): Promise<void> {
    return this.set(this.scope === scope ? undefined : scope);
  }

  private async set(scope: Scope | undefined): Promise<void> {
    this.scope = scope;
    await vscode.commands.executeCommand("setContext", "envsight.masking", scope !== undefined);
    for (const editor of scope ? [] : vscode.window.visibleTextEditors) editor.setDecorations(this.decoration, []);
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    const { scope } = this;
    if (!scope) return;
    for (const editor of vscode.window.visibleTextEditors.filter(({ document }) => document.languageId === LANGUAGE)) {
      const { document } = editor;
      const { version } = document;
      const found = await this.connection.ask<vscode.Range[]>(MASKS_REQUEST, document, { scope });
      // With no answer, the masks that are up stay up.
      if (!found || this.scope !== scope || document.version !== version) continue;
      const ranges = found.map(
        ({ start, end }) => new vscode.Range(start.line, start.character, end.line, end.character),
      );
      this.known.set(document, ranges);
      editor.setDecorations(this.decoration, ranges);
    }
  }
}
