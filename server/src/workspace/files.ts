import { addNew, pushTo } from "../collections";
import { EnvDocument, limitExceededBy, TOO_LARGE } from "../document/document";
import { LIMITS } from "../limits";
import { asUtf8, decode, textOf, type Decoded } from "./encoding";
import { isEnvFile, isTemplate, targetsByName, templateRank } from "./file-names";
import type { FolderEntry, Host, Skimmed, Unreadable } from "./host";
import { listingOf, spelledAsListed } from "./letter-case";
import { ancestorsOf, childOf, folderOf, isOnDisk, joinPath, nameOf } from "./paths";

/** An env file as it is on disk. */
export interface Stored extends Decoded {
  readonly bytes: Uint8Array;
}

/** Remembers what a function returns for each key. */
export class Memo<T> {
  private readonly results = new Map<string, T>();

  constructor(private readonly compute: (key: string) => T) {}

  has(key: string): boolean {
    return this.results.has(key);
  }

  get(key: string): T {
    const known = this.results.get(key);
    if (known !== undefined || this.results.has(key)) return known as T;
    const result = this.compute(key);
    this.results.set(key, result);
    return result;
  }
}

/** Remembers what a function returns for each folder, in each view of the disk. */
export function perFolder<T>(compute: (files: Files, folder: string) => T): (files: Files, folder: string) => T {
  const views = new WeakMap<Files, Memo<T>>();
  return (files, folder) => {
    const results = views.get(files) ?? new Memo((each) => compute(files, each));
    views.set(files, results);
    return results.get(folder);
  };
}

/** The text of documents that are open in the editor, which counts in place of what is on disk. */
export interface OpenDocuments {
  readonly env: Map<string, EnvDocument>;
  readonly other: Map<string, { getText(): string }>;
}

export function skimmedOf(text: string): Skimmed {
  return { bytes: new TextEncoder().encode(text), text: () => text };
}

/** A view of the disk that reads everything once. When the disk changes, the project makes a new one. */
export class Files {
  private noted: Set<string> | undefined;
  private readonly entries = new Memo((folder) => this.host.list(folder));
  /** For a walk that shares its listings with everything else. */
  readonly remembered: Pick<Host, "list"> = { list: (folder) => this.entries.get(folder) };
  private readonly listings = new Memo((folder) => {
    const entries = this.entries.get(folder);
    return listingOf("reason" in entries ? [] : entries, this.host.ignoresCase);
  });
  /** Opening or closing a document brings a new view too. */
  private readonly envFiles = new Memo((folder) => {
    const stored = this.filesIn(folder, (name) => isEnvFile(childOf(folder, name)));
    const unsaved = [...this.open.env.keys()].filter(
      (path) => isOnDisk(path) && folderOf(path) === folder && isEnvFile(path),
    );
    return [...new Set([...stored, ...unsaved])].sort();
  });
  private readonly templates = new Memo((folder) => {
    const byTarget = new Map<string, string[]>();
    const templates = this.envFilesIn(folder).filter(isTemplate);
    for (const template of templates.sort((a, b) => templateRank(a) - templateRank(b)))
      for (const target of this.targetsOf(template)) pushTo(byTarget, this.spelled(target), template);
    return byTarget;
  });
  private readonly repositories = new Memo((folder) => ancestorsOf(folder).find((each) => this.list(each).has(".git")));
  private readonly texts = new Memo((path) => this.readText(path));
  private readonly parsings = new Memo(() => new Map<unknown, { text: string; result: unknown }>());
  private readonly storedFiles = new Memo((path): Stored | Unreadable => {
    const bytes = this.host.read(path, LIMITS.fileBytes);
    if ("reason" in bytes) return bytes.isTooLarge ? { ...bytes, reason: TOO_LARGE } : bytes;
    const decoded = decode(bytes);
    const reason = limitExceededBy(decoded.text);
    return reason === undefined ? { ...decoded, bytes } : { reason, isTooLarge: true };
  });
  private readonly documents = new Memo((path) => {
    const stored = this.stored(path);
    return "reason" in stored ? undefined : EnvDocument.of(stored.text);
  });

  constructor(
    readonly host: Host,
    readonly open: OpenDocuments,
  ) {}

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

  exists(path: string): boolean {
    return this.list(folderOf(path)).has(nameOf(path));
  }

  isLink(path: string): boolean {
    return this.list(folderOf(path)).get(nameOf(path))?.isLink === true;
  }

  /** Where a symbolic link leads. Links among the folders above it are left as they are, as an editor leaves them. */
  realPath(path: string): string {
    const passed = new Set<string>();
    let current = path;
    while (this.isLink(current) && addNew(passed, current))
      current = this.spelled(
        joinPath(folderOf(current), this.list(folderOf(current)).get(nameOf(current))?.target ?? nameOf(current)),
      );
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
    const bytes = this.host.read(path, LIMITS.indexedFileBytes);
    return "reason" in bytes || !bytes.includes(0) ? text : asUtf8(bytes).replace(/^\uFEFF/, "");
  }

  /** Adds to `paths` the files that `readText` is asked for meanwhile. */
  noting<T>(paths: Set<string>, ask: () => T): T {
    const outer = this.noted;
    this.noted = paths;
    try {
      return ask();
    } finally {
      this.noted = outer;
    }
  }

  /** Not remembered: for the many files that are read only once. */
  readText(written: string): string | undefined {
    const path = this.spelled(written);
    this.noted?.add(path);
    const open = this.open.other.get(path);
    if (open) return open.getText();
    const bytes = this.host.read(path, LIMITS.indexedFileBytes);
    return "reason" in bytes ? undefined : textOf(bytes);
  }

  /** Like `readText` for a file in a listing, and much faster, but good only for finding ASCII. */
  skim(path: string): Skimmed | undefined {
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
    return "reason" in now || now.length !== before.bytes.length || now.some((byte, at) => byte !== before.bytes[at]);
  }

  document(path: string): EnvDocument | undefined {
    return this.open.env.get(path) ?? this.documents.get(path);
  }
}
