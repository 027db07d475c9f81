import { query } from "../../query";
import { TOOLS } from "../tools";
import { packageScriptWays } from "./package-scripts";
import type { Way, WayInputs } from "./way";

/** A query for each source of ways. Package scripts load no file themselves, and so are not among the tools. */
const FINDERS = [packageScriptWays, ...TOOLS.flatMap(({ ways }) => ways ?? [])].map((find) => query(find));

export function findWays(inputs: WayInputs): Way[] {
  return FINDERS.flatMap((find) => find(inputs));
}
