import { Analysis } from "../../server/src/analysis/analysis";
import { projectOf, ROOT } from "./project";

/** The files of development mode, the winner first. */
export const VITE = ".env.development.local>.env.development>.env.local>.env";
export const NEXT = ".env.development.local>.env.local>.env.development>.env";

const relative = (path: string) => path.replace(`${ROOT}/`, "");

/** Each reader as `tool/loader files`, with the files of the mode that this one is judged in. */
export function readersOf(name: string, files: Record<string, string>) {
  const { placements } = Analysis.of(projectOf({ [name]: "", ...files }), `${ROOT}/${name}`).selection;
  return placements.map(({ reader, stack }) => {
    const some = reader.takes ? " (some keys)" : "";
    return `${reader.tool}/${reader.loader?.id ?? "none"} ${stack.files.map(relative).join(">")}${some}`;
  });
}
