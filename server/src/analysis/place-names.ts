// How messages name other files, and places in them.
import type { Span } from "../syntax/edits";
import { say, type Shown } from "../values/shown";
import { ancestorsOf, folderOf, isWithin, relativePath } from "../workspace/paths";
import { shownName } from "./gate";
import type { AnalysedFile } from "./line";

/** Another env file, as seen from this one's folder. */
export function nameFrom({ path }: AnalysedFile, other: string): Shown {
  const shared = ancestorsOf(folderOf(path)).findIndex((folder) => isWithin(other, folder));
  return shownName("../".repeat(Math.max(0, shared)) + relativePath(ancestorsOf(folderOf(path))[shared] ?? "", other));
}

/** Such as "src/env.ts:7". */
export function placeName(file: AnalysedFile, path: string, { start }: Span): Shown {
  const before = (file.project.files.readText(path) ?? "").slice(0, start);
  return say`${nameFrom(file, path)}:${before.split(/\r\n?|\n/).length}`;
}
