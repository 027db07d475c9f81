import type { Loader } from "../loaders/loader";
import { CodeIndex } from "../code";
import { NO_SETTINGS, type Settings } from "../workspace/config";
import { contextOf, relatedFiles, type Context, type Surroundings } from "./context";
import { Detector } from "../readers";
import type { EnvDocument } from "../document/document";
import { Files, type OpenDocuments } from "../workspace/files";
import { GitIgnore } from "../workspace/gitignore";
import type { Host } from "../workspace/host";
import { folderOf, isOnDisk, isWithin, nameOf, uriOfPath } from "../workspace/paths";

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
  private surroundings: Surroundings;
  private readonly contexts = new Map<string, Context>();
  private readonly indexes = new Map<string, CodeIndex>();

  constructor(readonly host: Host) {
    this.surroundings = this.look();
  }

  get files(): Files {
    return this.surroundings.files;
  }

  /** The same object for as long as nothing in it has changed, so that results can be cached on it. */
  contextOf(path: string): Context {
    const cached = this.contexts.get(path);
    if (cached && relatedFiles(cached).every((file) => this.files.document(file.path) === file.document)) return cached;
    const context = contextOf(path, this.settingsOf(path), this.surroundings);
    this.contexts.set(path, context);
    return context;
  }

  uriOf(path: string): string {
    return this.uris.get(path) ?? uriOfPath(path);
  }

  configure(settingsOf: (path: string) => Settings): void {
    this.settingsOf = settingsOf;
    this.contexts.clear();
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
    for (const path of paths) {
      if (nameOf(path) !== ".gitignore") this.changedText(path);
      else for (const root of this.indexes.keys()) if (isWithin(path, root)) this.indexes.delete(root);
    }
  }

  /** Tells the index that a source file reads differently now. */
  changedText(path: string): void {
    for (const index of this.indexes.values()) index.markStale(path);
  }

  /** The top of the file's repository, or else the outermost known folder that holds it. */
  rootOf(path: string): string | undefined {
    if (!isOnDisk(path)) return undefined;
    const outermost = this.folders.filter((folder) => isWithin(path, folder)).sort((a, b) => a.length - b.length)[0];
    return this.files.repositoryOf(folderOf(path)) ?? outermost;
  }

  /** The index may not be built yet: see `isReady`. */
  indexOf(path: string): CodeIndex | undefined {
    const root = this.rootOf(path);
    return root === undefined ? undefined : this.indexAt(root);
  }

  /** The index that covers a folder. */
  indexAt(folder: string): CodeIndex {
    const root = this.files.repositoryOf(folder) ?? folder;
    const index = this.indexes.get(root) ?? new CodeIndex(root, () => this.surroundings);
    this.indexes.set(root, index);
    return this.indexesAtOnce ? index.finish() : index;
  }

  private look(): Surroundings {
    const files = new Files(this.host, this.open);
    return { files, detector: new Detector(files), gitIgnore: new GitIgnore(files) };
  }
}
