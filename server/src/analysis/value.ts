import { isRuntime } from "../loaders/loader";
import type { Line } from "./line";
import { meaningOf } from "./meaning";
import { outcomeOf } from "./outcome";

/** What the program gets: the main loader's value or, with no loader known, what was meant. Absent if not known. */
export function valueOf(line: Line): string | undefined {
  const loader = line.mainLoader;
  if (!loader || !line.setting || line.isCall) return undefined;
  const value = line.isLoaderKnown ? outcomeOf(line, loader).value : meaningOf(line).valueIn(loader);
  return isRuntime(value) ? undefined : (value ?? undefined);
}
