// What adding, removing and renaming a key have in common.
import { Analysis } from "../../analysis/analysis";
import { shownKey, shownName } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { nameFrom } from "../../analysis/place-names";
import { parseJsonc } from "../../formats/json";
import type { ConfigText } from "../../formats/members";
import { parseYaml } from "../../formats/yaml";
import type { Project } from "../../project/project";
import type { Edit } from "../../syntax/edits";
import { listed, say, type Shown } from "../../values/shown";
import { isTemplate } from "../../workspace/file-names";
import { nameOf } from "../../workspace/paths";
import { scopeOf } from "../explain/scope";
import { Refusal } from "../refusal";

export interface TextChange {
  readonly path: string;
  /** The text that the offsets are in. It has no byte order mark. */
  readonly text: string;
  readonly edits: readonly Edit[];
}

export interface KeyChanges {
  /** To be made all, or none. */
  readonly changes: readonly TextChange[];
  /** Sentences on what is left for the user to look at. */
  readonly notes: readonly Shown[];
}

const MOST_FILES_NAMED = 6;

export function filesNamed(file: AnalysedFile, paths: Iterable<string>): Shown {
  return listed(
    [...new Set(paths)].map((path) => nameFrom(file, path)),
    MOST_FILES_NAMED,
  );
}

/** An env file of the folder's program that has the key: the nearest, and one that is loaded before a template. */
export function envFileWith(project: Project, home: string, key: string): Analysis {
  const depthOf = (path: string): number => Math.abs(path.split("/").length - home.split("/").length - 1);
  const [path] = scopeOf(project, home, key, undefined).envFiles.toSorted(
    (a, b) => depthOf(a) - depthOf(b) || Number(isTemplate(a)) - Number(isTemplate(b)),
  );
  const file = path === undefined ? undefined : Analysis.of(project, path);
  if (!file || shownKey(key, file) === undefined) throw new Refusal(say`No env file or template here has that key.`);
  return file;
}

/** Nothing for a file that is neither YAML nor JSON. */
export function configTextAt({ files }: Project, path: string): ConfigText | undefined {
  const parse = /\.ya?ml$/.test(path) ? parseYaml : /\.jsonc?$/.test(path) ? parseJsonc : undefined;
  const text = files.readText(path) ?? "";
  return parse && { text, parse, tree: files.parsed(path, text, parse) };
}

export function notReadAsMeant({ path }: AnalysedFile): Refusal {
  return new Refusal(
    say`Nothing was changed, as ${shownName(nameOf(path))} would not be read as meant afterwards. Look for a problem in that file, such as an unclosed quote.`,
  );
}
