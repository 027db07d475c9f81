import * as vscode from "vscode";
import {
  EXPLANATION_REQUEST,
  type ExplainedPlace,
  type ExplanationPage,
  type ExplanationParams,
} from "../../../server/src/explanation-protocol";
import type { Connection } from "../connection";
import { copyOf, isMaskedAt } from "../masking/copies";
import { openBeside } from "../pages/beside";
import { LivePanel } from "../pages/live-panel";
import type { Page } from "../pages/shell";
import type { PageMessage } from "./messages";

const PAGE: Page = {
  name: "explanation",
  title: "Explain This Key",
  body: `<p id="message" role="status">Following the key…</p>
    <button id="copy" title="For a bug report. Secrets are masked." hidden>Copy as Text</button>
    <main id="explanation"></main>`,
};

/** The explanation's tab. */
export class ExplanationPanel implements vscode.Disposable {
  private readonly panel: LivePanel<ExplanationPage, PageMessage>;

  constructor(
    private readonly connection: Connection,
    extensionUri: vscode.Uri,
    private params: ExplanationParams,
    onClose: () => void,
  ) {
    this.panel = new LivePanel<ExplanationPage, PageMessage>(connection, {
      page: PAGE,
      extensionUri,
      column: vscode.ViewColumn.Beside,
      ask: () => this.ask(),
      onAnswer: ({ explanation }) => (this.panel.tab.title = `Explain ${explanation.key}`),
      onMessage: (message) => this.receive(message),
      onClose,
    });
  }

  dispose(): void {
    this.panel.tab.dispose();
  }

  show(params: ExplanationParams): Promise<void> {
    this.params = params;
    this.panel.tab.title = PAGE.title;
    return this.panel.reveal();
  }

  private ask(): Promise<ExplanationPage> {
    return this.connection.request<ExplanationPage>(EXPLANATION_REQUEST, this.params);
  }

  private async receive(message: PageMessage): Promise<void> {
    if (message.kind === "open") return this.open(message.place);
    await vscode.env.clipboard.writeText((await this.ask()).text);
    vscode.window.setStatusBarMessage("Copied the explanation.", 3000);
  }

  /** While masking is on, an env file opens as its masked copy: the file itself is painted once before it is covered. */
  private open({ uri, line, column }: ExplainedPlace): Promise<void> {
    const original = vscode.Uri.parse(uri);
    const target = this.connection.masking !== "off" && isMaskedAt(original) ? copyOf(original) : original;
    return openBeside(target, new vscode.Position(line - 1, column - 1), this.panel.tab.viewColumn);
  }
}
