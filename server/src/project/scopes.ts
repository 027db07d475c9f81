// Where env files lie among the folders of a project, whoever reads them.
import { isDeclaredIn } from "../document/declarations";
import { manifestsIn } from "../packages/package";
import { query, QueryMap, sameList } from "../query";
import { isTemplate } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { childOf, folderOf, isWithin, nameOf } from "../workspace/paths";

/** Folders that hold env files for the package round them. */
const HOLDS_ENV_FILES = /^\.?(?:envs?|config|docker|deploy|devcontainer|local|production)$/;
const MAX_HOLDER_DEPTH = 2;

/** A scope is the folder that an env file belongs to: its own, or the one round a folder such as `config`. */
export class Scopes {
  private readonly envFiles = new QueryMap(
    (scope) => this.pathsIn(scope, 0).sort((a, b) => Number(isTemplate(a)) - Number(isTemplate(b))),
    sameList,
  );
  private readonly scopesFrom = new QueryMap((start) => {
    const scopes = this.foldersFrom(start).map((folder) => this.of(childOf(folder, ".env")));
    return [...new Set(scopes)].filter((scope) => this.envFilesOf(scope).length > 0);
  }, sameList);

  constructor(
    private readonly files: Files,
    private readonly root: string,
  ) {}

  of(envPath: string): string {
    let scope = folderOf(envPath);
    for (let depth = 0; depth < MAX_HOLDER_DEPTH && scope !== this.root && this.isHolder(scope); depth++) {
      scope = folderOf(scope);
    }
    return scope;
  }

  /** Templates last. */
  envFilesOf(scope: string): readonly string[] {
    return this.envFiles.get(scope);
  }

  /** The scopes round a file that have env files, the nearest first. */
  above(path: string): readonly string[] {
    return this.scopesFrom.get(folderOf(path));
  }

  /** Whether one of its env files sets the key, or has it commented out. */
  declares(scope: string, key: string): boolean {
    return this.envFilesOf(scope).some((path) => declaresKey(this.files, path, key));
  }

  private foldersFrom(start: string): string[] {
    return this.files.upFrom(start).filter((folder) => isWithin(folder, this.root));
  }

  private isHolder(folder: string): boolean {
    return HOLDS_ENV_FILES.test(nameOf(folder)) && manifestsIn(this.files, folder).length === 0;
  }

  private pathsIn(folder: string, depth: number): string[] {
    const entries = depth < MAX_HOLDER_DEPTH ? [...this.files.list(folder).values()] : [];
    const subfolders = entries.filter(({ kind }) => kind === "folder").map(({ name }) => childOf(folder, name));
    const holders = subfolders.filter((each) => this.isHolder(each));
    return [...this.files.envFilesIn(folder), ...holders.flatMap((each) => this.pathsIn(each, depth + 1))];
  }
}

/** A query for each key, so that a keystroke in the file outdates only what rests on the key that was typed. */
const keysDeclaredBy = query(
  (files: Files, envPath: string) =>
    new QueryMap((key) => {
      const document = files.document(envPath);
      return document !== undefined && isDeclaredIn(document, key);
    }),
);

export function declaresKey(files: Files, envPath: string, key: string): boolean {
  return keysDeclaredBy(files, envPath).get(key);
}
