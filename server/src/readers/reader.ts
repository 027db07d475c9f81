import { pushTo } from "../collections";
import type { Loader, Lookup } from "../loaders/loader";
import type { Place } from "../syntax/edits";
import type { Command } from "./commands/command";

/** One thing in the project that loads env files: Next.js, a `dotenv.config()` call, one Compose service. */
export interface Reader {
  /** As its users call it. */
  readonly tool: string;
  /** A phrase that starts with a file's name, such as "vite.config.ts sets envDir". */
  readonly evidence: string;
  /** The call or setting that loads the files, where that is known. */
  readonly place?: Place | undefined;
  /** For a reader that a command line starts: every command that loads the files in this way. */
  readonly commands?: readonly Command[] | undefined;
  /** A library that does nothing until it is called, and then puts the keys into the process environment. */
  readonly fillsWhenCalled?: boolean;
  /** Absent for a tool that has no model. */
  readonly loader: Loader | undefined;
  /** For a tool that brings its own copy of the library: its npm package, and the model before each version of that. */
  readonly bundledBy?: {
    readonly name: string;
    readonly models: readonly (readonly [before: string, loader: Loader])[];
  };
  /** It reads the calls and literals of @env-spec, such as `fallback($A, x)` and `[a, b]`. */
  readonly readsEnvSpec?: boolean;
  /** How its version was chosen, where that is worth saying. */
  readonly versionNote?: string | undefined;
  readonly role: Role;
  /** The folder of the code that gets the values. */
  readonly folder: string;
  readonly stacks: readonly Stack[];
  /** What it loads in a mode that has no stack, if it takes any word for a mode. */
  readonly otherModes?: readonly string[] | undefined;
  /** Nothing in the project says how it is used, so it may be loaded with any layer. */
  readonly isOrderAssumed?: boolean;
  /** Which files of a stack a reference sees, beside its own. With `merged`, all are expanded as one. */
  readonly sees: "own" | "higher" | "lower" | "merged";
  /** Files outside the stack that references see too, the winner first. */
  readonly alsoSees?: readonly string[];
  /** What is set before it reads its files. A reference takes that before a key of the file itself. */
  readonly presets?: Presets | undefined;
  /** The keys without which it stops. */
  readonly neededKeys?: ReadonlyMap<string, NeededKey>;
  /** The files without which it stops, and which do not exist. */
  readonly missingFiles?: readonly MissingFile[];
  /** Absent if it takes every key. */
  readonly takes?: KeyFilter | undefined;
  /** Keys that start so are shipped to a browser or an app. */
  readonly publicPrefixes?: readonly string[];
  /** For a tool that only builds for the browser: the keys that it uses where a server loads the file too. */
  readonly takesBesideServer?: KeyFilter | undefined;
  /** The function with which its programs read a key, if that turns `true` and `false` into booleans. */
  readonly booleanReader?: string;
  /** Keys for which the tool writes a random default into a `.env` that is meant to be committed. */
  readonly generatedKeys?: readonly string[];
  /** Prefixes of the keys that the tool reads itself, so that the project's code need not name them. */
  readonly ownPrefixes?: readonly string[];
  /** It gives the values to the one object that asks for them, and puts nothing into the process environment. */
  readonly keepsValuesToItself?: boolean;
  /** Who wins where the process environment has a key too. */
  readonly winner: "process" | "file";
  /** Set for readers in one process, where the first to load a file decides the values. */
  readonly runtime?: Runtime | undefined;
  readonly container?: Container;
}

/**
 * - `framework` loads the files before the program's own code runs: Next.js, `node --env-file` in a start script.
 * - `library` is a call in the program's code.
 * - `presumed` is a library that is a dependency, with no call found.
 * - `container` hands the whole file to a program that may read any key.
 * - `helper` works beside the program: a migration tool, a script, Compose's `${...}`.
 */
export type Role = "framework" | "library" | "presumed" | "container" | "helper";

export interface Runtime {
  readonly name: string;
  /** It loads the files and then starts the program, so a library in that program finds every key set. */
  readonly launches?: boolean;
  /** For a library: the keys that the calling file names, which it takes even where a framework loads the file too. */
  readonly ownKeys?: ReadonlySet<string>;
}

export interface Stack {
  /** Absent for a reader that has no modes. The first stack is the one that a developer runs. */
  readonly mode?: string | undefined;
  /** Absolute paths, the winner first. They need not exist. */
  readonly files: readonly string[];
}

export interface Presets {
  /** Some of `alsoSees`, the winner first. They beat `variables`. */
  readonly files: readonly string[];
  readonly variables: ReadonlyMap<string, Preset>;
}

/** A variable that a configuration file sets. */
export interface Preset {
  readonly written: string;
  /** The keys of `Presets.files` that it is built from. */
  readonly references: readonly string[];
  readonly valueIn: (files: Lookup) => string;
}

export interface NeededKey {
  /** The label of the file that asks for it. */
  readonly by: string;
  readonly mayBeEmpty: boolean;
}

export interface MissingFile {
  readonly path: string;
  /** As it is named, with no variable filled in. */
  readonly written: string;
  /** The label of the file that names it. */
  readonly by: string;
  /** The env file that shows the finding. */
  readonly reportedIn: string;
}

export interface KeyFilter {
  /** Follows "takes", as in "keys that start with VITE_". */
  readonly description: string;
  readonly test: (key: string) => boolean;
}

/** What a Compose file says round a service that has an `env_file`. */
export interface Container {
  readonly service: string;
  /** As in `Neighbour`. */
  readonly image: string;
  /** The path of the Compose file. */
  readonly composeFile: string;
  /** Keys that the service's `environment` sets, which beats its `env_file`. Not those that only hand on the file's value. */
  readonly overrides: ReadonlySet<string>;
  /** Every name under `environment`. A rename edits those lines, so the image keeps its name for the key. */
  readonly listed: ReadonlySet<string>;
  /** Names that the Compose file needs for `${...}`, with no default. Only `alsoSees` can supply them. */
  readonly interpolated: ReadonlySet<string>;
  /** Names that the `ports` of any service refer to. An address there is one of the host's. */
  readonly inPorts: ReadonlySet<string>;
  /** The other services that it reaches by name. Empty if it shares the host's network or another service's. */
  readonly neighbours: readonly Neighbour[];
}

export interface Neighbour {
  readonly service: string;
  /** Without its registry and tag; empty if it is built. */
  readonly image: string;
}

export function isProgram({ role }: Reader): boolean {
  return role === "framework" || role === "library" || role === "presumed";
}

const FILES = new WeakMap<Reader["stacks"], ReadonlyMap<string, readonly Stack[]>>();

/** Every file that it loads, with the stacks that have it. */
export function filesOf({ stacks }: Reader): ReadonlyMap<string, readonly Stack[]> {
  const known = FILES.get(stacks);
  if (known) return known;
  const files = new Map<string, Stack[]>();
  for (const stack of stacks) for (const path of new Set(stack.files)) pushTo(files, path, stack);
  FILES.set(stacks, files);
  return files;
}

/** Its stacks that have a file of one of these names, in their order. */
export function stacksWith(reader: Reader, names: readonly string[]): readonly Stack[] {
  const found = names.map((name) => filesOf(reader).get(name)).filter((stacks) => stacks !== undefined);
  if (found.length < 2) return found[0] ?? [];
  return reader.stacks.filter(({ files }) => files.some((path) => names.includes(path)));
}

export function withPrefixes(prefixes: readonly string[]): KeyFilter | undefined {
  if (prefixes.includes("")) return undefined;
  return {
    description: `keys that start with ${prefixes.join(" or ")}`,
    test: (key) => prefixes.some((prefix) => key.startsWith(prefix)),
  };
}

export function namedIn(name: string, keys: ReadonlySet<string>): KeyFilter {
  return { description: `the keys that ${name} names`, test: (key) => keys.has(key) };
}
