// What a hover says of a key in the environment that the user has chosen.
import type { AnalysedFile } from "../analysis/line";
import { nameFrom } from "../analysis/place-names";
import { environmentAt, nameOfEnvironment, pathsOfEnvironment, settingsIn } from "../operations/choices";
import { say, type Shown } from "../values/shown";
import { folderOf } from "../workspace/paths";
import { valueCell } from "./key-card";
import { code, prose } from "./markdown";

/** Nothing if none is chosen, or if the env file belongs to another program. */
export function chosenValueNote(file: AnalysedFile, key: string): Shown | undefined {
  const { project, path } = file;
  const chosen = environmentAt(project, path);
  if (!chosen) return undefined;
  const isBeside = folderOf(path) === folderOf(chosen.path);
  if (!isBeside && !pathsOfEnvironment(project, chosen).includes(path)) return undefined;
  const lead = say`In **${prose(nameOfEnvironment(chosen))}**, the chosen environment:`;
  const setting = settingsIn(project, chosen)(key);
  if (!setting) return say`${lead} *not set*`;
  if (setting.fails) return say`${lead} *nothing, as its files fail to load*`;
  const origin = chosen.mode === undefined ? "" : say` from ${code(nameFrom(file, setting.line.file.path))}`;
  return say`${lead} ${valueCell(setting.line, setting.value)}${origin}`;
}
