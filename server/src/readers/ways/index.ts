import { query } from "../../query";
import { imageWays } from "../images/ways";
import { TOOLS } from "../tools";
import { turboWays } from "../turbo/ways";
import { directWays } from "./direct";
import { workflowWays } from "./github-actions";
import { packageScriptWays } from "./package-scripts";
import { recipeWays } from "./recipes";
import type { Way, WayInputs } from "./way";

/** These load no file themselves, and so are not among the tools. */
const STARTERS = [packageScriptWays, recipeWays, directWays, turboWays, imageWays, workflowWays];
/** A query for each source of ways. */
const FINDERS = [...STARTERS, ...TOOLS.flatMap(({ ways }) => ways ?? [])].map((find) => query(find));

export function findWays(inputs: WayInputs): Way[] {
  return FINDERS.flatMap((find) => find(inputs));
}
