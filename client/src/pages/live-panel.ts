import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { Connection } from "../connection";
import type { PanelMessage } from "./messages";
import { pageShell, type Page } from "./shell";

const QUIET_MS = 150;

export function showFailure(error: unknown): void {
  void vscode.window.showWarningMessage((error as Error).message);
}

export interface PanelOptions<Answer, Message> {
  readonly page: Page;
  readonly extensionUri: vscode.Uri;
  readonly column: vscode.ViewColumn;
  readonly ask: () => Promise<Answer>;
  readonly onAnswer?: (answer: Answer) => void;
  readonly onMessage: (message: Message) => Promise<void>;
  readonly onClose: () => void;
}

/**
 * A tab whose page shows an answer of the server, and follows every change. The page is dropped while it is hidden and
 * asks anew when it is back, so it never shows values from before masking was turned on.
 */
export class LivePanel<Answer, Message extends { readonly kind: string }> {
  readonly tab: vscode.WebviewPanel;
  shown: { readonly answer: Answer; readonly json: string; readonly revision: number } | undefined;
  private revision = 0;
  /** Counts the requests, so that only the last one's answer is shown. */
  private asked = 0;
  /** Asked for while the page loads. Any change drops it. */
  private earlyAnswer: Promise<Answer> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    connection: Connection,
    private readonly options: PanelOptions<Answer, Message>,
  ) {
    const { page, extensionUri, column } = options;
    this.earlyAnswer = options.ask();
    // A failure is shown when the page asks for the answer.
    this.earlyAnswer.catch(() => undefined);
    const resources = vscode.Uri.joinPath(extensionUri, "dist", "webview");
    this.tab = vscode.window.createWebviewPanel(`envsight.${page.name}`, page.title, column, {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [resources],
    });
    const { webview } = this.tab;
    const addressOf = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(resources, name)).toString();
    // Source files count too, since a schema gives the types.
    const follow = (document: vscode.TextDocument): void => {
      if (document.uri.scheme === "file") this.refreshSoon();
    };
    const subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: Message) => this.receive(message).catch(showFailure)),
      connection.onDidChange(() => this.refreshSoon()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => follow(document)),
      vscode.workspace.onDidCloseTextDocument(follow),
      this.tab.onDidDispose(() => {
        clearTimeout(this.timer);
        this.isClosed = true;
        this.asked++;
        subscriptions.dispose();
        options.onClose();
      }),
    );
    webview.html = pageShell(page, {
      cspSource: webview.cspSource,
      nonce: randomUUID(),
      script: addressOf(`${page.name}.js`),
      styles: addressOf(`${page.name}.css`),
    });
  }

  /** For when the question has changed. */
  reveal(): Promise<void> {
    this.earlyAnswer = undefined;
    this.tab.reveal();
    return this.refresh();
  }

  async refresh(): Promise<void> {
    clearTimeout(this.timer);
    if (this.isClosed || !this.tab.visible) return;
    const turn = ++this.asked;
    const pending = this.earlyAnswer ?? this.options.ask();
    this.earlyAnswer = undefined;
    try {
      const answer = await pending;
      if (turn === this.asked) this.show(answer);
    } catch (error) {
      if (turn !== this.asked) return;
      this.shown = undefined;
      this.post({ kind: "error", text: (error as Error).message });
    }
  }

  private receive(message: Message): Promise<void> {
    if (message.kind !== "load") return this.options.onMessage(message);
    this.shown = undefined;
    return this.refresh();
  }

  private refreshSoon(): void {
    this.earlyAnswer = undefined;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), QUIET_MS);
  }

  private show(answer: Answer): void {
    if (answer === null) throw new Error("Envsight's output channel has the details.");
    this.options.onAnswer?.(answer);
    const json = JSON.stringify(answer);
    if (json === this.shown?.json) return;
    this.shown = { answer, json, revision: ++this.revision };
    this.post({ kind: "answer", revision: this.revision, answer });
  }

  private post(message: PanelMessage<Answer>): void {
    void this.tab.webview.postMessage(message);
  }
}
