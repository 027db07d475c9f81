// What a reader gives the program from the files of one mode.
import type { EnvFile } from "../document/document";
import { DEFAULT_LOADER } from "../loaders";
import type { Lookup } from "../loaders/loader";
import type { Reader } from "../readers/reader";
import { outsideOf, readStack, type Family, type StackReading } from "./selection";

/** `stack` has the winner first. The result has only the keys that the reader takes. */
export function readingOfMode(
  reader: Reader,
  family: Family,
  stack: readonly EnvFile[],
  environment?: Lookup,
): StackReading {
  const loader = reader.loader ?? DEFAULT_LOADER;
  const outside = outsideOf(loader, reader, family, stack);
  const { values, failure } = readStack(loader, reader.sees, stack, (key) => environment?.(key) ?? outside(key));
  return { values: new Map([...values].filter(([key]) => reader.takes?.test(key) ?? true)), failure };
}
