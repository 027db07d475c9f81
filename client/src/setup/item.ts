// The status bar item: it offers to set a fresh clone up, and then counts what is left in the active file.
import * as vscode from "vscode";
import { FRESH_CLONE_REQUEST, type FreshCloneParams, type SetupStatus } from "../../../server/src/protocol";
import { ENV_FILE_GLOB, isTemplate } from "../../../server/src/workspace/file-names";
import type { Connection } from "../connection";
import { findEnvFiles } from "../env-files";
import { COMMANDS } from "./commands";
import { countText, showsHints, valuesLeftIn } from "./status";

/** The server must hear of a new file first, and a checkout brings many at once. */
const SEARCH_DELAY_MS = 500;

export class SetupItem {
  private readonly item = vscode.window.createStatusBarItem("envsight.setup", vscode.StatusBarAlignment.Left);
  private readonly watcher = vscode.workspace.createFileSystemWatcher(ENV_FILE_GLOB, false, true, false);
  /** Those that it offers to set up. */
  templates: readonly vscode.Uri[] = [];
  private status: SetupStatus | undefined;
  private delay: NodeJS.Timeout | undefined;

  constructor(private readonly connection: Connection) {
    this.item.name = "Envsight setup";
    this.watcher.onDidCreate(() => this.searchSoon());
    this.watcher.onDidDelete(() => this.searchSoon());
    this.searchSoon();
  }

  /** `status` is that of the active file. */
  showFor(status: SetupStatus | undefined): void {
    this.status = status;
    const left = valuesLeftIn(status);
    void vscode.commands.executeCommand("setContext", "envsight.hasValuesLeft", left.length > 0);
    if (left.length > 0) {
      this.item.text = `$(edit) ${countText(left)}`;
      this.item.tooltip = `${left.map(({ key }) => key).join(", ")}\nClick or press Alt+Enter to go to the next.`;
      this.item.command = COMMANDS.nextValue;
    } else {
      this.item.text = "$(rocket) Set up env file";
      this.item.tooltip = `Create it from ${this.templates.map((uri) => vscode.workspace.asRelativePath(uri)).join(" or ")}`;
      // With arguments, VS Code would register a new command at each update, and lose a click that comes meanwhile.
      this.item.command = COMMANDS.setUp;
    }
    if (showsHints() && left.length + this.templates.length > 0) this.item.show();
    else this.item.hide();
  }

  dispose(): void {
    clearTimeout(this.delay);
    this.item.dispose();
    this.watcher.dispose();
  }

  private searchSoon(): void {
    clearTimeout(this.delay);
    this.delay = setTimeout(() => void this.search(), SEARCH_DELAY_MS);
  }

  private async search(): Promise<void> {
    const params: FreshCloneParams = {
      uris: (await findEnvFiles()).filter(({ path }) => isTemplate(path)).map(String),
    };
    const asked =
      params.uris.length > 0 ? this.connection.request<string[] | null>(FRESH_CLONE_REQUEST, params) : undefined;
    const found = await asked?.catch(() => undefined);
    this.templates = found?.map((uri) => vscode.Uri.parse(uri)) ?? [];
    this.showFor(this.status);
  }
}
