import { waysRound } from "../../server/src/project/ways";
import { applyEdits } from "../../server/src/syntax/edits";
import { projectOf, ROOT } from "./project";

function answersOn(name: string, key: string, files: Record<string, string>) {
  const answers = waysRound(projectOf(files), `${ROOT}/.env`).answersFor(key);
  return answers.filter(({ way, reads }) => way.name.startsWith(name) && reads.size > 0).map(({ answer }) => answer);
}

/** What becomes of a key on the ways whose name starts so, and whose program reads it. */
export function fateOn(name: string, key: string, files: Record<string, string>) {
  const fates = answersOn(name, key, files).map(({ kind, isDeliberate, obstacles }) => {
    if (kind !== "lost") return kind;
    return isDeliberate ? "left out" : `lost at ${obstacles[0].place.path.slice(ROOT.length + 1)}`;
  });
  return fates.join(", ") || "not needed";
}

/** The files that the fix for a lost key changes, with their new texts. */
export function repairOn(name: string, key: string, files: Record<string, string>) {
  const repair = answersOn(name, key, files)[0].obstacles[0].repair?.([key]);
  const changes = (repair ? [repair, ...(repair.also ?? [])] : []).map(({ path, edits }) => {
    const file = path.slice(ROOT.length + 1);
    return [file, applyEdits(files[file], edits)];
  });
  return Object.fromEntries(changes);
}
