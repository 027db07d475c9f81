import { setImmediate as yieldToRequests } from "node:timers/promises";
import type { Connection, Diagnostic, FileEvent, InitializeParams } from "vscode-languageserver";
import type { ErrorReporter } from "../checking/checker";
import type { DocsLink } from "../features/diagnostics";
import { FileChangeType } from "../features/lsp-values";
import { shapesProject } from "../project/evidence";
import { Project } from "../project/project";
import type { InitializationOptions } from "../protocol";
import type { Host } from "../workspace/host";
import { folderOf, isWithin, pathOfUri, relativePath } from "../workspace/paths";
import { isDependencyFolder } from "../workspace/walk";
import { Documents } from "./documents";
import { logError } from "./errors";
import { Indexer } from "./indexing";
import { diagnosticsFor, Publisher } from "./publishing";
import { EditorSettings } from "./settings";

/** The state of the server for one client. */
export class Session {
  readonly project: Project;
  readonly documents: Documents;
  readonly settings: EditorSettings;
  readonly indexer: Indexer;
  readonly publisher: Publisher;
  readonly options: InitializationOptions;
  readonly reportError: ErrorReporter = (rule, error) => logError(this.connection, `The rule ${rule.name}`, error);

  constructor(
    readonly connection: Connection,
    readonly params: InitializeParams,
    host: Host,
    readonly docs: DocsLink,
  ) {
    this.options = (params.initializationOptions ?? {}) as InitializationOptions;
    this.project = new Project(host);
    const folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    this.project.folders = folders.filter((uri) => uri.startsWith("file:")).map(pathOfUri);
    this.documents = new Documents(this.project, this.reportError);
    this.settings = new EditorSettings(connection, this.project);
    this.settings.canPull = params.capabilities.workspace?.configuration === true;
    this.settings.receive(params.initializationOptions);
    const isOwnClient = this.options.registersSourceFiles === true;
    this.publisher = new Publisher(
      connection,
      params.capabilities,
      this.documents,
      (uri) => this.diagnostics(uri),
      isOwnClient,
    );
    this.indexer = new Indexer(connection, () => this.publisher.projectChanged());
  }

  /** Never waits for the code index or a parser: they are started here, and a refresh follows when they are ready. */
  async diagnostics(uri: string): Promise<Diagnostic[]> {
    await this.settings.loaded;
    try {
      const diagnostics = diagnosticsFor(this.documents, uri, this.docs);
      const path = this.documents.env.get(uri)?.path;
      if (path !== undefined) this.gather(path).catch((error) => logError(this.connection, "Indexing", error));
      return diagnostics;
    } catch (error) {
      logError(this.connection, "Diagnostics", error);
      return [];
    }
  }

  /** Resolves once all the evidence about a file's readers is in, or the user has cancelled the index. */
  async gather(path: string): Promise<void> {
    await this.indexer.start(this.project.indexOf(path));
    if (this.project.evidenceFor(path)?.isSettled !== false) return;
    // The answer that is being given goes out first.
    await yieldToRequests();
    await this.project.loadParsers([path]);
    this.publisher.projectChanged();
  }

  /** After a document was opened, edited or closed. */
  documentChanged(uri: string): void {
    this.publisher.documentChanged(uri);
    const { env, source } = this.documents;
    const folder = folderOf(pathOfUri(uri));
    const hasDependants = [...env].some(
      ([other, { path }]) =>
        other !== uri && (source.has(uri) || folderOf(path) === folder || this.isLoadedWith(path, uri)),
    );
    if (hasDependants) this.publisher.projectChanged();
  }

  filesChanged(events: readonly FileEvent[]): void {
    const changes = events
      .map(({ uri, type }) => ({ path: pathOfUri(uri), type }))
      .filter(({ path }) => !this.isInDependencies(path));
    if (changes.length === 0) return;
    const paths = changes.map(({ path }) => path);
    if (changes.some(({ path, type }) => type !== FileChangeType.Changed || shapesProject(path)))
      this.project.changedOnDisk(paths);
    else for (const path of paths) this.project.changedText(path);
    this.publisher.projectChanged();
  }

  async reloadSettings(): Promise<void> {
    await this.settings.reload();
    this.publisher.projectChanged();
  }

  private isLoadedWith(path: string, uri: string): boolean {
    return this.project.contextOf(path).family.others.has(pathOfUri(uri));
  }

  private isInDependencies(path: string): boolean {
    const folder = this.project.folders.find((each) => isWithin(path, each));
    return folder !== undefined && relativePath(folder, path).split("/").slice(0, -1).some(isDependencyFolder);
  }
}
