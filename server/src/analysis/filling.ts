import type { EnvFile } from "../document/document";
import { contentOf } from "../syntax/statements";
import { nameOf } from "../workspace/paths";
import { placementsFor } from "./layering";
import type { Line } from "./line";

/** By the file that beats this one; with no reader known, by any layer but `.env`, which every other beats. */
export function isFilledElsewhere({ file, key }: Line): boolean {
  const contentIn = ({ document }: EnvFile): string | undefined => {
    const setting = document.settingAt(document.keys.last.get(key));
    return setting && contentOf(setting);
  };
  const main = placementsFor(file, key).find(({ reader }) => reader.role !== "presumed");
  if (main) return Boolean(main.higher.map(contentIn).find((content) => content !== undefined));
  return file.context.layers.some((layer) => nameOf(layer.path) !== ".env" && contentIn(layer));
}
