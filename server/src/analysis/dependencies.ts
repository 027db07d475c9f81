// Walks along the references between keys.
import { perLine, type Line } from "./line";
import { meaningOf } from "./meaning";

/** Far above any real chain; it keeps a file of one long chain from taking quadratic time. */
const MOST_VISITED = 100;

const targetsOf = perLine(findTargets);

function findTargets(line: Line): Line[] {
  const names = new Set(meaningOf(line).references.map((reference) => reference.name));
  return [...names].slice(0, MOST_VISITED).flatMap((name) => line.targetOf(name) ?? (name === line.key ? line : []));
}

/** The lines that a line depends on, each with the one that led to it. */
function reachedFrom(line: Line): Map<Line, Line> {
  const reached = new Map(targetsOf(line).map((target) => [target, line]));
  for (const current of reached.keys()) {
    if (reached.size > MOST_VISITED) break;
    // `PATH=$PATH:x` reads the process environment, and leads nowhere.
    for (const target of targetsOf(current))
      if (target !== current && !reached.has(target)) reached.set(target, current);
  }
  return reached;
}

/** Whether its references lead, here or in another layer, to an @env-spec call or literal. */
export function dependsOnCall(line: Line): boolean {
  if (!line.file.usesEnvSpec) return false;
  const reached = new Set([line]);
  for (const current of reached) {
    if (current.isCall) return true;
    if (reached.size > MOST_VISITED) break;
    const { file } = current;
    for (const { name } of meaningOf(current).references) {
      const layer = file.layerOverriding(name) ?? (file.lineOf(name) ? undefined : file.layerDefining(name));
      const target = layer ? file.sibling(layer.path)?.lineOf(name) : current.targetOf(name);
      if (target) reached.add(target);
    }
  }
  return false;
}

/** The lines of a cycle of references that this one is on, itself first. */
export function cycleThrough(line: Line): Line[] | undefined {
  if (!line.file.document.keys.dependents.has(line.key)) return undefined;
  const reached = reachedFrom(line);
  const members: Line[] = [];
  for (let at = reached.get(line); at && at !== line; at = reached.get(at)) members.unshift(at);
  return reached.has(line) ? [line, ...members] : undefined;
}

/** The lines that this one depends on, and that are on a cycle. */
export function cyclesBehind(line: Line): Line[] {
  return [...reachedFrom(line).keys()].filter((target) => target !== line && cycleThrough(target) !== undefined);
}
