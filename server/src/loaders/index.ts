import { BOM } from "../syntax/characters";
import { Pieces } from "../syntax/pieces";
import { bash } from "./bash";
import { bun } from "./bun";
import { compose } from "./compose";
import { decouple } from "./decouple";
import { deno } from "./deno";
import { djangoEnviron } from "./django-environ";
import { docker } from "./docker";
import { dotenv, dotenv10 } from "./dotenv";
import { dotenvExpand, dotenvExpand10, dotenvExpand11, dotenvExpand5 } from "./dotenv-expand";
import { dotenvx } from "./dotenvx";
import { dotenvy } from "./dotenvy";
import { expo, expo54, expo55 } from "./expo";
import { go } from "./go";
import { gotenv } from "./gotenv";
import { EMPTY_ENVIRONMENT, type Chunk, type Failure, type Loader, type Lookup, type Reading } from "./loader";
import { make } from "./make";
import { next, next13 } from "./next";
import { node } from "./node";
import { nuxt, nuxt45 } from "./nuxt";
import { php } from "./php";
import { python, python122, python123 } from "./python";
import { ruby, ruby2 } from "./ruby";
import { symfony } from "./symfony";
import { systemd } from "./systemd";
import { task } from "./task";
import { nearestRelease, parseVersion, type Release } from "./versions";
import { vite, vite5, vite7 } from "./vite";
import { xargs } from "./xargs";

/** The libraries whose versions read differently, or may. */
export const RELEASES: ReadonlyMap<string, readonly Release[]> = new Map(
  Object.entries<readonly Release[]>({
    dotenv: [
      { model: dotenv10, nearestFrom: "0", alike: ["8.1", "13"] },
      { model: dotenv, nearestFrom: "15", alike: ["16"] },
    ],
    "dotenv-expand": [
      { model: dotenvExpand5, nearestFrom: "0", alike: ["5.1", "5"] },
      { model: dotenvExpand10, nearestFrom: "6", alike: ["10", "10"] },
      { model: dotenvExpand11, nearestFrom: "11", alike: ["11.0.6", "11"] },
      { model: dotenvExpand, nearestFrom: "12", alike: ["12", "13"] },
    ],
    vite: [
      { model: vite5, nearestFrom: "0", alike: ["5.1.4", "5"] },
      { model: vite7, nearestFrom: "6", alike: ["6.1", "7"] },
      { model: vite, nearestFrom: "8", alike: ["8"] },
    ],
    next: [
      { model: next13, nearestFrom: "0", alike: ["12", "13"] },
      { model: next, nearestFrom: "14", alike: ["14"] },
    ],
    nuxt: [
      { model: nuxt45, nearestFrom: "0", alike: ["3", "4.5"] },
      { model: nuxt, nearestFrom: "4.6", alike: ["4.6"] },
    ],
    expo: [
      { model: expo54, nearestFrom: "0", alike: ["54", "54"] },
      { model: expo55, nearestFrom: "55", alike: ["55", "55"] },
      { model: expo, nearestFrom: "56", alike: ["56"] },
    ],
    python: [
      { model: python122, nearestFrom: "0", alike: ["0.21", "1.2.2"] },
      { model: python123, nearestFrom: "1.2.3", alike: ["1.2.3", "1.2.3"] },
      { model: python, nearestFrom: "1.2.4", alike: ["1.2.4"] },
    ],
    ruby: [
      { model: ruby2, nearestFrom: "0", alike: ["2", "2"] },
      { model: ruby, nearestFrom: "3", alike: ["3"] },
    ],
    php: [{ model: php, nearestFrom: "0", alike: ["5"] }],
    symfony: [{ model: symfony, nearestFrom: "0", alike: ["7.0", "7.0"] }],
  }),
);

const NEWEST: readonly Loader[] = [
  ...[dotenv, dotenvExpand, node, vite, next, python, compose, docker, bash, php, ruby, go],
  ...[bun, deno, dotenvx, nuxt, expo, symfony, djangoEnviron, decouple, dotenvy, gotenv, systemd, make, xargs],
  task,
];

/** Every model: the newest of each loader, and then the older ones. */
export const LOADERS: readonly Loader[] = [
  ...new Set([...NEWEST, ...[...RELEASES.values()].flat().map(({ model }) => model)]),
];

/** The loaders that hover compares a line's own with. */
export const COMMON_LOADERS: readonly Loader[] = [dotenv, dotenvExpand, python, compose, docker, bash, node];

/** The common loaders, which stand in when a file's own is not known. */
export const FALLBACK_LOADERS: readonly Loader[] = [dotenv, dotenvExpand, python, compose];

/** For the commands that need one loader, when a file's own is not known. */
export const DEFAULT_LOADER: Loader = dotenv;

export const LOADER_IDS: string = NEWEST.map((loader) => loader.id).join(", ");

const COPIED_KEYS = LOADERS.flatMap((loader) => loader.copiedKeys);

/** `dotenv` is the newest model, and `dotenv@8.6` the one nearest to that version. */
export function findLoader(id: string): Loader | undefined {
  const exact = LOADERS.find((loader) => loader.id === id);
  const [, family = "", written] = /^([^@]+)@(\d+(?:\.\d+){0,2})$/.exec(id) ?? [];
  if (exact || written === undefined) return exact;
  const release = nearestRelease(RELEASES.get(family) ?? [], parseVersion(written, Infinity) ?? []);
  return release?.model ?? findLoader(family);
}

/** Passes over ids that name no loader. */
export function loadersNamed(ids: readonly string[]): Loader[] {
  return [...new Set(ids.flatMap((id) => findLoader(id) ?? []))];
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
  "exceeds-limit": "gives a result that Envsight cannot work out",
};

/** Such as "Next.js", or "Next.js 13" for a model of an older version. */
export function nameWithVersion({ id, name }: Loader): string {
  const [, version] = id.split("@");
  return version === undefined ? name : `${name} ${version}`;
}

/** To follow the loader's name. */
export function describeFailure(failure: Failure): string {
  return `${FAILURE_VERBS[failure.kind]}: ${failure.reason}`;
}

/** If some loader adds `key` by itself, the key whose value it has. */
export function originalOf(key: string): string | undefined {
  return COPIED_KEYS.find(({ copy }) => copy === key)?.original;
}
