// The steps of a program that reads some keys before it loads its env file.
import type { Code } from "../../code/code";
import { type EarlyRead, type StartUp, startUpOf } from "../../code/startup/early-reads";
import { pushTo } from "../../collections";
import { query, sameJson } from "../../query";
import type { Survey } from "../survey";
import type { Reader } from "../reader";
import type { Obstacle, Repair, Skip } from "./way";

export const startUpAt = query((code: Code, entry: string): StartUp => startUpOf(code, entry), sameJson);

function adviceFor({ cause, read, isHoisted }: EarlyRead): string {
  if (isHoisted) return "Imports run before the rest of a module, so load the file in the first import.";
  return `Load the file above this ${cause.path === read.path ? "line" : "import"}.`;
}

function repairOf({ cause, reordering }: EarlyRead): Repair | undefined {
  if (!reordering) return undefined;
  const title = reordering.preload ? `Import ${reordering.preload} first` : "Load the env file first";
  return { title, path: cause.path, edits: reordering.edits };
}

/** One for each file in which the order is wrong, since one edit mends all that it reads too early. */
export function lateLoadSteps(
  survey: Survey,
  { earlyReads }: StartUp,
  loaders: readonly [Reader, ...Reader[]],
): Skip[] {
  const byFile = new Map<string, EarlyRead[]>();
  for (const each of earlyReads) pushTo(byFile, each.cause.path, each);
  const files = [...new Set(loaders.flatMap(({ stacks }) => stacks[0]?.files ?? []))];
  return [...byFile.values()].flatMap((reads): Skip[] => {
    // The finding should stand at an import that loses a key, and not at one that reads only keys of the system.
    const isSet = ({ key }: EarlyRead): boolean => files.some((path) => hasKey(survey, path, key));
    const first = reads.find(isSet);
    if (!first) return [];
    const readOf = (key: string): EarlyRead | undefined => reads.find((each) => each.key === key);
    const obstacle: Obstacle = {
      cause: "read-before-load",
      place: first.cause,
      text: `it is read before ${loaders[0].tool} has run`,
      advice: () => adviceFor(first),
      repair: () => repairOf(first),
      readOf: (key) => readOf(key)?.read,
    };
    return [{ kind: "skip", files, takes: (key) => readOf(key) !== undefined, obstacle }];
  });
}

const keysIn = query(({ files }: Survey, envFile: string) => {
  const path = files.exists(envFile) ? envFile : files.templatesOf(envFile)[0];
  return [...((path === undefined ? undefined : files.document(path))?.keys.last.keys() ?? [])];
}, sameJson);

function hasKey(survey: Survey, envFile: string, key: string): boolean {
  return keysIn(survey, envFile).includes(key);
}
