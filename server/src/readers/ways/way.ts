// A way is one means of starting the program that the project's files show. `fold.ts` follows a key along it.
import type { Code } from "../../code/code";
import type { Edit, Place } from "../../syntax/edits";
import type { Reader } from "../reader";
import type { Survey } from "../survey";

/** What a tool finds its ways in. */
export interface WayInputs {
  readonly survey: Survey;
  /** All the readers of the project. */
  readonly readers: readonly Reader[];
  /** Absent until the index is ready. */
  readonly code: Code | undefined;
  /** Whether a fresh checkout has the file. */
  readonly isCommitted: (path: string) => boolean;
}

export interface Way {
  /** As a user would say it: "npm start", "Compose service api". */
  readonly name: string;
  /** The script, service, task or job that starts the program. */
  readonly start: Place;
  /** Absent if it runs none of the project's code, as a published image does. */
  readonly program: WayProgram | undefined;
  /** It is probably for a server, whose own settings may give it the keys. */
  readonly expectsKeys?: boolean;
  /** In the order in which they happen. The environment starts empty. */
  readonly steps: readonly Step[];
}

export interface WayProgram {
  /** The folder of its package. */
  readonly folder: string;
  /** Whether a source file runs on this way. Without it, the program files of the package and its dependencies do. */
  readonly runs?: ((path: string) => boolean) | undefined;
  /** For a build, the keys that it fixes in its output. The others are read later, on a way of their own. */
  readonly needs?: ((key: string) => boolean) | undefined;
}

export type Step = Load | Skip | Assign | Filter | Unknown;

/** Env files are loaded. */
export interface Load {
  readonly kind: "load";
  readonly place: Place;
  /** A clause, such as "dotenv loads .env". */
  readonly text: string;
  /** The winner first. A template stands in for one that does not exist. */
  readonly files: readonly string[];
  /** For a tool that has modes: its files in a mode that the user asks about. */
  readonly filesInMode?: ((mode: string) => readonly string[] | undefined) | undefined;
  /** Who wins where the key is set already. */
  readonly winner: Reader["winner"];
  readonly takes?: ((key: string) => boolean) | undefined;
}

/** Env files that one might expect here are not loaded: they are kept out of an image, or loaded too late. */
export interface Skip {
  readonly kind: "skip";
  readonly files: readonly string[];
  readonly takes?: ((key: string) => boolean) | undefined;
  readonly obstacle: Obstacle;
}

/** Keys are set, passed on or renamed: Compose's `environment`, `ENV`, `KEY=x` before a command. */
export interface Assign {
  readonly kind: "assign";
  /** A clause about one of them, such as "the service's environment passes it on". */
  readonly text: string;
  readonly variables: ReadonlyMap<string, Assignment>;
  /** Where `uses` are looked up. Without it, among what the steps before have set. */
  readonly scope?: readonly Step[] | undefined;
  /** It leaves alone a key that is set already, as the default of an `ARG` does. */
  readonly isDefault?: boolean;
}

export interface Assignment {
  /** Of its name. */
  readonly place: Place;
  /** The keys that its value is made of: none for a fixed value, and its own name if it passes that on. */
  readonly uses: readonly string[];
  /** What it gives where its own name is not set in the scope. The default is `unset`. */
  readonly otherwise?: "unset" | "empty" | "default" | "stops" | undefined;
  /** What to say where it beats an env file's line. */
  readonly obstacle?: Obstacle | undefined;
}

/** Only some keys get past: Turborepo's strict mode, or a stage's `ARG`s. */
export interface Filter {
  readonly kind: "filter";
  /** A clause about a key that gets past, such as "turbo.json lists it". */
  readonly text: string;
  /** The place that lets the key through, if one does. */
  readonly passes: (key: string) => Place | undefined;
  readonly obstacle: Obstacle;
}

/** Something that the files do not show. After it, a key is never said to be lost, unless a later step drops it. */
export interface Unknown {
  readonly kind: "unknown";
  readonly place: Place;
  /** A clause, such as "it extends a file that is not in the project". */
  readonly text: string;
  /** Without it, every key. */
  readonly takes?: ((key: string) => boolean) | undefined;
  /** It may also take away a key that is set. Otherwise it can only supply one. */
  readonly mayDrop?: boolean;
}

/** Why a step loses a key, and what to do. No text here may hold a value. */
export interface Obstacle {
  /** The kind of fault, by which a rule picks the obstacles that it reports. */
  readonly cause: string;
  /** Where the user can mend it. */
  readonly place: Place;
  /** A clause that calls the key "it", such as "it is not in the service's environment". */
  readonly text: string;
  /** A sentence. */
  readonly advice?: ((key: string) => string) | undefined;
  /** Nothing where no fix is plain. */
  readonly repair?: ((keys: readonly string[]) => Repair | undefined) | undefined;
  /** The read that gets nothing, where other reads of the key do get it. */
  readonly readOf?: ((key: string) => Place | undefined) | undefined;
  /** Such a loss shows in hover and `explain`, and gives no finding. */
  readonly isDeliberate?: ((key: string) => boolean) | undefined;
}

/** Edits of one configuration or source file. */
export interface FileEdits {
  readonly path: string;
  readonly edits: readonly Edit[];
}

/** How many keys a repair's title names. */
export const MOST_IN_TITLE = 3;

/** Its own file is created if it is not there. */
export interface Repair extends FileEdits {
  readonly title: string;
  /** Of other files, where the fix takes more than one. */
  readonly also?: readonly FileEdits[];
}
