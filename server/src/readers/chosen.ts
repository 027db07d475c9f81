// The readers that stand for loaders which a person has chosen, or for those that nobody knows.
import type { Loader } from "../loaders/loader";
import { familyOf } from "../loaders/versions";
import { query } from "../query";
import { layerOf } from "../workspace/file-names";
import type { Files } from "../workspace/files";
import { childOf, folderOf } from "../workspace/paths";
import { filesOf, isProgram, type Reader } from "./reader";
import { expo } from "./tools/expo";
import { nextJs } from "./tools/next";
import { viteIn } from "./tools/vite";

const viteByConvention = query((files: Files, folder: string) => viteIn(files, folder, ""));

/** For the loaders that belong to one tool, and so imply its layers. */
function conventionOf(loader: Loader, files: Files, folder: string): Reader | undefined {
  const family = familyOf(loader.id);
  if (family === "next") return nextJs.readerIn(folder, "");
  if (family === "expo") return expo.readerIn(folder, "");
  return family === "vite" ? viteByConvention(files, folder) : undefined;
}

/** With no order known, it is assumed only that a layer's references see `.env`. */
export function plainReader(loader: Loader, evidence: string, path: string): Reader {
  const base = childOf(folderOf(path), ".env");
  return {
    tool: loader.id,
    evidence,
    loader,
    role: "library",
    folder: folderOf(path),
    stacks: [{ files: [path] }],
    sees: "own",
    alsoSees: layerOf(path) && path !== base ? [base] : [],
    winner: "process",
    isOrderAssumed: true,
  };
}

/** It takes every key, in the layers of the detected reader that it corrects, if there is one. */
export function chosenReader(
  loader: Loader,
  evidence: string,
  path: string,
  files: Files,
  detected: readonly Reader[],
): Reader {
  const convention = conventionOf(loader, files, folderOf(path));
  const isInConvention = convention && [path, ...files.targetsOf(path)].some((each) => filesOf(convention).has(each));
  const model =
    detected.find((each) => familyOf(each.loader?.id ?? "") === familyOf(loader.id)) ??
    (isInConvention ? convention : undefined) ??
    detected.find((each) => isProgram(each) && !each.takes && each.stacks.some(({ files }) => files.length > 1));
  if (!model)
    return {
      ...plainReader(loader, evidence, path),
      publicPrefixes: detected.flatMap((each) => each.publicPrefixes ?? []),
    };
  return { ...model, loader, evidence, versionNote: undefined, takes: undefined };
}
