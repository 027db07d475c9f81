// A Compose project as `docker compose config` would print it, but with the place of every entry.
import type { Place } from "../../syntax/edits";

/** What Compose is started with. */
export interface Invocation {
  /** A later file overrides an earlier one. */
  readonly files: readonly string[];
  /** Where relative paths start. */
  readonly folder: string;
  /** The files that fill in `${...}`, the winner first. They need not exist. */
  readonly envFiles: readonly string[];
}

export interface Project extends Invocation {
  /** With those of the included projects. */
  readonly services: readonly Service[];
  /** The names that it takes from `envFiles`. Those of an included project are in that project. */
  readonly references: readonly Reference[];
  /** `files`, and the files of the services that it extends. */
  readonly sources: readonly string[];
  /** At any depth. */
  readonly included: readonly Included[];
}

export interface Included extends Project {
  /** Its entry under `include`. */
  readonly place: Place;
}

export interface Service {
  readonly name: string;
  /** Its name, in the first file that has it. */
  readonly place: Place;
  readonly image: Setting | undefined;
  readonly build: Build | undefined;
  /** A list of words, or text that is still to be split. Absent where the image's counts. */
  readonly command: readonly string[] | string | undefined;
  readonly entrypoint: readonly string[] | string | undefined;
  /** Its `extends`, if the service that this names cannot be found. */
  readonly missingBase: Place | undefined;
  /** It beats `envFiles`. */
  readonly environment: ReadonlyMap<string, Variable>;
  /** A later file beats an earlier one. */
  readonly envFiles: readonly EnvFileEntry[];
  /** Its volumes, those that it borrows, its configs and secrets, and what `watch` syncs. */
  readonly mounts: readonly Mount[];
  /** Each as a whole, or in the long form its `host_ip`. */
  readonly ports: readonly Setting[];
  /** Empty if it shares the host's network or another service's. */
  readonly networks: readonly string[];
  /** If it has any, it starts only on request. */
  readonly profiles: readonly string[];
  /** All that its files list under `environment` and `build.args`, those that are replaced or reset included. */
  readonly writtenVariables: readonly Variable[];
}

export interface Setting {
  /** As written: `${...}` is not filled in. */
  readonly text: string;
  readonly place: Place;
}

export interface Build {
  readonly place: Place;
  /** Absent if it is remote, or depends on a variable that no env file sets. So are the paths below. */
  readonly context: string | undefined;
  /** Also absent if it is written inline. */
  readonly dockerfile: string | undefined;
  readonly target: Setting | undefined;
  readonly args: ReadonlyMap<string, Variable>;
}

/** An entry under `environment` or `build.args`. */
export interface Variable {
  readonly name: string;
  /** Of its name. For an entry that comes from an anchor, it is in the anchor. */
  readonly place: Place;
  /** Absent for a name alone, which takes the project's variable of that name. */
  readonly value: Setting | undefined;
  /** `KEY=value` in a list, or `KEY: value` in a mapping. */
  readonly style: "list" | "mapping";
}

/** The text and the place are those of its path. */
export interface EnvFileEntry extends Setting {
  readonly path: string | undefined;
  /** Compose stops if such a file is missing. */
  readonly isRequired: boolean;
  readonly isRaw: boolean;
}

export interface Mount {
  readonly place: Place;
  /** The file or folder on the host. Absent for a volume. */
  readonly source: string | undefined;
  /** In the container. */
  readonly target: string | undefined;
}

/** A use of one of the project's variables. The span is that of its name. */
export interface Reference extends Place {
  readonly name: string;
  /** Empty for `$KEY` and `${KEY}`, and absent for a name that stands alone, with no `$`. */
  readonly operator: "" | "-" | ":-" | "+" | ":+" | "?" | ":?" | undefined;
  /** It stands in another's default, and so may never be looked up. */
  readonly isNested: boolean;
}
