import { isRuntime, type Loader } from "../loaders/loader";
import type { Line } from "./line";
import { meaningOf } from "./meaning";
import { isReadVerbatim, outcomeOf, type Outcome } from "./outcome";

/** What the program gets: the main loader's value or, with no loader known, what was meant. Absent if not known. */
export function valueOf(line: Line): string | undefined {
  const loader = line.mainLoader;
  if (!loader || !line.setting || line.isCall) return undefined;
  const value = line.isLoaderKnown ? readBy(line, loader) : meaningOf(line).valueIn(loader);
  return isRuntime(value) ? undefined : (value ?? undefined);
}

function readBy(line: Line, loader: Loader): Outcome["value"] {
  return isReadVerbatim(line, loader) ? line.content : outcomeOf(line, loader).value;
}
