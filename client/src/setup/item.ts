// The status bar item: it offers to set a fresh clone up, and then counts what is left in the active file.
import * as vscode from "vscode";
import { FRESH_CLONE_REQUEST, type FreshCloneParams, type SetupStatus } from "../../../server/src/protocol";
import { isTemplate } from "../../../server/src/workspace/file-names";
import type { Connection } from "../connection";
import { followEnvFiles } from "../env-files";
import { COMMANDS } from "./commands";
import { countText, showsHints, valuesLeftIn } from "./status";

export class SetupItem {
  private readonly item = vscode.window.createStatusBarItem("envsight.setup", vscode.StatusBarAlignment.Left);
  private readonly watcher = followEnvFiles((files) => this.search(files));
  /** Those that it offers to set up. */
  templates: readonly vscode.Uri[] = [];
  private status: SetupStatus | undefined;

  constructor(private readonly connection: Connection) {
    this.item.name = "Envsight setup";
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
    this.item.dispose();
    this.watcher.dispose();
  }

  private async search(files: readonly vscode.Uri[]): Promise<void> {
    const params: FreshCloneParams = {
      uris: files.filter(({ path }) => isTemplate(path)).map(String),
    };
    const asked =
      params.uris.length > 0 ? this.connection.request<string[] | null>(FRESH_CLONE_REQUEST, params) : undefined;
    const found = await asked?.catch(() => undefined);
    this.templates = found?.map((uri) => vscode.Uri.parse(uri)) ?? [];
    this.showFor(this.status);
  }
}
