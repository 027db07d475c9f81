// What a hover says of a key's ways: one line if a way loses it, and a link to the whole explanation.
import { shownKey, shownName } from "../analysis/gate";
import type { ExplanationParams } from "../explanation-protocol";
import { Places } from "../operations/explain/places";
import { shownStepText } from "../operations/explain/step-text";
import type { Project } from "../project/project";
import { waysRound } from "../project/ways";
import { follow } from "../readers/ways/fold";
import { listed, say, type Shown } from "../values/shown";
import { isOnDisk, nameOf } from "../workspace/paths";
import { commandLink, fileLink, prose } from "./markdown";

const MOST_WAYS = 2;

/** `paths` are those of an env file, whose line is lost, or of a source file, which does not get the key. */
export function lossNote(project: Project, paths: readonly string[], key: string): Shown | undefined {
  const ways = paths[0] === undefined ? undefined : waysRound(project, paths[0]);
  // Most keys are lost nowhere, and their hover need not wait for the parsing that `answersFor` does.
  if (!ways?.all.some((way) => follow(way, { key, lineOf: ways.lineOf, isRead: true }).kind === "lost"))
    return undefined;
  const losses = ways.answersFor(key).flatMap(({ way, answer, reads }) => {
    const isAboutFile = answer.kind === "lost" && paths.some((path) => path === answer.from.path || reads.has(path));
    return isAboutFile ? { way, answer } : [];
  });
  const first = losses.find(({ answer }) => !answer.isDeliberate) ?? losses[0];
  if (!first) return undefined;
  const main = first.answer;

  const alike = losses.filter(({ answer }) => answer.obstacles[0].cause === main.obstacles[0].cause);
  const names = [...new Set(alike.map(({ way }) => prose(shownName(way.name))))];
  const [{ text, place }] = main.obstacles;
  const { uri, file, line } = new Places(project, nameOf).at(place);
  const where = fileLink(say`${shownName(file)}:${line}`, uri, line);
  const lead = main.replacedBy ? say`**Replaced** for` : say`**Does not reach**`;
  return say`${lead} ${listed(names, MOST_WAYS)}: ${prose(shownStepText(project, first.way, key, text))} (${where}).`;
}

/** Nothing for an editor that has no such command. */
export function explainLink(project: Project, path: string, key: string, command: string | undefined): Shown {
  if (command === undefined || !isOnDisk(path) || shownKey(key) === undefined) return "";
  const params: ExplanationParams = { uri: project.uriOf(path), key };
  return commandLink(say`Explain This Key`, command, params);
}
