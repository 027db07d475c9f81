// What is drawn in the file: links above lines, and a note after each value that is left.
import * as vscode from "vscode";
import type { SetupStatus, ValueStatus } from "../../../server/src/protocol";
import { LANGUAGE, type Connection } from "../connection";
import { COMMANDS } from "./commands";
import { countText, HINTS_SETTING, rangeOf, setupStatusOf, showsHints, valuesLeftIn } from "./status";

const TYPING_PAUSE_MS = 200;
const TOP = new vscode.Range(0, 0, 0, 0);

function noteStyle(colour: string): vscode.DecorationRenderOptions {
  return { after: { color: new vscode.ThemeColor(colour), fontStyle: "italic", margin: "0 0 0 2em" } };
}

export class SetupHints implements vscode.CodeLensProvider {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changes.event;
  private readonly left = vscode.window.createTextEditorDecorationType({
    ...noteStyle("editorInfo.foreground"),
    overviewRulerColor: new vscode.ThemeColor("editorInfo.foreground"),
  });
  private readonly optional = vscode.window.createTextEditorDecorationType(noteStyle("editorCodeLens.foreground"));
  private readonly subscriptions: vscode.Disposable;
  private pause: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    /** Gets the status of the active editor's file. */
    private readonly onStatus: (status: SetupStatus | undefined) => void,
  ) {
    const refresh = (): void => this.refreshSoon();
    this.subscriptions = vscode.Disposable.from(
      ...[this.changes, this.left, this.optional],
      vscode.languages.registerCodeLensProvider({ language: LANGUAGE }, this),
      connection.onDidChange(refresh),
      vscode.window.onDidChangeActiveTextEditor(refresh),
      vscode.window.onDidChangeVisibleTextEditors(refresh),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === LANGUAGE && refresh()),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(HINTS_SETTING) && refresh()),
    );
    refresh();
  }

  async provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    const status = await this.statusOf(document);
    return status ? [...lensesAtTop(document, status), ...status.values.flatMap(lensesOfValue)] : [];
  }

  dispose(): void {
    clearTimeout(this.pause);
    this.subscriptions.dispose();
  }

  private async statusOf(document: vscode.TextDocument): Promise<SetupStatus | undefined> {
    return showsHints() ? setupStatusOf(this.connection, document) : undefined;
  }

  private refreshSoon(): void {
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      this.changes.fire();
      if (!vscode.window.activeTextEditor) this.onStatus(undefined);
      for (const editor of vscode.window.visibleTextEditors) void this.draw(editor);
    }, TYPING_PAUSE_MS);
  }

  private async draw(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    const { version } = document;
    const status = await this.statusOf(document);
    if (document.version !== version) return;
    if (editor === vscode.window.activeTextEditor) this.onStatus(status);
    const left = valuesLeftIn(status);
    // Once all is filled in, the file is left in peace.
    const optional = left.length > 0 ? (status?.values.filter(({ isOptional }) => isOptional) ?? []) : [];
    editor.setDecorations(
      this.left,
      left.flatMap((value) => noteOn(document, value)),
    );
    editor.setDecorations(
      this.optional,
      optional.flatMap((value) => noteOn(document, value)),
    );
  }
}

function noteOn(document: vscode.TextDocument, value: ValueStatus): vscode.DecorationOptions[] {
  if (!value.range) return [];
  const { end } = document.lineAt(value.range.end.line).range;
  const contentText = value.isOptional ? value.reason : `← ${value.reason}`;
  const hoverMessage = new vscode.MarkdownString().appendText(value.documentation);
  return [{ range: new vscode.Range(end, end), hoverMessage, renderOptions: { after: { contentText } } }];
}

function lens(range: vscode.Range, title: string, command: string, ...given: unknown[]): vscode.CodeLens {
  // A plain space after an icon is not drawn.
  return new vscode.CodeLens(range, { title: title.replace(") ", ")\u00a0"), command, arguments: given });
}

function lensesAtTop({ uri }: vscode.TextDocument, status: SetupStatus): vscode.CodeLens[] {
  const { toCreate, catchUp } = status;
  const left = valuesLeftIn(status);
  const missing = left.filter(({ range }) => !range).length;
  const count = missing > 0 ? `${countText(left)}, ${missing} of them with no line yet` : countText(left);
  return [
    ...(toCreate ? [lens(TOP, `$(rocket) Set up ${toCreate} from this template`, COMMANDS.setUp, [uri])] : []),
    ...(catchUp ? [lens(TOP, `$(sync) Catch up: ${catchUp.summary}`, COMMANDS.catchUp)] : []),
    ...(left.length > 0 ? [lens(TOP, `$(edit) ${count}: go to the next (Alt+Enter)`, COMMANDS.nextValue)] : []),
  ];
}

function lensesOfValue(value: ValueStatus): vscode.CodeLens[] {
  const { key, link, canGenerate, isOptional } = value;
  const range = rangeOf(value);
  if (!range || isOptional) return [];
  const address = link === undefined ? undefined : vscode.Uri.parse(link);
  return [
    ...(canGenerate ? [lens(range, "$(key) Generate a secret", COMMANDS.generateSecret, key)] : []),
    ...(address ? [lens(range, `$(link-external) Open ${address.authority}`, "vscode.open", address)] : []),
  ];
}
