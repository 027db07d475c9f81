import * as vscode from "vscode";
import { LanguageClient, State, TransportKind, type WorkspaceEdit } from "vscode-languageclient/node";
import { ENVIRONMENTS_CHOSEN, type ChosenParams } from "../../server/src/environment-protocol";
import {
  MASKING_CHANGED,
  PROJECT_CHANGED,
  type InitializationOptions,
  type MaskingParams,
  type MaskingState,
} from "../../server/src/protocol";

export const LANGUAGE = "dotenv";
/** Of the masked copies of env files. */
export const COPY_SCHEME = "envsight-masked";
export const SAVE_COMMAND = "envsight.save";
export const LINE_FEED_COMMAND = "envsight.useLineFeeds";
export const KEY_COMMAND = "envsight.changeKey";
export const EXPLAIN_COMMAND = "envsight.explainKey";

/** Returns what VS Code gets in place of the server's answer. */
type Rewrite = (method: string, answer: unknown, token: vscode.CancellationToken | undefined) => unknown;

/** The language server, which starts on first use. The library restarts it if it dies. */
export class Connection {
  private readonly client: LanguageClient;
  private readonly changes = new vscode.EventEmitter<void>();
  /** Fires when answers that the client shows may be out of date. */
  readonly onDidChange = this.changes.event;
  private started: Promise<void> | undefined;
  private maskingState: MaskingState = "off";
  private chosen: ChosenParams = { choices: [] };
  private rewrite: Rewrite | undefined;

  constructor(context: vscode.ExtensionContext) {
    const server = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
    const initializationOptions = (): InitializationOptions => ({
      registersSourceFiles: true,
      saveCommand: SAVE_COMMAND,
      keyCommand: KEY_COMMAND,
      lineFeedCommand: LINE_FEED_COMMAND,
      explainCommand: EXPLAIN_COMMAND,
      masking: this.masking,
    });
    this.client = new LanguageClient("envsight", "Envsight", server, {
      documentSelector: [{ language: LANGUAGE }],
      initializationOptions,
      markdown: { isTrusted: { enabledCommands: [EXPLAIN_COMMAND] }, supportHtml: false },
      middleware: {
        // The server would find fault with the bullets in a masked copy.
        didOpen: (document, next) => (document.uri.scheme === COPY_SCHEME ? Promise.resolve() : next(document)),
        sendRequest: async (type, params, token, next) => {
          const answer = await next(type, params, token);
          if (!answer || this.masking === "off" || !this.rewrite) return answer;
          const method = typeof type === "string" ? type : type.method;
          return (await this.rewrite(method, answer, token)) as typeof answer;
        },
      },
    });
    this.client.onNotification(PROJECT_CHANGED, () => this.changes.fire());
    this.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) return;
      // The masking may have changed while the server was starting.
      void this.sendMasking();
      if (this.chosen.choices.length > 0) this.sendEnvironments();
    });
  }

  get isStarted(): boolean {
    return this.started !== undefined;
  }

  get masking(): MaskingState {
    return this.maskingState;
  }

  rewriteWhileMasked(rewrite: Rewrite): void {
    this.rewrite = rewrite;
  }

  start(): Promise<void> {
    return (this.started ??= this.client.start());
  }

  async restart(): Promise<void> {
    await this.stop().catch(() => undefined);
    this.started = undefined;
    await this.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  /** It holds for this server and for any that replaces it. It starts none. */
  async setMasking(masking: MaskingState): Promise<void> {
    this.maskingState = masking;
    if (this.client.isRunning()) await this.sendMasking();
  }

  /** Like the masking, they hold for any server that replaces this one. */
  setEnvironments(choices: ChosenParams["choices"]): void {
    this.chosen = { choices };
    if (this.client.isRunning()) this.sendEnvironments();
  }

  private sendEnvironments(): void {
    this.client.sendNotification(ENVIRONMENTS_CHOSEN, this.chosen).catch(() => undefined);
  }

  private async sendMasking(): Promise<void> {
    const params: MaskingParams = { masking: this.masking };
    await this.client.sendNotification(MASKING_CHANGED, params).catch(() => undefined);
    this.changes.fire();
  }

  /** Nothing if the server has no answer, as for a lookalike file or while it restarts. */
  async ask<T>(method: string, document: vscode.TextDocument, more: object = {}): Promise<T | undefined> {
    try {
      await this.start();
      const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
      return (await this.client.sendRequest<T | null>(method, { textDocument, ...more })) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Fails with the server's reason if it refuses. */
  async request<T>(method: string, params: object): Promise<T> {
    await this.start();
    return this.client.sendRequest<T>(method, params);
  }

  async applyEdit(edit: WorkspaceEdit, metadata?: vscode.WorkspaceEditMetadata): Promise<boolean> {
    return vscode.workspace.applyEdit(await this.client.protocol2CodeConverter.asWorkspaceEdit(edit), metadata);
  }

  /** Returns the file that the command edited; shows the server's reason if it refuses. */
  async execute(command: string, uri: vscode.Uri, ...more: unknown[]): Promise<vscode.Uri | undefined> {
    await this.start();
    try {
      const args = [this.client.code2ProtocolConverter.asUri(uri), ...more];
      const edited = await this.client.sendRequest<string | null>("workspace/executeCommand", {
        command,
        arguments: args,
      });
      return edited === null ? undefined : vscode.Uri.parse(edited);
    } catch (error) {
      void vscode.window.showInformationMessage((error as Error).message);
      return undefined;
    }
  }
}
