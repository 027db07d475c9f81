import * as vscode from "vscode";

/** One drawing in one editor. Its decoration type serves a later one once it is removed. */
interface Layer {
  readonly type: vscode.TextEditorDecorationType;
}

const STYLE: vscode.DecorationRenderOptions = {
  opacity: "0",
  backgroundColor: new vscode.ThemeColor("editorLineNumber.foreground"),
  borderRadius: "3px",
  // Text typed at either end is hidden from its first paint.
  rangeBehavior: vscode.DecorationRangeBehavior.OpenOpen,
};

/**
 * The decorations that hide text. The screen may be some keystrokes ahead of an extension, so new ranges can land on
 * the wrong text, while those that are already up move and grow with it. So new ranges go on a layer of their own,
 * and the older layers stay until the new one is known to fit.
 */
export class Layers implements vscode.Disposable {
  private readonly types: vscode.TextEditorDecorationType[] = [];
  private readonly used = new WeakMap<vscode.TextEditor, readonly Layer[]>();

  dispose(): void {
    for (const type of this.types) type.dispose();
  }

  /** Hides these ranges as well. */
  add(editor: vscode.TextEditor, ranges: readonly vscode.Range[]): void {
    const used = this.used.get(editor) ?? [];
    const type = this.types.find((each) => used.every((layer) => layer.type !== each)) ?? this.createType();
    this.used.set(editor, [...used, { type }]);
    editor.setDecorations(type, ranges);
  }

  /** Hides only these ranges, unless the text changes before they are up. */
  async replace(editor: vscode.TextEditor, ranges: readonly vscode.Range[]): Promise<void> {
    const { version } = editor.document;
    const older = this.used.get(editor) ?? [];
    this.add(editor, ranges);
    await roundTrip();
    if (editor.document.version === version) this.remove(editor, older);
  }

  clear(editor: vscode.TextEditor): void {
    this.remove(editor, this.used.get(editor) ?? []);
  }

  private remove(editor: vscode.TextEditor, layers: readonly Layer[]): void {
    const kept: Layer[] = [];
    for (const layer of this.used.get(editor) ?? []) {
      if (layers.includes(layer)) editor.setDecorations(layer.type, []);
      else kept.push(layer);
    }
    this.used.set(editor, kept);
  }

  private createType(): vscode.TextEditorDecorationType {
    const type = vscode.window.createTextEditorDecorationType(STYLE);
    this.types.push(type);
    return type;
  }
}

/** Messages to and from the window keep their order, so every earlier edit arrives before this answer. */
function roundTrip(): Thenable<unknown> {
  return vscode.commands.executeCommand("noop");
}
