import type { Analysis } from "../analysis/analysis";
import { shownName } from "../analysis/gate";
import { endOfLine } from "../syntax/characters";
import { joined, say, type Shown } from "../values/shown";
import { hasNoText } from "../workspace/encoding";
import { readStored } from "../workspace/stored-reading";
import { atTop, type EnvRule, type PlacedProblem } from "./rule";
import { loadersDo } from "./wording";

export function isUnreadable({ context }: Analysis): boolean {
  return context.stored !== undefined && hasNoText(context.stored);
}

/** This rule explains such a statement, so no other need speak about it. */
export function isInUtf16({ context, document }: Analysis, index: number): boolean {
  return context.stored?.encoding === "partly UTF-16" && document.source.items[index]?.text.includes("\0") === true;
}

function appendedLines(file: Analysis, effects: Shown): PlacedProblem {
  const { items } = file.document.source;
  const index = Math.max(
    0,
    items.findIndex(({ text }) => text.includes("\0")),
  );
  return {
    index,
    span: { start: 0, end: endOfLine(file.line(index).statement.text, 0) },
    message: say`Text was added to this file in UTF-16, as PowerShell's \`>>\` does: ${effects}. Delete it, and type it again in an editor.`,
  };
}

export const encoding: EnvRule = {
  kind: "file",
  name: "encoding",
  severity: "error",
  docs: {
    what: "The bytes on disk are not UTF-8. Windows PowerShell's `>` writes UTF-16, from which most loaders read nothing, and its `>>` appends lines in it. A legacy code page is a warning, unless the loader rejects it. `--fix` leaves such a file alone.",
  },
  checkFile: (file) => {
    const { stored } = file.context;
    if (!stored || stored.encoding === "UTF-8") return [];
    if (stored.encoding === "binary") {
      return [
        {
          ...atTop(file),
          message: say`The file is binary or encrypted, so your program cannot load it. Decrypt it, or exclude it in envsight.json.`,
        },
      ];
    }
    const rejecting = file.loaders.filter((loader) => readStored(loader, stored).failure);
    const others = file.loaders.filter((loader) => !rejecting.includes(loader));
    const isLegacy = stored.encoding === "a legacy code page";
    const effectsOf = (misreading: Shown, rejection: Shown): Shown =>
      joined(
        [others.length > 0 && loadersDo(others, misreading), rejecting.length > 0 && loadersDo(rejecting, rejection)],
        "; ",
      );
    if (stored.encoding === "partly UTF-16")
      return [appendedLines(file, effectsOf(say`misses the keys in that text`, say`rejects the file`))];
    const effects = effectsOf(
      isLegacy ? say`garbles its non-ASCII characters` : say`finds none of its keys`,
      say`rejects it`,
    );
    const name = isLegacy ? `${stored.encoding} such as Windows-1252` : stored.encoding;
    const severity = isLegacy && (rejecting.length === 0 || !file.isLoaderKnown) ? "warning" : undefined;
    return [
      {
        ...atTop(file),
        severity,
        message: say`The file is saved in ${shownName(name)}: ${effects}. Save it as UTF-8.`,
      },
    ];
  },
};
