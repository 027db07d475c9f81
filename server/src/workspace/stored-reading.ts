import { firstFailure, readText } from "../loaders";
import { runtimeValue, type Failure, type Loader, type Lookup, type Reading } from "../loaders/loader";
import { asUtf8, isValidUtf8 } from "./encoding";
import type { Stored } from "./files";

/** What a loader gets from the very bytes of a file, whatever their encoding. */
export function readStored(
  loader: Loader,
  { bytes, encoding }: Stored,
  environment?: Lookup,
): { values: Reading["values"]; failure: Failure | undefined } {
  const isValid = encoding === "UTF-8" || isValidUtf8(bytes);
  if (!isValid && loader.invalidUtf8 === "rejects") {
    return { values: new Map(), failure: { kind: "rejects", reason: "it is not valid UTF-8" } };
  }
  const reading = readText(loader, asUtf8(bytes), environment);
  for (const [key, value] of !isValid && loader.invalidUtf8 === "garbles" ? reading.values : []) {
    // Such bytes are passed on or replaced as the system sees fit.
    if (value?.includes("\uFFFD")) reading.values.set(key, runtimeValue(value));
  }
  return { values: reading.values, failure: firstFailure(reading) };
}
