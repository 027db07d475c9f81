import { CodeIndex } from "../code";
import { Code } from "../code/code";
import { Sources } from "../code/sources";
import type { EnvDocument } from "../document/document";
import type { Loader } from "../loaders/loader";
import type { MaskingState } from "../protocol";
import { NO_SETTINGS, type Settings } from "../workspace/config";
import type { Files, OpenDocuments } from "../workspace/files";
import type { Host } from "../workspace/host";
import { folderOf, isOnDisk, isWithin, nameOf, pathOfUri, uriOfPath } from "../workspace/paths";
import { lookAt } from "./clues";
import { contextOf, loadersInComments, type Context } from "./context";
import { gatherEvidence, holdsIgnoreRules, type Evidence } from "./evidence";
import { isCurrent } from "./file-group";
import type { Selection } from "./selection";
import { Surroundings } from "./surroundings";

/** A project of so few files is indexed in about the time that it takes to look at the file's own folder. */
const FILES_INDEXED_AT_ONCE = 64;

/** Everything round the files being checked: the disk, the open documents, the settings and the code index. */
export class Project {
  readonly open: OpenDocuments = { env: new Map(), other: new Map() };
  /** How the editor spells the URIs of its open documents, by path. */
  readonly uris = new Map<string, string>();
  /** Set by `--loader`, which beats everything. */
  forcedLoaders: readonly Loader[] = [];
  /** The editor's workspace folders, or the folders given to the command line. */
  folders: readonly string[] = [];
  /** The command line builds an index when it is first asked for; the server does so in the background. */
  indexesAtOnce = false;
  settingsOf: (path: string) => Settings = () => NO_SETTINGS;
  /** What the editor covers on screen. The gate keeps the same out of every answer. */
  masking: MaskingState = "off";
  readonly sources: Sources;
  private surroundings: Surroundings;
  /** By the folder that it was gathered for, with the state of the index that it rests on. */
  private readonly evidence = new Map<string, { found: Evidence; state: string }>();
  private readonly contexts = new Map<string, Context>();
  private readonly code = new WeakMap<CodeIndex, Code>();
  private readonly indexes = new Map<string, CodeIndex>();

  constructor(readonly host: Host) {
    this.sources = new Sources(host);
    this.surroundings = this.look();
  }

  get files(): Files {
    return this.surroundings.files;
  }

  /** The same object for as long as nothing in it has changed, so that results can be cached on it. */
  contextOf(path: string): Context {
    const cached = this.contexts.get(path);
    const evidence = this.evidenceFor(path);
    const isFresh = cached && isCurrent(this.open.env, (each) => cached.relatives.get(each));
    if (isFresh && cached.evidence === evidence) return cached;
    const context = contextOf(path, this.settingsOf(path), this.surroundings, evidence);
    this.contexts.set(path, context);
    return context;
  }

  /** Loads the parsers that the evidence about these files needs. */
  async loadParsers(paths: readonly string[]): Promise<void> {
    do {
      await this.sources.load();
      for (const cached of this.evidence.values()) cached.found = cached.found.withLoadedParsers();
      for (const path of paths) this.evidenceFor(path);
    } while (this.sources.isWaiting);
  }

  /** The whole project's once its index is ready, and until then that of the files nearby. */
  evidenceFor(path: string): Evidence | undefined {
    if (!isOnDisk(path)) return undefined;
    const covering = this.indexOf(path);
    // The index leaves out git-ignored folders.
    const index = covering && this.surroundings.isIndexed(folderOf(path)) ? covering : undefined;
    const ready = index?.isReady ? index : undefined;
    ready?.refresh();
    const folder = ready?.root ?? folderOf(path);
    const awaitsIndex = index?.isBuilding === true;
    const id = `${ready ? "whole" : "near"} ${folder}`;
    const state = `${awaitsIndex} ${ready?.clueVersion}`;
    const cached = this.evidence.get(id);
    if (cached?.state === state) return cached.found;
    const found = gatherEvidence(this.files, this.sources, { folder, index: ready, awaitsIndex });
    this.evidence.set(id, { found, state });
    return found;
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

  configure(settingsOf: (path: string) => Settings): void {
    this.settingsOf = settingsOf;
    this.contexts.clear();
  }

  get masksAllValues(): boolean {
    return this.masking === "all";
  }

  setMasking(masking: MaskingState): void {
    // Cached messages may name a default or an allowed value.
    if (masking !== this.masking) this.contexts.clear();
    this.masking = masking;
  }

  /** With no document, closes it. */
  setOpenDocument(path: string, document: EnvDocument | undefined): void {
    const wasOpen = this.open.env.has(path);
    if (document) this.open.env.set(path, document);
    else this.open.env.delete(path);
    // Not every editor watches files, so opening and closing are the moments to look at the disk again.
    if (!wasOpen || !document) this.changedOnDisk([]);
  }

  changedOnDisk(paths: readonly string[]): void {
    this.surroundings = this.look();
    this.contexts.clear();
    this.evidence.clear();
    // A file that was renamed to another letter case has a new spelling now.
    for (const path of new Set([...paths, ...paths.map((each) => this.files.spelled(each))])) {
      if (!holdsIgnoreRules(path)) this.changedText(path);
      else if (nameOf(path) === ".gitignore") this.forgetIndexOf(path);
      // Worktrees anywhere may share git's own list.
      else this.indexes.clear();
    }
  }

  forgetIndexOf(path: string): void {
    for (const root of this.indexes.keys()) if (isWithin(path, root)) this.indexes.delete(root);
  }

  /** Tells the index that a source file reads differently now. */
  changedText(path: string): void {
    for (const index of this.indexes.values()) index.markStale(path);
    for (const [id, { found }] of this.evidence) if (found.survey.hasRead(path)) this.evidence.delete(id);
  }

  /** The top of the file's repository, or else the outermost known folder that holds it, or else its package. */
  rootOf(path: string): string | undefined {
    return isOnDisk(path) ? this.surroundings.rootOf(folderOf(path)) : undefined;
  }

  /** The index may not be built yet: see `isReady`. */
  indexOf(path: string): CodeIndex | undefined {
    const root = this.rootOf(path);
    return root === undefined ? undefined : this.indexAt(root);
  }

  /** What the code round a file does with the environment; nothing until its index is ready. */
  codeOf(path: string): Code | undefined {
    const index = this.indexOf(path);
    if (!index?.isReady) return undefined;
    const code = this.code.get(index) ?? new Code(index, () => this.files, this.sources);
    this.code.set(index, code);
    return code;
  }

  /** Asks again for as long as the question needs a grammar that is not loaded yet. A refusal may rest on that too. */
  async withParsers<T>(ask: () => T): Promise<T> {
    for (;;) {
      try {
        const answer = ask();
        if (!this.sources.isWaiting) return answer;
      } catch (error) {
        if (!this.sources.isWaiting) throw error;
      }
      await this.loadParsers([]);
    }
  }

  /** The index that covers a folder. */
  indexAt(folder: string): CodeIndex {
    const root = this.files.repositoryOf(folder) ?? folder;
    let index = this.indexes.get(root);
    if (!index) {
      index = new CodeIndex(root, () => this.surroundings, lookAt);
      this.indexes.set(root, index);
      for (let count = 0; count < FILES_INDEXED_AT_ONCE && !index.isReady; count++) index.step();
    }
    return this.indexesAtOnce ? index.finish() : index;
  }

  private look(): Surroundings {
    return new Surroundings(this.host, this.open, () => this.folders);
  }
}
