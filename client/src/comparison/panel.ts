import * as vscode from "vscode";
import { COMPARISON_REQUEST, type Comparison, type ComparisonParams } from "../../../server/src/comparison-protocol";
import { EXPLAIN_COMMAND, type Connection } from "../connection";
import { LivePanel } from "../pages/live-panel";
import { activateCell } from "./cell-actions";
import { chooseFolder } from "./folders";
import type { CellAddress, PageMessage } from "./messages";
import { COMPARISON_PAGE } from "./page";

/** The table's tab. */
export class ComparisonPanel implements vscode.Disposable {
  private readonly panel: LivePanel<Comparison, PageMessage>;
  private params: ComparisonParams;
  private isActing = false;

  constructor(
    private readonly connection: Connection,
    extensionUri: vscode.Uri,
    uri: string,
    onClose: () => void,
  ) {
    this.params = { uri, view: "files" };
    this.panel = new LivePanel<Comparison, PageMessage>(connection, {
      page: COMPARISON_PAGE,
      extensionUri,
      column: vscode.ViewColumn.Active,
      ask: () => connection.request<Comparison>(COMPARISON_REQUEST, this.params),
      // The file that the table was opened from may be deleted; its folder stays.
      onAnswer: ({ folder }) => (this.params = { uri: folder.uri, view: this.params.view }),
      onMessage: (message) => this.receive(message),
      onClose,
    });
  }

  dispose(): void {
    this.panel.tab.dispose();
  }

  show(uri: string): Promise<void> {
    this.params = { uri, view: this.params.view };
    return this.panel.reveal();
  }

  private async receive(message: PageMessage): Promise<void> {
    switch (message.kind) {
      case "view":
        this.params = { uri: this.params.uri, view: message.view === "modes" ? "modes" : "files" };
        return this.panel.refresh();
      case "chooseFolder": {
        const uri = await chooseFolder(this.connection);
        return uri === undefined ? undefined : this.show(uri);
      }
      case "explain":
        return vscode.commands.executeCommand(EXPLAIN_COMMAND, { uri: this.params.uri, key: message.key });
      case "activate":
        return this.activate(message);
    }
  }

  /** One at a time, and only on the table that the user saw, so that no key is added twice. */
  private async activate(address: CellAddress): Promise<void> {
    const { shown, tab } = this.panel;
    if (this.isActing || address.revision !== shown?.revision) return;
    this.isActing = true;
    try {
      await activateCell(this.connection, shown.answer, address, tab.viewColumn);
      await this.panel.refresh();
    } finally {
      this.isActing = false;
    }
  }
}
