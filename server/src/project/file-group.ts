// The env files that belong together. All their contexts share one group, so a thousand layers are listed once.
import type { EnvFile } from "../document/document";
import { Query, query, QueryMap, untracked } from "../query";
import { filesOf, type Reader } from "../readers/reader";
import { layerOf } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { childOf, folderOf } from "../workspace/paths";
import type { Evidence } from "./evidence";

type FileTest = (file: EnvFile) => boolean;

class FileGroup {
  readonly passing = new WeakMap<FileTest, readonly EnvFile[]>();
  readonly byPath = new Map<string, EnvFile>();
  readonly setting = new QueryMap((key) =>
    [...this.byPath.values()].filter(({ document }) => document.keys.last.has(key)),
  );
  readonly referring = new QueryMap((key) =>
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

/** The members of a group. Unlike the group, it is not outdated by a keystroke in one of them. */
interface Membership {
  readonly open: readonly string[];
  readonly group: Query<FileGroup>;
}

function membershipOf(makeup: Makeup, files: Files): Membership {
  const paths = [...new Set(membersOf(makeup, files))];
  // This makes it depend on the closed ones.
  for (const path of paths) if (!files.isOpen(path)) files.document(path);
  return { open: paths.filter((path) => files.isOpen(path)), group: new Query(() => new FileGroup(files, paths)) };
}

class Groups {
  private readonly byId = new Map<string, Query<Membership>>();
  private readonly numbers = new Map<Reader["stacks"], number>();

  of(makeup: Makeup, files: Files): Membership {
    const id = JSON.stringify({ ...makeup, readers: makeup.readers.map((reader) => this.idOf(reader)) });
    const membership = this.byId.get(id) ?? new Query(() => membershipOf(makeup, files));
    this.byId.set(id, membership);
    return membership.get();
  }

  /** A reader is copied for each file that it takes only some keys of, but keeps its stacks. */
  private idOf({ stacks, alsoSees }: Reader): unknown {
    if (!this.numbers.has(stacks)) this.numbers.set(stacks, this.numbers.size);
    return [this.numbers.get(stacks), alsoSees];
  }
}

const groupsOf = query<Evidence, Groups>(() => new Groups());

/** The caller comes to depend on every member but the file itself, so that its own keystrokes leave its context alone. */
function groupWithout(own: readonly string[], makeup: Makeup, files: Files, evidence?: Evidence): OtherFiles {
  // A document that is not on disk has no evidence, and stands alone.
  if (!evidence) return new OtherFiles(new FileGroup(files, []), own);
  const { open, group } = groupsOf(evidence).of(makeup, files);
  for (const path of open) if (!own.includes(path)) files.document(path);
  return new OtherFiles(
    untracked(() => group.get()),
    own,
  );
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
  return groupWithout(names, layersOf(path, names, readers), files, evidence);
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
  return groupWithout([path], { ...layers, paths, hasTemplates: true }, files, evidence);
}
