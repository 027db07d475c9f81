// How far the values of one env file get in a project.
import { pushTo } from "../collections";
import { hasImports, importedFromOutside } from "../packages/imports";
import { composeProjectsAndIncluded } from "../readers/compose/projects";
import { isProgram, type Reader } from "../readers/reader";
import type { Survey } from "../readers/survey";
import { layerOf } from "../workspace/file-names";
import { ancestorsOf, folderOf, isWithin, joinPath } from "../workspace/paths";
import type { Evidence } from "./evidence";
import type { Scopes } from "./scopes";

interface Area {
  /** Absent if every key gets there. */
  readonly keys?: ReadonlySet<string> | undefined;
}

/** A service that runs a published image says nothing about the project's own code. */
function runsOwnCode(reader: Reader): boolean {
  return isProgram(reader) || reader.container?.image === "";
}

/** A reader's evidence starts with a file's name, which may have spaces in it. */
function filesNamedBy({ root, files }: Survey, { evidence }: Reader): string[] {
  const beginnings = Array.from(evidence.matchAll(/ /g), ({ index }) => joinPath(root, evidence.slice(0, index)));
  return beginnings.filter((path) => files.kindOf(path) === "file");
}

export class Reach {
  /** A linked file has one for each of its names. */
  readonly homes: readonly string[];
  /** The scripts and Compose files that load it. */
  private readonly loadingFiles = new Set<string>();
  /** By folder. */
  private readonly areas = new Map<string, Area[]>();
  /** Those of the areas, and the homes. */
  private readonly folders: readonly string[];
  private readonly isProgramKnown: boolean;
  private readonly hasUsualPlace: boolean;

  constructor(
    path: string,
    private readonly evidence: Evidence,
    private readonly scopes: Scopes,
  ) {
    const { survey } = evidence;
    const names = [path, ...survey.files.targetsOf(path).slice(0, 1)].flatMap(evidence.namesOf);
    const readers = evidence.readers.of(names);
    this.homes = [...new Set(names.map((name) => scopes.of(name)))];
    this.isProgramKnown = readers.some(runsOwnCode);
    this.hasUsualPlace = names.some((name) => layerOf(name) && this.homes.includes(folderOf(name)));
    for (const reader of readers) {
      if (runsOwnCode(reader) || !(reader.takes ?? reader.container)) this.add(reader.folder);
      if (!reader.container) for (const file of filesNamedBy(survey, reader)) this.loadingFiles.add(file);
    }
    if (!this.isProgramKnown) for (const home of this.homes) this.add(home);
    for (const { envFiles, sources, services, references } of composeProjectsAndIncluded(survey)) {
      if (!envFiles.some((each) => names.includes(each))) continue;
      for (const file of sources) this.loadingFiles.add(file);
      const keys = new Set(references.map(({ name }) => name));
      for (const folder of new Set(services.flatMap(({ build }) => build?.context ?? []))) this.add(folder, keys);
    }
    this.folders = [...new Set([...this.areas.keys(), ...this.homes])];
  }

  /** Apart from imports, it gets to no source file but these and those within them. */
  get places(): ReadonlySet<string> {
    return new Set([...this.loadingFiles, ...this.folders]);
  }

  isLoadedBy(path: string): boolean {
    return this.loadingFiles.has(path);
  }

  /** False if it surely gets to no key of the source file. It is quick, as most files are those of other packages. */
  mayGetTo(path: string): boolean {
    const isNear = this.isLoadedBy(path) || this.folders.some((folder) => isWithin(path, folder));
    return isNear || this.isImported(path, this.areas.keys());
  }

  /** The innermost folder round a source file that the values get to. With a key, that key's value. */
  folderRound(path: string, key?: string): string | undefined {
    const getsTo = (folder: string): boolean =>
      this.areas.get(folder)?.some(({ keys }) => key === undefined || !keys || keys.has(key)) === true;
    const innermost = ancestorsOf(path).find(
      (folder) => getsTo(folder) || (this.homes.includes(folder) && this.isAtHome(path, folder)),
    );
    return innermost ?? (this.isImported(path, [...this.areas.keys()].filter(getsTo)) ? folderOf(path) : undefined);
  }

  /** Through a relative path, an alias or go.work, code can import a file of a package that no manifest lists. */
  private isImported(path: string, folders: Iterable<string>): boolean {
    if (!hasImports(path)) return false;
    for (const folder of folders) if (importedFromOutside(this.evidence.survey.packages, folder).has(path)) return true;
    return false;
  }

  private add(folder: string, keys?: ReadonlySet<string>): void {
    for (const each of [folder, ...this.evidence.survey.packages.dependenciesOf(folder)]) {
      if (!this.areas.get(each)?.some((area) => !area.keys)) pushTo(this.areas, each, { keys });
    }
  }

  /** Beside its readers' code, it serves the loose files round it, and a shared `.env` the packages with no other source. */
  private isAtHome(path: string, home: string): boolean {
    const own = this.evidence.survey.packages.folderRound(folderOf(path));
    if (own === undefined || isWithin(home, own)) return true;
    if (!this.hasUsualPlace || this.scopes.envFilesOf(own).length > 0) return false;
    return !this.evidence.readers.all.some(({ role, folder }) => role === "framework" && folder === own);
  }
}
