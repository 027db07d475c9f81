import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { COMPARISON_REQUEST, type Comparison, type ComparisonParams } from "../../../server/src/comparison-protocol";
import type { Connection } from "../connection";
import { activateCell } from "./cell-actions";
import { chooseFolder } from "./folders";
import type { CellAddress, PageMessage, PanelMessage } from "./messages";
import { pageShell } from "./shell";

const TITLE = "Compare Environments";
const QUIET_MS = 150;

export function showFailure(error: unknown): void {
  void vscode.window.showWarningMessage((error as Error).message);
}

/**
 * The table's tab. Its page is dropped while it is hidden and asks anew when it is back,
 * so it never shows values from before masking was turned on.
 */
export class ComparisonPanel implements vscode.Disposable {
  private readonly panel: vscode.WebviewPanel;
  private readonly subscriptions: vscode.Disposable;
  private params: ComparisonParams;
  private shown: { readonly comparison: Comparison; readonly json: string } | undefined;
  private revision = 0;
  /** Counts the requests, so that only the last one's answer is shown. */
  private asked = 0;
  /** Asked for while the page loads. Any change drops it. */
  private earlyAnswer: Promise<Comparison> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isActing = false;
  private isClosed = false;

  constructor(
    private readonly connection: Connection,
    extensionUri: vscode.Uri,
    uri: string,
    onClose: () => void,
  ) {
    this.params = { uri, view: "files" };
    this.earlyAnswer = this.ask();
    // A failure is shown when the page asks for the answer.
    this.earlyAnswer.catch(() => undefined);
    const resources = vscode.Uri.joinPath(extensionUri, "dist", "webview");
    this.panel = vscode.window.createWebviewPanel("envsight.comparison", TITLE, vscode.ViewColumn.Active, {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [resources],
    });
    const { webview } = this.panel;
    const addressOf = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(resources, name)).toString();
    // Source files count too, since a schema gives the types.
    const follow = (document: vscode.TextDocument): void => {
      if (document.uri.scheme === "file") this.refreshSoon();
    };
    this.subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: PageMessage) => this.receive(message).catch(showFailure)),
      connection.onDidChange(() => this.refreshSoon()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => follow(document)),
      vscode.workspace.onDidCloseTextDocument(follow),
      this.panel.onDidDispose(() => {
        clearTimeout(this.timer);
        this.isClosed = true;
        this.asked++;
        this.subscriptions.dispose();
        onClose();
      }),
    );
    webview.html = pageShell({
      cspSource: webview.cspSource,
      nonce: randomUUID(),
      script: addressOf("comparison.js"),
      styles: addressOf("comparison.css"),
    });
  }

  dispose(): void {
    this.panel.dispose();
  }

  show(uri: string): Promise<void> {
    this.params = { uri, view: this.params.view };
    this.earlyAnswer = undefined;
    this.panel.reveal();
    return this.refresh();
  }

  private async receive(message: PageMessage): Promise<void> {
    switch (message.kind) {
      case "load":
        this.shown = undefined;
        return this.refresh();
      case "view":
        this.params = { uri: this.params.uri, view: message.view === "modes" ? "modes" : "files" };
        return this.refresh();
      case "chooseFolder": {
        const uri = await chooseFolder(this.connection);
        return uri === undefined ? undefined : this.show(uri);
      }
      case "activate":
        return this.activate(message);
    }
  }

  /** One at a time, and only on the table that the user saw, so that no key is added twice. */
  private async activate(address: CellAddress): Promise<void> {
    if (this.isActing || !this.shown || address.revision !== this.revision) return;
    this.isActing = true;
    try {
      await activateCell(this.connection, this.shown.comparison, address, this.panel.viewColumn);
      await this.refresh();
    } finally {
      this.isActing = false;
    }
  }

  private ask(): Promise<Comparison> {
    return this.connection.request<Comparison>(COMPARISON_REQUEST, this.params);
  }

  private refreshSoon(): void {
    this.earlyAnswer = undefined;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), QUIET_MS);
  }

  private async refresh(): Promise<void> {
    clearTimeout(this.timer);
    if (this.isClosed || !this.panel.visible) return;
    const turn = ++this.asked;
    const answer = this.earlyAnswer ?? this.ask();
    this.earlyAnswer = undefined;
    try {
      const comparison = await answer;
      if (turn === this.asked) this.showTable(comparison);
    } catch (error) {
      if (turn !== this.asked) return;
      this.shown = undefined;
      this.post({ kind: "error", text: (error as Error).message });
    }
  }

  private showTable(comparison: Comparison): void {
    // The file that the table was opened from may be deleted; its folder stays.
    this.params = { uri: comparison.folder.uri, view: this.params.view };
    const json = JSON.stringify(comparison);
    if (json === this.shown?.json) return;
    this.shown = { comparison, json };
    this.post({ kind: "table", revision: ++this.revision, comparison });
  }

  private post(message: PanelMessage): void {
    void this.panel.webview.postMessage(message);
  }
}
