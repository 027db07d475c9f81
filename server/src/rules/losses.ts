// For the rules about keys that are lost on their way: one finding for each obstacle, with all the keys that it loses.
import { keyLabel, shownName } from "../analysis/gate";
import { isOptionalRead } from "../code/reads/optional-reads";
import { isProgram } from "../readers/reader";
import { allSteps, follow, namesKey, type Lost } from "../readers/ways/fold";
import { doesWithoutValue, type KeyReference } from "../references/key-reference";
import type { Obstacle, Step, Way } from "../readers/ways/way";
import { contentOf } from "../syntax/statements";
import { listed, say, type Shown } from "../values/shown";
import type { CheckedProject, ProjectProblem, RelatedPlace } from "./project-rule";

const MOST_KEYS_NAMED = 30;

export interface LostKey {
  readonly key: string;
  readonly answer: Lost;
  /** By file. Never empty. */
  readonly reads: ReadonlyMap<string, readonly KeyReference[]>;
}

export interface Loss {
  readonly obstacle: Obstacle;
  /** Several sets of Compose files, say, may share one obstacle. */
  readonly ways: readonly [Way, ...Way[]];
  readonly keys: readonly LostKey[];
}

function obstaclesOf(step: Step): Obstacle[] {
  if (step.kind === "assign") return [...step.variables.values()].flatMap(({ obstacle }) => obstacle ?? []);
  return "obstacle" in step ? [step.obstacle] : [];
}

function lostOn(checked: CheckedProject, way: Way, cause: string): LostKey[] {
  const { ways } = checked;
  const steps = allSteps(way.steps);
  if (!steps.flatMap(obstaclesOf).some((obstacle) => obstacle.cause === cause)) return [];
  const envFiles = new Set(steps.flatMap((step) => ("files" in step ? step.files : [])));
  const keys = new Set([...envFiles].flatMap((path) => ways.keysOf(path)));
  return [...keys].flatMap((key) => {
    if (way.program?.needs?.(key) === false) return [];
    const answer = follow(way, { key, lineOf: ways.lineOf, isRead: true });
    if (answer.kind !== "lost" || answer.isDeliberate || answer.obstacles[0].cause !== cause) return [];
    if (checked.isIgnored({ path: answer.from.path, key })) return [];
    // This parses, and so comes last.
    const reads = ways.readsOn(way, key);
    return reads.size > 0 ? { key, answer, reads } : [];
  });
}

/** The certain losses whose main obstacle has that cause: the program reads the key, and nothing else can supply it. */
export function lossesBy(checked: CheckedProject, cause: string): Loss[] {
  const byPlace = new Map<string, { obstacle: Obstacle; ways: [Way, ...Way[]]; keys: LostKey[] }>();
  for (const way of checked.ways.all.filter(({ program }) => program)) {
    for (const lost of lostOn(checked, way, cause)) {
      const [obstacle] = lost.answer.obstacles;
      const id = `${obstacle.place.start} ${obstacle.place.path}`;
      const loss = byPlace.get(id) ?? { obstacle, ways: [way], keys: [] };
      byPlace.set(id, loss);
      if (!loss.ways.includes(way)) loss.ways.push(way);
      if (!loss.keys.some(({ key }) => key === lost.key)) loss.keys.push(lost);
    }
  }
  return [...byPlace.values()];
}

/**
 * The program is made to do without it: the code has a default, tests for it or needs it only in some set-ups, or the
 * env file leaves it empty.
 */
function isOptional({ code, project }: CheckedProject, { key, answer, reads }: LostKey): boolean {
  const declarations = code.declarations.filter(
    (each) => reads.has(each.path) && each.key.toUpperCase() === key.toUpperCase(),
  );
  if (declarations.length > 0) return !declarations.some(({ isRequired }) => isRequired);
  const document = project.files.document(answer.from.path);
  const setting = document?.settingAt(document.keys.last.get(key));
  if (!setting || contentOf(setting) === "") return true;
  const all = [...reads.values()].flat();
  return all.some(doesWithoutValue) || all.every((read) => isOptionalRead(code, read));
}

/** Whether the line serves some other start of the program: another way, or a run by hand that loads the file. */
export function isTakenElsewhere({ project, ways }: CheckedProject, { key, answer: { from } }: LostKey): boolean {
  const { readers } = project.contextOf(from.path).selection;
  if (readers.some((reader) => !reader.container && (isProgram(reader) || !reader.takes))) return true;
  return ways.all.some((way) => {
    const answer = follow(way, { key, lineOf: ways.lineOf });
    return (
      answer.kind === "arrives" && answer.from.path === from.path && (way.program !== undefined || namesKey(way, key))
    );
  });
}

/** Such as "A, B and C". */
export function namesOfKeys(keys: readonly { readonly key: string }[]): Shown {
  return listed(
    keys.map(({ key }) => keyLabel(key)),
    MOST_KEYS_NAMED,
  );
}

function placesOf({ key, answer, reads }: LostKey): RelatedPlace[] {
  const set = { place: answer.from, message: say`${keyLabel(key)} is set here` };
  const [path, [read] = []] = [...reads][0] ?? [];
  const first = path === undefined || !read ? undefined : { path, start: read.start, end: read.end };
  const place = answer.obstacles[0].readOf?.(key) ?? first;
  return place ? [set, { place, message: say`${keyLabel(key)} is read here` }] : [set];
}

/** It stands at the obstacle. It is only information if every key is optional. */
export function problemOf(checked: CheckedProject, { obstacle, keys }: Loss, message: Shown): ProjectProblem {
  const further = new Set(keys.flatMap(({ answer }) => answer.obstacles.slice(1)));
  return {
    place: obstacle.place,
    message,
    severity: keys.every((lost) => isOptional(checked, lost)) ? "information" : undefined,
    related: [
      ...Array.from(further, ({ place, text }) => ({ place, message: shownName(text) })),
      ...keys.slice(0, MOST_KEYS_NAMED).flatMap(placesOf),
    ],
    lines: keys.map(({ key, answer }) => ({ path: answer.from.path, key })),
    repairs: () => [obstacle.repair?.(keys.map(({ key }) => key)) ?? []].flat(),
  };
}
