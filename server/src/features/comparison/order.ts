// The order of a folder's files, and the reader that stands for the folder.
import type { AnalysedFile } from "../../analysis/line";
import { isProgram, type Reader } from "../../readers/reader";
import { isTemplate, layerOf, templateRank } from "../../workspace/file-names";
import type { MainReader } from "./mode-column";

/** The program's own where there is one. A template counts only if no real file has a reader. */
export function mainReaderOf(files: readonly AnalysedFile[]): MainReader | undefined {
  const realFirst = files.toSorted((a, b) => Number(a.context.isTemplate) - Number(b.context.isTemplate));
  const mains = realFirst.flatMap((file) => file.selection.readers.slice(0, 1).map((reader) => ({ reader, file })));
  return mains.find(({ reader }) => isProgram(reader)) ?? mains[0];
}

type Kind = "template" | "base" | "local" | "mode" | "local mode" | "other";

const LOCAL_BEATS_MODE: readonly Kind[] = ["template", "base", "mode", "local", "local mode", "other"];
const MODE_BEATS_LOCAL: readonly Kind[] = ["template", "base", "local", "mode", "local mode", "other"];

function kindOf(path: string): Kind {
  if (isTemplate(path)) return "template";
  const layer = layerOf(path);
  if (!layer) return "other";
  const isLocal = /\.local$/i.test(path);
  if (layer.mode === undefined) return isLocal ? "local" : "base";
  return isLocal ? "local mode" : "mode";
}

function modeBeatsLocal({ stacks }: Reader): boolean {
  return stacks.some(({ files }) => {
    const kinds = files.map(kindOf);
    return kinds.includes("mode") && kinds.indexOf("mode") < kinds.indexOf("local");
  });
}

/** Templates, then the layers from the lowest, then the rest. */
export function byLayer(reader: Reader | undefined): (a: string, b: string) => number {
  const order = reader && modeBeatsLocal(reader) ? MODE_BEATS_LOCAL : LOCAL_BEATS_MODE;
  return (a, b) => order.indexOf(kindOf(a)) - order.indexOf(kindOf(b)) || templateRank(a) - templateRank(b);
}
