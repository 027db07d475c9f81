// How tools stack `.env`, `.env.local`, `.env.MODE` and `.env.MODE.local`.
import { query } from "../query";
import { layerOf } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { folderOf, joinPath } from "../workspace/paths";
import type { Reader, Stack } from "./reader";

/** The names of a mode's files, the winner first. */
export type Order = (mode: string) => string[];

export const NODE_MODES: readonly string[] = ["development", "production", "test"];

export const localBeatsMode: Order = (mode) => [`.env.${mode}.local`, ".env.local", `.env.${mode}`, ".env"];
export const modeBeatsLocal: Order = (mode) => [`.env.${mode}.local`, `.env.${mode}`, ".env.local", ".env"];

/** So that tests give everybody the same results. */
export function withoutLocalInTests(order: Order): Order {
  return (mode) => order(mode).filter((name) => mode !== "test" || name !== ".env.local");
}

/** The env files of a folder, and those that its templates stand for. */
export const expectedIn = query((files: Files, folder: string): readonly string[] => {
  const paths = files.envFilesIn(folder).flatMap((path) => [path, ...files.targetsOf(path).slice(0, 1)]);
  return [...new Set(paths.map((path) => files.spelled(path)))];
});

const expectedSetIn = query((files: Files, folder: string) => new Set(expectedIn(files, folder)));

export function isExpected(files: Files, path: string): boolean {
  return files.exists(path) || expectedSetIn(files, folderOf(path)).has(files.spelled(path));
}

export function stacksFor(folder: string, order: Order, modes: readonly string[]): Stack[] {
  return modes.map((mode) => ({ mode, files: order(mode).map((name) => joinPath(folder, name)) }));
}

/** For a tool that takes any word for a mode: its usual modes, and those that the folder has files for. */
export function anyModeIn(
  files: Files,
  folder: string,
  order: Order,
  usual: readonly string[],
): Pick<Reader, "stacks" | "otherModes"> {
  const own = expectedIn(files, folder).flatMap((path) => layerOf(path)?.mode ?? []);
  const otherModes = order("*").filter((name) => !name.includes("*"));
  return {
    stacks: stacksFor(folder, order, [...new Set([...usual, ...own])]),
    otherModes: otherModes.map((name) => joinPath(folder, name)),
  };
}

/** For a tool that loads `NAME.MODE` in place of `NAME`. */
export function replacingStacks(files: Files, base: string): Stack[] {
  const variants = expectedIn(files, folderOf(base)).filter((path) => path.startsWith(`${base}.`));
  const moded = variants.flatMap((path) => {
    const mode = path.slice(base.length + 1);
    return layerOf(`/.env.${mode}`) ? [{ mode, files: [path] }] : [];
  });
  return [{ files: [base] }, ...moded];
}

/** The files that a reader loads in a mode, the winner first; nothing if it has no such mode. */
export function filesInMode({ stacks, otherModes }: Reader, mode: string): readonly string[] | undefined {
  const stack = stacks.find((each) => each.mode === mode) ?? stacks.find((each) => each.mode === undefined);
  return stack?.files ?? otherModes;
}
