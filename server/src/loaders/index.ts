import { BOM } from "../syntax/characters";
import { Pieces } from "../syntax/pieces";
import { bash } from "./bash";
import { compose } from "./compose";
import { docker } from "./docker";
import { dotenv } from "./dotenv";
import { dotenvExpand } from "./dotenv-expand";
import { go } from "./go";
import { EMPTY_ENVIRONMENT, type Chunk, type Failure, type Loader, type Lookup, type Reading } from "./loader";
import { next } from "./next";
import { node } from "./node";
import { php } from "./php";
import { python } from "./python";
import { ruby } from "./ruby";
import { vite } from "./vite";

export const LOADERS: readonly Loader[] = [
  dotenv,
  dotenvExpand,
  node,
  vite,
  next,
  python,
  compose,
  docker,
  bash,
  php,
  ruby,
  go,
];

/** The common loaders, which stand in when a file's own is not known. */
export const FALLBACK_LOADERS: readonly Loader[] = [dotenv, dotenvExpand, python, compose];

/** For the commands that need one loader, when a file's own is not known. */
export const DEFAULT_LOADER: Loader = dotenv;

export const LOADER_IDS: string = LOADERS.map((loader) => loader.id).join(", ");

const COPIED_KEYS = LOADERS.flatMap((loader) => loader.copiedKeys);

export function findLoader(id: string): Loader | undefined {
  return LOADERS.find((loader) => loader.id === id);
}

/** Passes over ids that name no loader. */
export function loadersNamed(ids: readonly string[]): Loader[] {
  return [...new Set(ids)].flatMap((id) => findLoader(id) ?? []);
}

/** If some loader adds `key` by itself, the key whose value it has. */
export function originalOf(key: string): string | undefined {
  return COPIED_KEYS.find(({ copy }) => copy === key)?.original;
}

export function scanText(loader: Loader, text: string): readonly Chunk[] {
  return Pieces.scan(loader.scan, loader.skipsBom && text.startsWith(BOM) ? text.slice(1) : text).items;
}

/** What the loader gets from a whole file. */
export function readText(loader: Loader, text: string, environment: Lookup = EMPTY_ENVIRONMENT): Reading {
  return loader.evaluate(scanText(loader, text), environment);
}

export function firstFailure(reading: Reading): Failure | undefined {
  const [first] = reading.failures.values();
  return first;
}

const FAILURE_VERBS: Readonly<Record<Failure["kind"], string>> = {
  rejects: "rejects the file",
  "needs-variable": "rejects the file",
  crashes: "crashes",
  hangs: "hangs",
  "exceeds-limit": "cannot be modelled here",
};

/** To follow the loader's name. */
export function describeFailure(failure: Failure): string {
  return `${FAILURE_VERBS[failure.kind]}: ${failure.reason}`;
}
