// A manifest or a configuration file as plain data.
import { isObject } from "../workspace/config";

export type Table = Readonly<Record<string, unknown>>;

/** Why a file could not be parsed. It quotes nothing from the file, which may hold secrets. */
export interface ParseProblem {
  /** Such as "it is not valid YAML". */
  readonly reason: string;
  /** Counted from 1. Absent if the parser names no place. */
  readonly line?: number | undefined;
}

export interface ConfigData {
  /** Empty if there is a problem, so a broken file costs only its own evidence. */
  readonly data: Table;
  readonly problem?: ParseProblem | undefined;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** Empty if there is no table at that place. */
export function tableAt(value: unknown, ...path: string[]): Table {
  const found = path.reduce((at, name) => (isObject(at) ? at[name] : undefined), value);
  return isObject(found) ? found : {};
}

/** Every string in it, at any depth. */
export function stringsIn(value: unknown): string[] {
  // YAML's aliases can repeat a part many times over.
  const seen = new Set([value]);
  for (const each of seen) {
    if (typeof each === "object" && each !== null) for (const child of Object.values(each)) seen.add(child);
  }
  return [...seen].filter((each) => typeof each === "string");
}
