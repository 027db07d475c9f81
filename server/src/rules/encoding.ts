import type { Analysis } from "../analysis/analysis";
import { shownName } from "../analysis/gate";
import { joined, say } from "../values/shown";
import { readStored } from "../workspace/stored-reading";
import { atTop, type EnvRule } from "./rule";
import { loadersDo } from "./wording";

export function isUnreadable({ context }: Analysis): boolean {
  return context.stored?.encoding === "binary" || context.stored?.encoding === "UTF-32";
}

export const encoding: EnvRule = {
  kind: "file",
  name: "encoding",
  severity: "error",
  docs: {
    what: "The bytes on disk are not UTF-8. Windows PowerShell's `>` writes UTF-16, from which most loaders read nothing. A legacy code page is a warning, unless the loader rejects it. `--fix` leaves such a file alone.",
  },
  checkFile: (file) => {
    const { stored } = file.context;
    if (!stored || stored.encoding === "UTF-8") return [];
    if (stored.encoding === "binary") {
      return [
        {
          ...atTop(file),
          message: say`The file is binary or encrypted, so no loader can read it. Decrypt it, or exclude it in envsight.json.`,
        },
      ];
    }
    const rejecting = file.loaders.filter((loader) => readStored(loader, stored).failure);
    const others = file.loaders.filter((loader) => !rejecting.includes(loader));
    const isLegacy = stored.encoding === "a legacy code page";
    const effects = [
      ...(others.length > 0
        ? [loadersDo(others, isLegacy ? say`garbles its non-ASCII characters` : say`finds none of its keys`)]
        : []),
      ...(rejecting.length > 0 ? [loadersDo(rejecting, say`rejects it`)] : []),
    ];
    const name = isLegacy ? `${stored.encoding} such as Windows-1252` : stored.encoding;
    const severity = isLegacy && (rejecting.length === 0 || !file.isLoaderKnown) ? "warning" : undefined;
    return [
      {
        ...atTop(file),
        severity,
        message: say`The file is saved in ${shownName(name)}: ${joined(effects, "; ")}. Save it as UTF-8.`,
      },
    ];
  },
};
