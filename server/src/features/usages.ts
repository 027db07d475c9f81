// What the code that reads a key says about it.
import { shownName, shownSample } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import { usagesOf } from "../analysis/usages";
import type { KeyReference } from "../references/key-reference";
import { joined, say, type Shown } from "../values/shown";
import { nameOf } from "../workspace/paths";
import { code, valueText } from "./markdown";

/** A hover must not wait for every file that uses a popular key to be parsed. */
const MOST_FILES_FOR_HINTS = 8;

export function describeRead(file: AnalysedFile, { key, type, fallback }: KeyReference): Shown {
  const asType = type && say`as ${type}`;
  const withDefault = fallback !== undefined && say`with the default ${valueText(shownSample(file, key, fallback))}`;
  return joined([asType, withDefault], " ");
}

/** What the code's own conversions and defaults say about a key. */
export function codeHints(file: AnalysedFile, key: string): Shown {
  const hints = new Map<Shown, Shown>();
  for (const { path, reads } of usagesOf(file, key, MOST_FILES_FOR_HINTS)) {
    // The key's card describes a declaration.
    const plain = reads.filter(({ via }) => via !== "declaration");
    for (const hint of plain.map((read) => describeRead(file, read)))
      if (hint && !hints.has(hint)) hints.set(hint, shownName(nameOf(path)));
  }
  const sentences = [...hints].slice(0, 3).map(([hint, name]) => say`Read ${hint} in ${code(name)}.`);
  return joined(sentences, "  \n");
}
