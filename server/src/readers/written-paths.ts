// From the paths that a call is given to the files that it loads in each mode.
import { choicesOf } from "../code/semantics/choices";
import { HOLE, type Value } from "../code/semantics/value";
import { isTemplate, layerOf } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { folderOf, joinPath, nameOf } from "../workspace/paths";
import { textsOf } from "./arguments";
import type { Stack } from "./reader";
import { expectedIn, isExpected } from "./stacks";

/** The folders that a path may start from, the likeliest first. */
export interface Bases {
  readonly working: readonly string[];
  /** For a path whose start is known only at run time. */
  readonly unknown: readonly string[];
}

interface Choice {
  readonly path: string;
  readonly mode: string | undefined;
}

/** The files that a name with holes, such as `.env.${mode}`, can stand for. */
function matchesOf(files: Files, pattern: string): Choice[] {
  const [before = "", ...rest] = nameOf(pattern).split(HOLE);
  const after = rest.at(-1) ?? "";
  if (before + after === "") return [];
  return expectedIn(files, folderOf(pattern)).flatMap((path) => {
    const name = nameOf(path);
    const fits = name.startsWith(before) && name.endsWith(after) && name.length >= before.length + after.length;
    if (!fits || isTemplate(path)) return [];
    const mode = layerOf(path)?.mode ?? name.slice(before.length, name.length - after.length).replace(/^\./, "");
    return [{ path, mode: mode || undefined }];
  });
}

function choicesFor(files: Files, written: string, bases: Bases): Choice[] {
  const slashed = written.replaceAll("\\", "/");
  const hasUnknownStart = slashed.startsWith(`${HOLE}/`);
  const relative = hasUnknownStart ? slashed.slice(2) : slashed;
  const candidates = (hasUnknownStart ? bases.unknown : bases.working).map((base) => joinPath(base, relative));
  if (relative.includes(HOLE))
    return candidates.map((each) => matchesOf(files, each)).find(({ length }) => length) ?? [];
  const path = candidates.find((each) => isExpected(files, each)) ?? (hasUnknownStart ? undefined : candidates[0]);
  return path === undefined ? [] : [{ path, mode: undefined }];
}

/** `paths` has the winner first. Nothing comes of a path that is not known. */
export function stacksOfPaths(files: Files, paths: readonly Value[], bases: Bases): Stack[] {
  const [only] = paths;
  const alternatives = only && paths.length === 1 ? choicesOf(only) : [];
  if (alternatives.some(({ kind }) => kind === "list"))
    return alternatives.flatMap((each) => stacksOfPaths(files, each.kind === "list" ? each.items : [each], bases));

  const slots = paths.map((value) => {
    const choices = textsOf(value).flatMap((written) => choicesFor(files, written, bases));
    // In `isTest ? ".env.test" : ".env"`, each file is a mode of its own.
    return choices.length < 2 ? choices : choices.map(({ path, mode }) => ({ path, mode: mode ?? modeIn(path) }));
  });
  return [...new Set(slots.flat().map(({ mode }) => mode))].map((mode) => {
    const chosen = slots.flatMap((slot) => {
      const own = slot.filter((each) => each.mode === mode);
      return (own.length > 0 ? own : slot.filter((each) => each.mode === undefined)).slice(0, 1);
    });
    return { mode, files: [...new Set(chosen.map(({ path }) => path))] };
  });
}

/** `.env` has none; `.env.test` and `test.env` are of mode test. */
export function modeIn(path: string): string | undefined {
  return nameOf(path).replace(/^\.?env\.?|\.env$/, "") || undefined;
}
