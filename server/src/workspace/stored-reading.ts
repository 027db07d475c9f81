import { firstFailure, readText } from "../loaders";
import { runtimeValue, type Failure, type Loader, type Lookup } from "../loaders/loader";
import { asUtf8, isValidUtf8 } from "./encoding";
import type { Stored } from "./files";

interface Result {
  readonly values: ReadonlyMap<string, string | null>;
  readonly failure: Failure | undefined;
}

/** What a loader gets from the very bytes of a file, whatever their encoding. */
export function readStored(loader: Loader, stored: Stored, environment?: Lookup): Result {
  const reading = readText(loader, asUtf8(stored.bytes), environment);
  return withInvalidBytes(loader, [stored], { values: reading.values, failure: firstFailure(reading) });
}

/** Corrects a reading of the files as UTF-8 for what the loader does with bytes that are not. */
export function withInvalidBytes(loader: Loader, files: readonly Stored[], result: Result): Result {
  const isValid = files.every(({ bytes, encoding }) => encoding === "UTF-8" || isValidUtf8(bytes));
  if (isValid || loader.invalidUtf8 === "replaces") return result;
  if (loader.invalidUtf8 === "rejects")
    return { values: new Map(), failure: { kind: "rejects", reason: "it is not valid UTF-8" } };
  const values = new Map(result.values);
  // Such bytes are passed on or replaced as the system sees fit.
  for (const [key, value] of values) if (value?.includes("\uFFFD")) values.set(key, runtimeValue(value));
  return { ...result, values };
}
