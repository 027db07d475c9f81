// Masking hides values for screen sharing. It writes neither files nor settings.
import * as vscode from "vscode";
import type { MaskingState } from "../../../server/src/protocol";
import type { Connection } from "../connection";
import { MaskedCopies } from "./copies";
import { Covers } from "./covers";
import { MaskingLevel } from "./level";
import { avoidPreviews } from "./previews";

const CHOOSE_COMMAND = "envsight.chooseMasking";
const LABELS: Readonly<Record<MaskingState, string>> = {
  all: "All values masked",
  secrets: "Secrets masked",
  off: "Nothing masked",
};

export function registerMasking(connection: Connection, storage: vscode.Memento): vscode.Disposable {
  const level = new MaskingLevel(storage, configuredState());
  const covers = new Covers(connection);
  const copies = new MaskedCopies(connection);
  const item = vscode.window.createStatusBarItem("envsight.masking", vscode.StatusBarAlignment.Right);
  item.name = "Envsight masking";
  item.tooltip = "Envsight masks env files in this workspace until you turn it off. Click to change.";
  item.command = CHOOSE_COMMAND;

  const apply = async (stored?: Thenable<void>): Promise<void> => {
    const { state } = level;
    item.text = `$(eye-closed) ${LABELS[state]}`;
    if (state === "off") item.hide();
    else item.show();
    await Promise.all([
      stored,
      connection.setMasking(state),
      covers.set(state),
      copies.refresh(),
      vscode.commands.executeCommand("setContext", "envsight.masking", state !== "off"),
    ]);
  };
  const choose = async (): Promise<void> => {
    const states = Object.keys(LABELS) as MaskingState[];
    const picked = await vscode.window.showQuickPick(
      states.map((state) => ({ state, label: LABELS[state], description: state === level.state ? "now" : "" })),
      { title: "Masking in this workspace" },
    );
    if (picked) await apply(level.choose(picked.state));
  };
  const toggleSecrets = (): Promise<void> => {
    if (level.state === "all")
      void vscode.window.showInformationMessage(
        "All values are masked, secrets included. The status bar changes that.",
      );
    return apply(level.toggle("secrets"));
  };

  void apply();
  return vscode.Disposable.from(
    covers,
    copies,
    item,
    avoidPreviews(connection),
    vscode.commands.registerCommand("envsight.toggleSecretMasking", toggleSecrets),
    vscode.commands.registerCommand("envsight.toggleValueMasking", () => apply(level.toggle("all"))),
    vscode.commands.registerCommand("envsight.showValues", () => apply(level.choose("off"))),
    vscode.commands.registerCommand("envsight.revealLine", () => covers.reveal()),
    vscode.commands.registerCommand(CHOOSE_COMMAND, choose),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (!change.affectsConfiguration("envsight.masking")) return;
      level.configure(configuredState());
      void apply();
    }),
  );
}

/** A workspace cannot mask less than the user asks for, and a misspelt value masks everything. */
function configuredState(): MaskingState {
  const settings = vscode.workspace.getConfiguration("envsight");
  const asked = [settings.get("masking"), settings.inspect("masking")?.globalValue].filter(
    (each) => each && each !== "off",
  );
  if (asked.length === 0) return "off";
  return asked.every((each) => each === "secrets") ? "secrets" : "all";
}
