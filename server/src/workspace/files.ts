import { addNew, pushTo } from "../collections";
import { EnvDocument, limitExceededBy, TOO_LARGE } from "../document/document";
import { LIMITS } from "../limits";
import { QueryMap, sameJson, sameList, sameMapOfLists, Signal } from "../query";
import { asUtf8, decode, textOf, type Decoded } from "./encoding";
import { isEnvFile, isTemplate, targetsByName, templateRank } from "./file-names";
import type { FileKind, FolderEntry, Host, Skimmed, Unreadable } from "./host";
import { listingOf, spelledAsListed } from "./letter-case";
import { Links } from "./links";
import { PathSignals } from "./path-signals";
import { ancestorsOf, childOf, folderOf, isOnDisk, joinPath, nameOf } from "./paths";

/** An env file as it is on disk. */
export interface Stored extends Decoded {
  readonly bytes: Uint8Array;
}

/** The text of documents that are open in the editor, which counts in place of what is on disk. */
export interface OpenDocuments {
  readonly env: Map<string, EnvDocument>;
  readonly other: Map<string, { getText(): string }>;
}

export function skimmedOf(text: string): Skimmed {
  return { bytes: new TextEncoder().encode(text), text: () => text };
}

function sameStored(a: Stored | Unreadable, b: Stored | Unreadable): boolean {
  if ("reason" in a || "reason" in b) return "reason" in a && "reason" in b && a.reason === b.reason;
  return sameBytes(a.bytes, b.bytes);
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

/** The disk and the open documents, as inputs: a query that reads a path here runs again when that path changes. */
export class Files {
  private readonly signals: PathSignals;
  /** One for each open env file, which a keystroke changes. */
  private readonly typing = new Map<string, Signal>();
  private readonly keptTexts = new Map<string, string | undefined>();
  private readonly links = new Links();
  private readonly entries = new QueryMap((folder) => {
    this.signals.read(folder);
    const entries = this.host.list(folder);
    if (!("reason" in entries)) this.links.note(folder, entries);
    return entries;
  }, sameJson);
  /** For a walk that shares its listings with everything else. */
  readonly remembered: Pick<Host, "list"> = { list: (folder) => this.entries.get(folder) };
  private readonly listings = new QueryMap((folder) => {
    const entries = this.entries.get(folder);
    return listingOf("reason" in entries ? [] : entries, this.host.ignoresCase);
  });
  private readonly entryAt = new QueryMap((path) => this.list(folderOf(path)).get(nameOf(path)), sameJson);
  private readonly envFiles = new QueryMap((folder) => {
    // Opening or closing a document changes this signal too.
    this.signals.read(folder);
    const stored = this.filesIn(folder, (name) => isEnvFile(childOf(folder, name)));
    const unsaved = [...this.open.env.keys()].filter(
      (path) => isOnDisk(path) && folderOf(path) === folder && isEnvFile(path),
    );
    return [...new Set([...stored, ...unsaved])].sort();
  }, sameList);
  private readonly templates = new QueryMap((folder) => {
    const byTarget = new Map<string, string[]>();
    const templates = this.envFilesIn(folder).filter(isTemplate);
    for (const template of templates.sort((a, b) => templateRank(a) - templateRank(b)))
      for (const target of this.targetsOf(template)) pushTo(byTarget, this.spelled(target), template);
    return byTarget;
  }, sameMapOfLists);
  private readonly repositories = new QueryMap((folder) =>
    ancestorsOf(folder).find((each) => this.list(each).has(".git")),
  );
  private readonly texts = new QueryMap((path) => this.readText(path));
  private readonly parsings = new QueryMap(() => new Map<unknown, { text: string; result: unknown }>());
  private readonly storedFiles = new QueryMap((path): Stored | Unreadable => {
    const bytes = this.read(path, LIMITS.fileBytes);
    if ("reason" in bytes) return bytes.isTooLarge ? { ...bytes, reason: TOO_LARGE } : bytes;
    const decoded = decode(bytes);
    const reason = limitExceededBy(decoded.text);
    return reason === undefined ? { ...decoded, bytes } : { reason, isTooLarge: true };
  }, sameStored);
  private readonly openness = new QueryMap((path) => {
    this.signals.read(path);
    return this.open.env.has(path);
  });
  private readonly documents = new QueryMap((path) => {
    const stored = this.stored(path);
    return "reason" in stored ? undefined : EnvDocument.of(stored.text);
  });

  constructor(
    readonly host: Host,
    readonly open: OpenDocuments,
  ) {
    this.signals = new PathSignals(host.ignoresCase);
  }

  /** A file or folder was created, changed or deleted. Returns every path at which that shows. */
  changedOnDisk(path: string): string[] {
    const paths = this.links.pathsTo(path);
    for (const each of paths) {
      this.signals.changeTree(each);
      // The folders above may have come or gone with it, unreported.
      for (const folder of ancestorsOf(folderOf(each))) this.signals.change(folder);
    }
    return paths;
  }

  /** For changes that nobody has reported. What turns out to be as it was outdates nothing. */
  anythingChanged(): void {
    this.signals.changeAll();
  }

  /** An open source file has been edited. */
  changedText(path: string): void {
    this.signals.change(path);
  }

  /** With no document, closes it. */
  setOpenDocument(path: string, document: EnvDocument | undefined): void {
    const wasOpen = this.open.env.has(path);
    if (document) this.open.env.set(path, document);
    else this.open.env.delete(path);
    this.typing.get(path)?.change();
    if (!document) this.typing.delete(path);
    if (!wasOpen || !document) this.changedOnDisk(path);
  }

  list(folder: string): ReadonlyMap<string, FolderEntry> {
    return this.listings.get(folder);
  }

  /** The one spelling of a file's path. A path from an editor or from a file's text needs it before it is compared. */
  spelled(path: string): string {
    return this.host.ignoresCase ? spelledAsListed(path, (folder) => this.list(folder)) : path;
  }

  isAmong(path: string, paths: readonly string[]): boolean {
    const spelled = this.spelled(path);
    return paths.some((each) => this.spelled(each) === spelled);
  }

  /** The paths of the regular files in a folder whose names pass the test. */
  filesIn(folder: string, test: (name: string) => boolean): string[] {
    const names = [...this.list(folder).values()].filter((entry) => entry.kind === "file" && test(entry.name));
    return names.map((entry) => childOf(folder, entry.name)).sort();
  }

  envFilesIn(folder: string): readonly string[] {
    return this.envFiles.get(folder);
  }

  /** The files that a template may stand for, the likeliest first. `example.env` is also that of a lone `app.env`. */
  targetsOf(template: string): string[] {
    const named = targetsByName(template);
    if (!/^\w+\.env$/.test(nameOf(template)) || named.length === 0 || named.some((path) => this.exists(path)))
      return named;
    const app = childOf(folderOf(template), "app.env");
    return this.exists(app) && this.envFilesIn(folderOf(app)).every((path) => path === app || isTemplate(path))
      ? [app]
      : named;
  }

  /** The templates beside a file that may stand for it, the main one first. */
  templatesOf(path: string): readonly string[] {
    const spelled = this.spelled(path);
    return this.templates.get(folderOf(spelled)).get(spelled) ?? [];
  }

  kindOf(path: string): FileKind | undefined {
    return this.entryAt.get(path)?.kind;
  }

  exists(path: string): boolean {
    return this.entryAt.get(path) !== undefined;
  }

  isLink(path: string): boolean {
    return this.entryAt.get(path)?.isLink === true;
  }

  /** Where a symbolic link leads. Links among the folders above it are left as they are, as an editor leaves them. */
  realPath(path: string): string {
    const passed = new Set<string>();
    let current = path;
    while (this.isLink(current) && addNew(passed, current))
      current = this.spelled(joinPath(folderOf(current), this.entryAt.get(current)?.target ?? nameOf(current)));
    return current;
  }

  /** The nearest folder that holds `.git`. */
  repositoryOf(folder: string): string | undefined {
    return this.repositories.get(folder);
  }

  /** The folder and those above it, up to the top of its repository. */
  upFrom(folder: string): string[] {
    const folders = ancestorsOf(folder);
    const top = this.repositoryOf(folder);
    // With no repository to bound the search, it leaves out the root of the file system.
    return top === undefined
      ? folders.slice(0, Math.max(1, folders.length - 1))
      : folders.slice(0, folders.indexOf(top) + 1);
  }

  /** A manifest, script or configuration file. */
  text(path: string): string | undefined {
    return this.exists(path) ? this.texts.get(path) : undefined;
  }

  /** What `parse` makes of a file's text. It runs again only if the text has changed. */
  parsed<T>(path: string, text: string, parse: (text: string) => T): T {
    const known = this.parsings.get(path).get(parse);
    if (known?.text === text) return known.result as T;
    const result = parse(text);
    this.parsings.get(path).set(parse, { text, result });
    return result;
  }

  /** For a file of git's, which finds nothing in lines of UTF-16. */
  utf8Text(path: string): string | undefined {
    const text = this.text(path);
    if (text === undefined) return undefined;
    const bytes = this.read(path, LIMITS.indexedFileBytes);
    return "reason" in bytes || !bytes.includes(0) ? text : asUtf8(bytes).replace(/^\uFEFF/, "");
  }

  /** Not remembered, and not the editor's text. */
  read(path: string, maxBytes: number): Uint8Array | Unreadable {
    this.signals.read(path);
    return this.host.read(path, maxBytes);
  }

  /** Not remembered: for the many files that are read only once. */
  readText(written: string): string | undefined {
    const path = this.spelled(written);
    this.signals.read(path);
    const open = this.open.other.get(path);
    if (open) return open.getText();
    const bytes = this.host.read(path, LIMITS.indexedFileBytes);
    return "reason" in bytes ? undefined : textOf(bytes);
  }

  /** Like `readText`, for a text that many queries will hold on to. While it stays the same, they share one copy. */
  readSharedText(path: string): string | undefined {
    const text = this.readText(path);
    if (text !== this.keptTexts.get(path)) this.keptTexts.set(path, text);
    return this.keptTexts.get(path);
  }

  /** Like `readText` for a file in a listing, and much faster, but good only for finding ASCII. */
  skim(path: string): Skimmed | undefined {
    this.signals.read(path);
    return this.skimUntracked(path);
  }

  /** For the index, which hears of changes by itself. A signal for each of its files would be most of the heap. */
  skimUntracked(path: string): Skimmed | undefined {
    const open = this.open.other.get(path);
    if (open) return skimmedOf(open.getText());
    const skimmed = this.host.skim(path, LIMITS.indexedFileBytes);
    if (!skimmed?.bytes.includes(0)) return skimmed;
    const text = textOf(skimmed.bytes);
    return text === undefined ? undefined : skimmedOf(text);
  }

  stored(path: string): Stored | Unreadable {
    return isOnDisk(path) ? this.storedFiles.get(path) : { reason: "it is not on disk" };
  }

  /** Whether the disk now holds something else than `stored` gives. */
  hasChanged(path: string): boolean {
    const before = this.stored(path);
    if ("reason" in before) return false;
    const now = this.host.read(path, LIMITS.fileBytes);
    return "reason" in now || !sameBytes(now, before.bytes);
  }

  /** Whether it is an env file that the editor has open. */
  isOpen(path: string): boolean {
    return this.openness.get(path);
  }

  document(path: string): EnvDocument | undefined {
    if (!this.isOpen(path)) return this.documents.get(path);
    const signal = this.typing.get(path) ?? new Signal(true);
    this.typing.set(path, signal);
    signal.read();
    return this.open.env.get(path);
  }
}
