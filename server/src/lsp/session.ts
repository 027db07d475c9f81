import { setTimeout as sleep } from "node:timers/promises";
import type {
  Connection,
  Diagnostic,
  FileEvent,
  InitializeParams,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
} from "vscode-languageserver";
import type { ErrorReporter } from "../checking/checker";
import type { CheckedFile } from "../features/comparison/column";
import type { DocsLink } from "../features/diagnostics";
import { hintsIn } from "../features/project-findings";
import { FileChangeType } from "../features/lsp-values";
import { shapesProject } from "../project/evidence";
import { Project } from "../project/project";
import type { InitializationOptions } from "../protocol";
import { isLoadWanted, whenDone, type QueryMap } from "../query";
import { folderMarkedBy, isInDependencies, isInPackageFolder } from "../workspace/dependency-folders";
import { isEnvFile } from "../workspace/file-names";
import type { Host } from "../workspace/host";
import { folderOf, isWithin } from "../workspace/paths";
import { Adapter } from "./adapter";
import { ClosedFiles, TYPING_PAUSE_MS } from "./closed-files";
import { closedFindings } from "./closed-findings";
import { Documents } from "./documents";
import { logError } from "./errors";
import { HEAD_START_MS, Indexer } from "./indexing";
import { ProjectFindings } from "./project-findings";
import { ClosedPublisher, diagnosticsAt, diagnosticsFor, Publisher } from "./publishing";
import { EditorSettings } from "./settings";
import { UnreportedFiles } from "./unreported-files";

/** The state of the server for one client. */
export class Session {
  readonly project: Project;
  readonly adapter: Adapter;
  readonly unreported: UnreportedFiles;
  readonly documents: Documents;
  readonly settings: EditorSettings;
  readonly indexer: Indexer;
  readonly publisher: Publisher;
  readonly closed: ClosedFiles;
  readonly closedFindings: QueryMap<CheckedFile | undefined>;
  readonly projectFindings: ProjectFindings;
  readonly options: InitializationOptions;
  readonly reportError: ErrorReporter = (rule, error) => logError(this.connection, `The rule ${rule.name}`, error);
  /** The client has agreed to tell of changes on the disk. */
  isWatching = false;
  private readonly closedPublisher: ClosedPublisher;
  private pause: NodeJS.Timeout | undefined;

  constructor(
    readonly connection: Connection,
    readonly params: InitializeParams,
    host: Host,
    readonly docs: DocsLink,
  ) {
    this.options = (params.initializationOptions ?? {}) as InitializationOptions;
    this.adapter = new Adapter(params.capabilities);
    this.unreported = new UnreportedFiles(host, {
      isReported: (path, lister) =>
        this.project.folders.some((each) => isWithin(path, each)) && !this.liesIn(isInDependencies, path, lister),
      openPaths: () => this.project.uris.keys(),
      onChange: (paths) => {
        this.changedOnDisk(paths);
        this.closed.anythingChanged();
      },
    });
    this.project = new Project(this.unreported.host);
    const folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    this.project.folders = folders.filter((uri) => uri.startsWith("file:")).map((uri) => this.project.pathOf(uri));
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
    this.indexer = new Indexer(
      connection,
      () => {
        this.publisher.projectChanged();
        this.closed.projectChanged();
      },
      (index) => this.project.firstQuestions(index),
    );
    this.closedFindings = closedFindings(this.project, this.reportError);
    this.closedPublisher = new ClosedPublisher(connection, this.publisher.isPulled);
    this.closed = new ClosedFiles(this.project, this.closedPublisher, {
      isWanted: () => this.settings.loaded.then(() => this.settings.checksClosedFiles),
      gather: (path) => this.gather(path),
      diagnostics: (path) => this.closedDiagnostics(path),
      withCode: (ask) => this.withCode(ask),
      forget: (path) => this.closedFindings.forget(path),
      onEnd: () => this.projectFindings.mayHaveChanged(),
      onError: (error) => logError(connection, "Checking closed files", error),
    });
    this.projectFindings = new ProjectFindings(this.project, {
      paths: () => [...this.closed.known, ...this.documents.paths()],
      withCode: (ask) => this.withCode(ask),
      onChecked: (paths, hasChanged) => this.publishProjectFindings(paths, hasChanged),
      onError: (error) => logError(connection, "Checking the project", error),
      reportError: this.reportError,
      docs,
    });
  }

  /** Never waits for the code index or a parser: they are started here, and a refresh follows when they are ready. */
  async diagnostics(uri: string): Promise<Diagnostic[]> {
    await this.settings.loaded;
    const { documents } = this;
    const open = documents.env.get(uri);
    const path = (open ?? documents.source.get(uri))?.path;
    // Not on opening: VS Code also opens documents that it shows in no tab, and never pulls for those.
    if (path !== undefined) this.closedPublisher.handOver(uri, path);
    try {
      const isCarried = documents.source.get(uri)?.isAhead === true;
      if (!isCarried) documents.catchUp();
      const diagnostics = diagnosticsFor(documents, uri, this.docs);
      if (path !== undefined) diagnostics.push(...this.projectFindings.diagnosticsAt(path));
      if (open?.analysis) diagnostics.push(...hintsIn(open.analysis, this.projectFindings.pointersAt(open.path)));
      if (path !== undefined && !isCarried)
        this.gather(path).catch((error) => logError(this.connection, "Indexing", error));
      return this.adapter.diagnostics(diagnostics);
    } catch (error) {
      logError(this.connection, "Diagnostics", error);
      return [];
    } finally {
      this.closed.giveWay();
    }
  }

  /** Resolves once a file's readers are known and the wanted grammars loaded, or the user has cancelled the index. */
  async gather(path: string): Promise<void> {
    const { project } = this;
    await this.indexer.start(project.indexOf(path));
    project.evidenceFor(path);
    if (!isLoadWanted()) return;
    // The answer that is being given goes out first, which takes several turns of the event loop.
    await sleep(HEAD_START_MS);
    await project.loadParsers([path]);
    this.publisher.projectChanged();
  }

  /** Answers from the code as it stands now, with the parsers that this takes. */
  withCode<T>(ask: () => T): Promise<T> {
    return whenDone(() => {
      this.documents.catchUp();
      return ask();
    });
  }

  /** Where no file watcher keeps the index fresh, it is built again. */
  rereadDisk(path: string): void {
    this.project.files.anythingChanged();
    if (!this.isWatching) this.project.forgetIndexOf(path);
  }

  open(document: TextDocumentItem): void {
    this.documents.open(document);
    this.documentChanged(document.uri);
    this.openedOrClosed(this.documents.env.get(document.uri)?.path);
  }

  change(uri: string, changes: TextDocumentContentChangeEvent[], version: number): void {
    const { documents } = this;
    documents.change(uri, changes, version);
    if (documents.source.get(uri)?.isAhead) this.typedIn(uri);
    else this.documentChanged(uri);
    this.closed.giveWay();
    this.projectFindings.mayHaveChanged();
    const path = documents.env.get(uri)?.path;
    if (path !== undefined) this.closed.edited(path);
  }

  close(uri: string): void {
    const { documents } = this;
    const path = documents.env.get(uri)?.path;
    const source = documents.source.get(uri);
    // Closed files may have been checked against edits that are now discarded.
    if (source && documents.edited.has(uri)) this.closed.written(source.path);
    // The push that follows clears the file's diagnostics, even if it was closed before its first ones.
    const closing = path ?? source?.path;
    if (closing !== undefined && !this.publisher.isPulled) this.closedPublisher.handOver(uri, closing);
    this.closedPublisher.takeBack(uri);
    documents.close(uri);
    this.documentChanged(uri);
    this.openedOrClosed(path);
  }

  /** `path` is given for an env file. With no file watcher, this is the moment to look at the disk again. */
  private openedOrClosed(path: string | undefined): void {
    this.closed.giveWay();
    this.projectFindings.mayHaveChanged();
    if (path === undefined) return;
    if (this.isWatching) this.closed.edited(path);
    else this.closed.anythingChanged();
  }

  /** After a keystroke that the project need not hear of until the typing pauses. */
  private typedIn(uri: string): void {
    this.publisher.documentChanged(uri);
    this.pause ??= setTimeout(() => {
      this.documents.catchUp();
      this.publisher.projectChanged();
    }, TYPING_PAUSE_MS);
    this.pause.refresh();
  }

  /** After a document was opened, edited or closed. */
  private documentChanged(uri: string): void {
    this.publisher.documentChanged(uri);
    const { env, source } = this.documents;
    const folder = folderOf(this.project.pathOf(uri));
    const hasDependants = [...env].some(
      ([other, { path }]) =>
        other !== uri && (source.has(uri) || folderOf(path) === folder || this.isLoadedWith(path, uri)),
    );
    // The findings in source files rest on the env files' keys.
    if (hasDependants || (source.size > 0 && !source.has(uri))) this.publisher.projectChanged();
  }

  filesChanged(events: readonly FileEvent[]): void {
    const all = events.map(({ uri, type }) => ({ path: this.project.pathOf(uri), type }));
    // Listing a folder again for each of its new files would take quadratic time. An event too many does no harm.
    const changes = all.filter(({ path }) => !this.liesIn(isInPackageFolder, path));
    const paths = changes.map(({ path }) => path);
    const followed = all.flatMap(({ path }) => this.unreported.namesOf(path));
    for (const { path, type } of changes) {
      if (type === FileChangeType.Changed) this.closed.written(path);
      else this.closed.createdOrDeleted(path);
    }
    if (followed.length > 0 || (!this.isWatching && paths.some(isEnvFile))) this.closed.anythingChanged();
    // With no watcher, saving a file that shapes the project is a moment to look at the disk again.
    if (!this.isWatching && paths.some(shapesProject)) this.project.files.anythingChanged();
    if (paths.length + followed.length > 0) this.changedOnDisk([...paths, ...followed]);
  }

  async reloadSettings(): Promise<void> {
    await this.settings.reload();
    this.publisher.projectChanged();
    this.closed.anythingChanged();
  }

  private closedDiagnostics(path: string): Diagnostic[] {
    const { project, closedFindings, docs } = this;
    const own = this.closed.known.has(path) ? diagnosticsAt(project, path, closedFindings.get(path), docs) : [];
    return this.adapter.diagnostics([...own, ...this.projectFindings.diagnosticsAt(path)]);
  }

  private publishProjectFindings(paths: ReadonlySet<string>, hasChanged: boolean): void {
    if (hasChanged) this.publisher.projectChanged();
    const isWanted = this.settings.checksClosedFiles;
    for (const path of paths) this.closedPublisher.publish(path, isWanted ? this.closedDiagnostics(path) : []);
  }

  private changedOnDisk(paths: readonly string[]): void {
    this.project.changedOnDisk(paths);
    this.publisher.projectChanged();
  }

  private isLoadedWith(path: string, uri: string): boolean {
    return this.project.contextOf(path).family.others.has(this.project.pathOf(uri));
  }

  private liesIn(test: typeof isInDependencies, path: string, lister = this.project.files.remembered): boolean {
    const folder = this.project.folders.find((each) => isWithin(path, each));
    // The file that makes a dependency folder of its folder is a change to the project.
    const changed = folderMarkedBy(path) ?? path;
    return folder !== undefined && test(lister, folder, folderOf(changed));
  }
}
