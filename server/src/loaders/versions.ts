// Which model stands for which releases of a library.
import type { Loader } from "./loader";

/** Major, minor and patch. A part that was left open, as in `^5`, is Infinity. */
export type Version = readonly number[];

/** One model of a library. In a list of them, the oldest comes first. */
export interface Release {
  readonly model: Loader;
  /** From this version on it is the nearest model. */
  readonly nearestFrom: string;
  /** The first and the last version that are known to read like it. */
  readonly alike: readonly [first: string, last?: string];
}

export function parseVersion(written: string, open: number = 0): Version | undefined {
  const parts = /\d+(?:\.\d+){0,2}/.exec(written)?.[0].split(".");
  return parts && [0, 1, 2].map((index) => Number(parts[index] ?? open));
}

export function compareVersions(a: Version, b: Version): number {
  const index = a.findIndex((part, at) => part !== b[at]);
  if (index === -1) return 0;
  return (a[index] ?? 0) < (b[index] ?? 0) ? -1 : 1;
}

export function isAtLeast(version: Version, first: string): boolean {
  return compareVersions(version, parseVersion(first) ?? []) >= 0;
}

export function printVersion(version: Version): string {
  return version.filter(Number.isFinite).join(".");
}

/** `dotenv@10` is of the family `dotenv`. */
export function familyOf(id: string): string {
  return id.split("@")[0] ?? id;
}

export function nearestRelease(
  releases: readonly Release[],
  version: Version,
): { model: Loader; isAlike: boolean } | undefined {
  const release = releases.findLast(({ nearestFrom }) => isAtLeast(version, nearestFrom));
  if (!release) return undefined;
  const [first, last] = release.alike;
  const isTooNew = last !== undefined && compareVersions(version, parseVersion(last, Infinity) ?? []) > 0;
  return { model: release.model, isAlike: isAtLeast(version, first) && !isTooNew };
}
