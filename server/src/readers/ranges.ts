// Version ranges as npm, pip, Poetry, Composer and Bundler write them.
import { compareVersions, parseVersion, type Version } from "../loaders/versions";

const BOUND = /(\^|~>|~=|~|[<>!]=?|=*)\s*v?(\d+(?:\.\d+){0,2})/g;

/** Keeps so many parts, and leaves the rest open. */
function openAfter(version: Version, kept: number): Version {
  return version.map((part, index) => (index < kept ? part : Infinity));
}

function highestWithin(operator: string, written: string): Version | undefined {
  const version = parseVersion(written) ?? [];
  const { length } = written.split(".");
  if (operator.startsWith(">") || operator.startsWith("!")) return undefined;
  if (operator === "^") return openAfter(version, version[0] === 0 ? 2 : 1);
  if (operator === "~") return openAfter(version, Math.min(length, 2));
  if (operator === "~>" || operator === "~=") return openAfter(version, Math.max(1, length - 1));
  if (operator !== "<") return openAfter(version, length);
  const last = version.findLastIndex((part) => part > 0);
  return openAfter(version.with(last, (version[last] ?? 0) - 1), last + 1);
}

/** The version that a fresh install would take; nothing if that is simply the newest. */
export function highestIn(range: string): Version | undefined {
  // A path, a repository or a catalogue says nothing of the version.
  if (/^(?!npm:)[a-z+]+:|\//.test(range)) return undefined;
  const lastChoice = range.split("|").at(-1) ?? "";
  const upper = lastChoice.split(" - ").at(-1) ?? "";
  const bounds = [...upper.matchAll(BOUND)].map(([, operator = "", written = ""]) => highestWithin(operator, written));
  return bounds.filter((bound) => bound !== undefined).sort(compareVersions)[0];
}
