import { shownName } from "../analysis/gate";
import type { AnalysedFile } from "../analysis/line";
import { perKeySet } from "../analysis/pairing";
import type { CodeIndex } from "../code/parse/code-index";
import { query } from "../query";
import { filesOf, type Reader } from "../readers/reader";
import { say } from "../values/shown";
import { isTemplate, layerOf } from "../workspace/file-names";
import { childOf, folderOf, nameOf } from "../workspace/paths";
import { atTop, type EnvRule } from "./rule";

interface Miss {
  readonly reader: Reader;
  /** The mode that the file's name abbreviates, and the file of that mode. */
  readonly mode: string;
  readonly place: string;
}

const ABBREVIATED: ReadonlyMap<string, string> = new Map([
  ["prod", "production"],
  ["prd", "production"],
  ["dev", "development"],
  ["develop", "development"],
]);

/** Whether any file names the env file or the mode, or computes the name of either. It reads the whole project. */
const isChosenAnywhere = query((index: CodeIndex, mode: string): boolean => {
  const namesFile = String.raw`\.env\.(?:${mode}\b|[$%{"'\`])`;
  const namesMode = String.raw`(?:--mode|(?<!\w)-m|\bmode:|NODE_ENV:?)[ ="',]+(?:${mode}\b|[$%])`;
  const pattern = new RegExp(`${namesFile}|${namesMode}`);
  const mayChoose = (path: string): boolean => !nameOf(path).endsWith("ignore");
  return index.filesMatching(pattern, mayChoose).length > 0;
});

const missOf = perKeySet(({ path, context, project, selection }: AnalysedFile): Miss | undefined => {
  const written = layerOf(path)?.mode ?? "";
  const mode = ABBREVIATED.get(written);
  const index = mode === undefined || isTemplate(path) || selection.isChosen ? undefined : project.indexOf(path);
  if (mode === undefined || !context.evidence?.isSettled || !index?.isWhole) return undefined;
  const place = childOf(folderOf(path), nameOf(path).replace(written, mode));
  // A bundler chooses its mode by its command. Other programs take it from a variable that any shell may set.
  const isBundler = (each: Reader): boolean =>
    each.role === "framework" &&
    !each.runtime?.launches &&
    Boolean(each.publicPrefixes?.length) &&
    filesOf(each).has(place);
  const reader = context.evidence.readers.all.find(isBundler);
  const hasOtherReader = selection.readers.some((each) => each.tool !== reader?.tool);
  if (!reader || hasOtherReader || project.files.exists(place) || isChosenAnywhere(index, written)) return undefined;
  return { reader, mode, place };
});

export const unloadedMode: EnvRule = {
  kind: "file",
  name: "unloaded-mode",
  severity: "information",
  docs: {
    what: "The file's name abbreviates a mode, as `.env.prod` does, but Vite, Next.js or another bundler looks for the full name, `.env.production`, and that file is missing. It is not reported if any file of the project names this file or passes its mode, as in `--mode prod`.",
  },
  checkFile: (file) => {
    const miss = missOf(file);
    if (!miss) return [];
    const message = say`Nothing in the project loads ${shownName(nameOf(file.path))}: in ${shownName(miss.mode)}, ${shownName(miss.reader.tool)} looks for ${shownName(nameOf(miss.place))}. Rename this file if it is meant for that mode.`;
    return [{ ...atTop(file), message }];
  },
};
