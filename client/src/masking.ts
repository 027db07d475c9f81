import * as vscode from "vscode";
import { MASKS_REQUEST, type Mask, type MaskingState } from "../../server/src/protocol";
import { LANGUAGE, type Connection } from "./connection";

/** A plain `KEY=` before a value, which the padding at the end of base64 cannot pass for. */
const PLAIN_KEY = /^(?:# ?|export )?[A-Z][A-Z\d_]*=(?!=|["']?\s*$)/;

interface Answer {
  readonly state: MaskingState;
  readonly version: number;
  readonly masks: readonly Mask[];
}

interface Revealed {
  readonly editor: vscode.TextEditor;
  readonly firstLine: number;
  readonly lastLine: number;
}

/** Hides values for screen sharing. It only decorates, and writes neither files nor settings. */
export class Masking implements vscode.Disposable {
  private state: MaskingState = "off";
  private revealed: Revealed | undefined;
  /** The last answer for each document, which goes up at once when its tab comes back. */
  private readonly answers = new WeakMap<vscode.TextDocument, Answer>();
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
      vscode.commands.registerCommand("envsight.showValues", () => this.set("off")),
      vscode.commands.registerCommand("envsight.revealLine", () => this.reveal()),
      connection.onDidChange(() => this.refresh()),
      vscode.workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration("envsight.masking") && this.set(configuredState()),
      ),
      // This also tells of a change of language.
      vscode.workspace.onDidOpenTextDocument((document) => this.show(editorsOf(document))),
      vscode.workspace.onDidChangeTextDocument((change) => this.edited(change)),
      vscode.window.onDidChangeVisibleTextEditors((editors) => this.show(editors)),
      vscode.window.onDidChangeActiveTextEditor(() => this.concealIfLeft()),
      vscode.window.onDidChangeTextEditorSelection(() => this.concealIfLeft()),
    );
    void this.set(configuredState());
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private toggle(state: MaskingState): Promise<void> {
    return this.set(this.state === state ? "off" : state);
  }

  private async set(state: MaskingState): Promise<void> {
    this.state = state;
    this.revealed = undefined;
    await Promise.all([
      this.connection.setMasking(state),
      this.show(vscode.window.visibleTextEditors),
      vscode.commands.executeCommand("setContext", "envsight.masking", state !== "off"),
    ]);
  }

  private reveal(): void {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return;
    const { line } = editor.selection.active;
    const mask = this.masksOf(editor.document)?.find((each) => isOn(line, each));
    this.conceal();
    this.revealed = { editor, firstLine: mask?.firstLine ?? line, lastLine: mask?.lastLine ?? line };
    this.draw(editor);
  }

  private conceal(): void {
    const editor = this.revealed?.editor;
    this.revealed = undefined;
    if (editor) this.draw(editor);
  }

  private concealIfLeft(): void {
    const { revealed } = this;
    const editor = vscode.window.activeTextEditor;
    if (revealed && (editor !== revealed.editor || !isOn(editor.selection.active.line, revealed))) this.conceal();
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document.languageId !== LANGUAGE) return;
    // Another line may have taken the place of the one that is shown.
    const movesLines = contentChanges.some(({ range, text }) => !range.isSingleLine || text.includes("\n"));
    if (movesLines && this.revealed?.editor.document === document) this.conceal();
    // The server's masks move with the text, so they can wait for its next answer.
    if (this.answers.get(document)?.state === this.state) void this.refresh();
    else void this.show(editorsOf(document));
  }

  private show(editors: readonly vscode.TextEditor[]): Promise<void> {
    for (const editor of editors) this.draw(editor);
    return this.refresh();
  }

  private async refresh(): Promise<void> {
    const { state } = this;
    if (state === "off") return;
    const visible = new Set(vscode.window.visibleTextEditors.map(({ document }) => document));
    const ask = async (document: vscode.TextDocument): Promise<void> => {
      const { version } = document;
      const masks = await this.connection.ask<Mask[]>(MASKS_REQUEST, document, { scope: state });
      if (this.state !== state || document.version !== version) return;
      if (masks) this.answers.set(document, { state, version, masks });
      for (const editor of editorsOf(document)) this.draw(editor);
    };
    await Promise.all([...visible].filter(({ languageId }) => languageId === LANGUAGE).map(ask));
  }

  /** Nothing until the server has answered for this text. */
  private masksOf(document: vscode.TextDocument): readonly Mask[] | undefined {
    const answer = this.answers.get(document);
    return answer?.state === this.state && answer.version === document.version ? answer.masks : undefined;
  }

  private draw(editor: vscode.TextEditor): void {
    const { document } = editor;
    if (this.state === "off" || document.languageId !== LANGUAGE) return editor.setDecorations(this.decoration, []);
    const ranges = this.masksOf(document)?.map(rangeOf) ?? allButKeys(document);
    const shown = this.revealed?.editor === editor ? this.revealed : undefined;
    editor.setDecorations(this.decoration, shown ? ranges.filter(({ start }) => !isOn(start.line, shown)) : ranges);
  }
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

function editorsOf(document: vscode.TextDocument): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
}

function isOn(line: number, { firstLine, lastLine }: Mask | Revealed): boolean {
  return firstLine <= line && line <= lastLine;
}

function rangeOf({ start, end }: Mask): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Without the server, any line may be a piece of a secret. */
function allButKeys(document: vscode.TextDocument): vscode.Range[] {
  return Array.from({ length: document.lineCount }, (_, number) => {
    const { text } = document.lineAt(number);
    return new vscode.Range(number, PLAIN_KEY.exec(text)?.[0].length ?? 0, number, text.length);
  });
}
