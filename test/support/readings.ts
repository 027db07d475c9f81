import { firstFailure, readText } from "../../server/src/loaders";
import { isRuntime } from "../../server/src/loaders/loader";

/** A model's answer, beside the real loader's with the keys that the model leaves to run time taken out. */
export function compareWithReal(loader, input: string, real: { values?: object; error?: string }) {
  const reading = readText(loader, input);
  const unknown = new Set([...reading.values].filter(([, value]) => isRuntime(value)).map(([key]) => key));
  const known = (entries) => new Map([...entries].filter(([key]) => !unknown.has(key)));
  return {
    model: firstFailure(reading) ? "error" : known(reading.values),
    real: real.error ? "error" : known(Object.entries(real.values)),
    hasUnknown: unknown.size > 0 && !firstFailure(reading),
  };
}
