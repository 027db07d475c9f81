import { CodeIndex } from "../code/parse/code-index";
import { Code } from "../code/code";
import { Sources } from "../code/parse/sources";
import type { EnvDocument } from "../document/document";
import type { Loader } from "../loaders/loader";
import type { MaskingState } from "../protocol";
import { currentRevision, Input, query, QueryMap, Signal, whenDone } from "../query";
import { NO_SETTINGS, type Settings } from "../workspace/config";
import type { Files, OpenDocuments } from "../workspace/files";
import type { Git } from "../workspace/git";
import type { Host } from "../workspace/host";
import { folderOf, isOnDisk, isWithin, nameOf, pathOfUri, uriOfPath } from "../workspace/paths";
import { scanFile } from "./file-scan";
import { contextOf, loadersInComments, type Context } from "./context";
import { evidenceAt, holdsIgnoreRules, type Evidence } from "./evidence";
import type { Selection } from "./selection";
import { ProjectRoots } from "./project-roots";

/** A project of so few files is indexed in about the time that it takes to look at the file's own folder. */
const FILES_INDEXED_AT_ONCE = 64;
const GIT_INDEX = /\.git\/(?:.+\/)?index$/;

/** What the editor covers on screen or, for an agent, all values and also the comments of all files but templates. */
type Masking = MaskingState | "agent";

/** What the user runs and debugs with: an env file alone, or a mode of that file's reader. */
export interface ChosenEnvironment {
  readonly path: string;
  readonly mode?: string | undefined;
}

/** Everything round the files being checked: the disk, the open documents, the settings and the code index. */
export class Project {
  readonly open: OpenDocuments = { env: new Map(), other: new Map() };
  /** How the editor spells the URIs of its open documents, by path. */
  readonly uris = new Map<string, string>();
  /** The command line builds an index when it is first asked for; the server does so in the background. */
  indexesAtOnce = false;
  readonly sources: Sources;
  private readonly roots: ProjectRoots;
  private readonly forced = new Input<readonly Loader[]>([]);
  private readonly knownFolders = new Input<readonly string[]>([]);
  private readonly settings = new Input<(path: string) => Settings>(() => NO_SETTINGS);
  private readonly maskingState = new Input<Masking>("off");
  private readonly chosen = new Input<readonly ChosenEnvironment[]>([]);
  private readonly indexes = new Map<string, CodeIndex>();
  private readonly indexDropped = new Signal();
  /** For each open env file, the number of revisions that its own keystrokes have made. */
  private readonly keystrokes = new Map<string, number>();

  private readonly code = query((index: CodeIndex) => new Code(index, this.files, this.sources));
  private readonly wholeEvidence = query((index: CodeIndex) =>
    evidenceAt(this.files, this.sources, { folder: index.root, index }),
  );
  private readonly nearEvidence = new QueryMap((folder) =>
    evidenceAt(this.files, this.sources, { folder, awaitsIndex: this.indexCovering(folder)?.isBuilding === true }),
  );
  private readonly contexts = new QueryMap((path) =>
    contextOf(path, this.settingsOf(path), this.roots, this.evidenceFor(path)),
  );

  constructor(readonly host: Host) {
    this.sources = new Sources(host);
    this.roots = new ProjectRoots(host, this.open, () => this.folders);
  }

  get files(): Files {
    return this.roots.files;
  }

  get git(): Git {
    return this.roots.git;
  }

  /** Set by `--loader`, which beats everything. */
  get forcedLoaders(): readonly Loader[] {
    return this.forced.get();
  }

  set forcedLoaders(loaders: readonly Loader[]) {
    this.forced.set(loaders);
  }

  /** The editor's workspace folders, or the folders given to the command line. */
  get folders(): readonly string[] {
    return this.knownFolders.get();
  }

  set folders(folders: readonly string[]) {
    this.knownFolders.set(folders);
  }

  /** They change what is shown about a key, and never a finding. */
  get chosenEnvironments(): readonly ChosenEnvironment[] {
    return this.chosen.get();
  }

  set chosenEnvironments(chosen: readonly ChosenEnvironment[]) {
    this.chosen.set(chosen);
  }

  /** The gate keeps that out of every answer. */
  get masking(): Masking {
    return this.maskingState.get();
  }

  get masksAllValues(): boolean {
    return this.masking === "all" || this.masking === "agent";
  }

  get masksOwnComments(): boolean {
    return this.masking === "agent";
  }

  setMasking(masking: Masking): void {
    this.maskingState.set(masking);
  }

  settingsOf(path: string): Settings {
    return this.settings.get()(path);
  }

  configure(settingsOf: (path: string) => Settings): void {
    this.settings.set(settingsOf);
  }

  /** The same object for as long as nothing in it has changed. */
  contextOf(path: string): Context {
    return this.contexts.get(path);
  }

  /**
   * Grows with every change, apart from keystrokes in that env file. Those have an incremental path of their own, whose
   * results last for as long as this number does.
   */
  revisionRound(path: string): number {
    return currentRevision() - (this.keystrokes.get(path) ?? 0);
  }

  /** Loads the parsers that the evidence about these files needs. */
  async loadParsers(paths: readonly string[]): Promise<void> {
    await whenDone(() => paths.map((path) => this.evidenceFor(path)));
  }

  /** The whole project's once its index is ready, and until then that of the files nearby. */
  evidenceFor(path: string): Evidence | undefined {
    if (!isOnDisk(path)) return undefined;
    const index = this.indexCovering(folderOf(path));
    return (index?.isReady ? this.wholeEvidence(index) : this.nearEvidence.get(folderOf(path))).get();
  }

  /** The readers of a file with that text: `--loader` beats a comment in it, which beats its context. */
  selectionOf(context: Context, document: EnvDocument | undefined): Selection {
    return (
      context.choosing(this.forcedLoaders, "set by --loader") ??
      (document && context.choosing(loadersInComments(document), "set by a comment in the file")) ??
      context.selection
    );
  }

  pathOf(uri: string): string {
    return this.files.spelled(pathOfUri(uri));
  }

  uriOf(path: string): string {
    return this.uris.get(path) ?? uriOfPath(path);
  }

  /** With no document, closes it. */
  setOpenDocument(path: string, document: EnvDocument | undefined): void {
    const isKeystroke = document !== undefined && this.open.env.has(path);
    const before = this.revisionRound(path);
    this.files.setOpenDocument(path, document);
    if (isKeystroke) this.keystrokes.set(path, currentRevision() - before);
    // Not every editor watches files, so opening and closing are the moments to look at the disk again.
    else this.files.anythingChanged();
  }

  /** Files or folders were created, changed or deleted. */
  changedOnDisk(reported: readonly string[]): void {
    const paths = reported.flatMap((path) => this.files.changedOnDisk(path));
    // A file that was renamed to another letter case has a new spelling now.
    for (const path of new Set([...paths, ...paths.map((each) => this.files.spelled(each))])) {
      if (nameOf(path) === ".gitignore") this.forgetIndexOf(path);
      // Worktrees anywhere may share git's own files.
      else if (holdsIgnoreRules(path)) this.forgetIndexes(() => true);
      else if (GIT_INDEX.test(path)) for (const index of this.indexes.values()) index.gitIndexChanged();
      else for (const index of this.indexes.values()) index.markStale(path);
    }
  }

  /** An open source file has been edited. */
  changedText(path: string): void {
    this.files.changedText(path);
    for (const index of this.indexes.values()) index.markStale(path);
  }

  forgetIndexOf(path: string): void {
    this.forgetIndexes((root) => isWithin(path, root));
  }

  /** The top of the file's repository, or else the outermost known folder that holds it, or else its package. */
  rootOf(path: string): string | undefined {
    return isOnDisk(path) ? this.roots.rootOf(folderOf(path)) : undefined;
  }

  /** The index may not be built yet: see `isReady`. */
  indexOf(path: string): CodeIndex | undefined {
    const root = this.rootOf(path);
    return root === undefined ? undefined : this.indexAt(root);
  }

  /** What the code round a file does with the environment; nothing until its index is ready. */
  codeOf(path: string): Code | undefined {
    const index = this.indexOf(path);
    return index?.isReady ? this.code(index) : undefined;
  }

  /** The index that covers a folder. */
  indexAt(folder: string): CodeIndex {
    const root = this.files.repositoryOf(folder) ?? folder;
    this.indexDropped.read();
    let index = this.indexes.get(root);
    if (!index) {
      index = new CodeIndex(root, this.roots, scanFile);
      this.indexes.set(root, index);
      index.step(FILES_INDEXED_AT_ONCE);
    }
    return this.indexesAtOnce ? index.finish() : index;
  }

  /** The costly questions that every env file of a ready index leads to, so that a server can ask them one by one. */
  firstQuestions(index: CodeIndex): (() => unknown)[] {
    return [() => index.packages.all, () => this.wholeEvidence(index).get(), () => this.code(index).schemas];
  }

  /** None for a git-ignored folder, which the index leaves out. */
  private indexCovering(folder: string): CodeIndex | undefined {
    const root = this.roots.rootOf(folder);
    const index = root === undefined ? undefined : this.indexAt(root);
    return this.roots.isIndexed(folder) ? index : undefined;
  }

  private forgetIndexes(isOutdated: (root: string) => boolean): void {
    for (const root of this.indexes.keys()) if (isOutdated(root)) this.indexes.delete(root);
    this.indexDropped.change();
  }
}
