// The env files that belong together. All their contexts share one group, so a thousand layers are listed once.
import type { EnvDocument, EnvFile } from "../document/document";
import { filesOf, type Reader } from "../readers/reader";
import { layerOf } from "../workspace/file-names";
import { Memo, type Files } from "../workspace/files";
import { childOf, folderOf } from "../workspace/paths";
import type { Evidence } from "./evidence";

type FileTest = (file: EnvFile) => boolean;

class FileGroup {
  readonly passing = new WeakMap<FileTest, readonly EnvFile[]>();
  readonly byPath = new Map<string, EnvFile>();
  readonly setting = new Memo((key) => [...this.byPath.values()].filter(({ document }) => document.keys.last.has(key)));
  readonly referring = new Memo((key) =>
    [...this.byPath.values()].filter(({ document }) => document.keys.dependents.has(key)),
  );

  constructor(files: Files, paths: readonly string[]) {
    for (const path of new Set(paths)) {
      const document = files.document(path);
      if (document) this.byPath.set(path, { path, document });
    }
  }
}

/** A group without one file, whose text may have moved on since. */
export class OtherFiles {
  private listed: readonly EnvFile[] | undefined;

  constructor(
    private readonly group: FileGroup,
    private readonly ownNames: readonly string[],
  ) {}

  /** Prefer the other members where this would be asked for every file. */
  get all(): readonly EnvFile[] {
    return (this.listed ??= [...this.group.byPath.values()].filter(this.isOther));
  }

  get(path: string): EnvFile | undefined {
    return this.ownNames.includes(path) ? undefined : this.group.byPath.get(path);
  }

  has(path: string): boolean {
    return this.get(path) !== undefined;
  }

  firstSetting(key: string): EnvFile | undefined {
    return this.group.setting.get(key).find(this.isOther);
  }

  /** The whole group is tested once for each function. */
  where(test: FileTest): EnvFile[] {
    const { passing, byPath } = this.group;
    const found = passing.get(test) ?? [...byPath.values()].filter(test);
    passing.set(test, found);
    return found.filter(this.isOther);
  }

  someRefersTo(key: string): boolean {
    return this.group.referring.get(key).some(this.isOther);
  }

  private readonly isOther = ({ path }: EnvFile): boolean => !this.ownNames.includes(path);
}

/** Only an open document changes within one view of the disk. */
export function isCurrent(
  open: ReadonlyMap<string, EnvDocument>,
  fileAt: (path: string) => EnvFile | undefined,
): boolean {
  for (const [path, document] of open) if ((fileAt(path)?.document ?? document) !== document) return false;
  return true;
}

/** What a group is made of. */
interface Makeup {
  /** All their layers belong to it. */
  readonly folders: readonly string[];
  /** So do all the files that these load or see. */
  readonly readers: readonly Reader[];
  readonly paths: readonly string[];
  readonly hasTemplates: boolean;
}

function withTemplates(members: readonly string[], files: Files): string[] {
  const known = new Set(members);
  const hasLayers = members.some(layerOf);
  const isMember = (path: string): boolean =>
    known.has(files.spelled(path)) || (hasLayers && layerOf(path) !== undefined);
  const beside = [...new Set(members.map(folderOf))].flatMap((folder) => files.envFilesIn(folder));
  return [...members, ...beside.filter((path) => files.targetsOf(path).some(isMember))];
}

function membersOf({ folders, readers, paths, hasTemplates }: Makeup, files: Files): string[] {
  const members = [
    ...folders.flatMap((folder) => files.envFilesIn(folder).filter(layerOf)),
    ...readers.flatMap((reader) => [...filesOf(reader).keys(), ...(reader.alsoSees ?? [])]),
    ...paths,
  ];
  return hasTemplates
    ? withTemplates([...members, ...folders.map((folder) => childOf(folder, ".env"))], files)
    : members;
}

class Groups {
  private readonly byId = new Map<string, FileGroup>();
  private readonly numbers = new Map<Reader["stacks"], number>();

  of(makeup: Makeup, files: Files): FileGroup {
    const id = JSON.stringify({ ...makeup, readers: makeup.readers.map((reader) => this.idOf(reader)) });
    const known = this.byId.get(id);
    if (known && isCurrent(files.open.env, (path) => known.byPath.get(path))) return known;
    const group = new FileGroup(files, membersOf(makeup, files));
    this.byId.set(id, group);
    return group;
  }

  /** A reader is copied for each file that it takes only some keys of, but keeps its stacks. */
  private idOf({ stacks, alsoSees }: Reader): unknown {
    if (!this.numbers.has(stacks)) this.numbers.set(stacks, this.numbers.size);
    return [this.numbers.get(stacks), alsoSees];
  }
}

const GROUPS = new WeakMap<Evidence, Groups>();

/** A document that is not on disk has no evidence, and stands alone. */
function groupOf(makeup: Makeup, files: Files, evidence: Evidence | undefined): FileGroup {
  if (!evidence) return new FileGroup(files, []);
  const groups = GROUPS.get(evidence) ?? new Groups();
  GROUPS.set(evidence, groups);
  return groups.of(makeup, files);
}

function layersOf(path: string, names: readonly string[], readers: readonly Reader[]): Makeup {
  return {
    folders: names.some(layerOf) ? [folderOf(path)] : [],
    readers: readers.filter((reader) => names.some((name) => filesOf(reader).has(name))),
    paths: [],
    hasTemplates: false,
  };
}

/**
 * The other files of a file's `.env.*` family, and those that a reader loads with it. A template is read by whoever
 * reads the file that it stands for, but is loaded with nothing.
 */
export function othersOf(
  path: string,
  files: Files,
  evidence: Evidence | undefined,
  readers: readonly Reader[],
): OtherFiles {
  const names = evidence?.namesOf(path) ?? [path];
  return new OtherFiles(groupOf(layersOf(path, names, readers), files, evidence), names);
}

/** `names` are the file's own, and those of the file that it stands for. */
export function relativesOf(
  path: string,
  names: readonly string[],
  files: Files,
  evidence: Evidence | undefined,
  readers: readonly Reader[],
): OtherFiles {
  const layers = layersOf(path, names, readers);
  const isLayer = (name: string): boolean =>
    (layerOf(name) !== undefined && layers.folders.includes(folderOf(name))) ||
    layers.readers.some((reader) => filesOf(reader).has(name));
  // Naming a file that is a member anyway would give it a group of its own.
  const paths = names.filter((name) => !isLayer(name) && !files.targetsOf(name).some(isLayer));
  return new OtherFiles(groupOf({ ...layers, paths, hasTemplates: true }, files, evidence), [path]);
}
