import * as vscode from "vscode";
import { MASKS_REQUEST, type Mask, type MaskingState } from "../../../server/src/protocol";
import { LANGUAGE, type Connection } from "../connection";
import { needsMasks } from "./copies";
import { Layers } from "./layers";
import { awaitsValue, isOn, mayContinueSecret, rangesToCover, restOfLine } from "./ranges";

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

/** Draws the masks over the text in editors. */
export class Covers implements vscode.Disposable {
  private state: MaskingState = "off";
  private revealed: Revealed | undefined;
  /** The last answer for each document, which goes up at once when its tab comes back. */
  private readonly answers = new WeakMap<vscode.TextDocument, Answer>();
  private readonly layers = new Layers();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly connection: Connection) {
    this.subscriptions = vscode.Disposable.from(
      this.layers,
      connection.onDidChange(() => this.refresh()),
      // This also tells of a change of language.
      vscode.workspace.onDidOpenTextDocument((document) => this.show(editorsOf(document))),
      vscode.workspace.onDidChangeTextDocument((change) => this.edited(change)),
      vscode.window.onDidChangeVisibleTextEditors((editors) => this.show(editors)),
      vscode.window.onDidChangeActiveTextEditor(() => this.concealIfLeft()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.cursorMoved(textEditor.document)),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  set(state: MaskingState): Promise<void> {
    this.state = state;
    this.revealed = undefined;
    return this.show(vscode.window.visibleTextEditors);
  }

  reveal(): void {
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

  private cursorMoved(document: vscode.TextDocument): void {
    this.concealIfLeft();
    if (!this.hides(document)) return;
    const masks = this.masksOf(document);
    const cursors = cursorsIn(document);
    const newValues = cursors.filter((cursor) => awaitsValue(document, cursor)).map(restOfLine);
    for (const editor of editorsOf(document)) {
      // The `=` was just typed, and the value's first characters may come before the server's answer.
      if (!masks && newValues.length > 0) this.layers.add(editor, this.withoutRevealed(editor, newValues));
      if (masks && cursors.some((cursor) => mayContinueSecret(document, cursor, masks))) this.draw(editor);
    }
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!needsMasks(document)) return;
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
    await Promise.all([...visible].filter((each) => each.languageId === LANGUAGE && needsMasks(each)).map(ask));
  }

  /** Nothing until the server has answered for this text. */
  private masksOf(document: vscode.TextDocument): readonly Mask[] | undefined {
    const answer = this.answers.get(document);
    return answer?.state === this.state && answer.version === document.version ? answer.masks : undefined;
  }

  private hides(document: vscode.TextDocument): boolean {
    return this.state !== "off" && needsMasks(document);
  }

  private withoutRevealed(editor: vscode.TextEditor, ranges: vscode.Range[]): vscode.Range[] {
    const { revealed } = this;
    return revealed?.editor === editor ? ranges.filter(({ start }) => !isOn(start.line, revealed)) : ranges;
  }

  private draw(editor: vscode.TextEditor): void {
    const { document } = editor;
    if (!this.hides(document)) return this.layers.clear(editor);
    const masks = this.masksOf(document);
    // An empty range shows nothing, and grows over whatever is typed there until the server has judged it.
    const atCursors = cursorsIn(document)
      .filter((cursor) => mayContinueSecret(document, cursor, masks ?? []))
      .map((cursor) => new vscode.Range(cursor, cursor));
    void this.layers.replace(editor, this.withoutRevealed(editor, [...rangesToCover(document, masks), ...atCursors]));
  }
}

function editorsOf(document: vscode.TextDocument): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
}

/** What is typed in one editor shows in every editor of the document. */
function cursorsIn(document: vscode.TextDocument): vscode.Position[] {
  return editorsOf(document).flatMap(({ selections }) =>
    selections.map(({ start }) => document.validatePosition(start)),
  );
}
