// What the readers that come from commands have in common.
import { folderOf } from "../../workspace/paths";
import { isProgram, type Reader } from "../reader";
import type { Survey } from "../survey";
import { startsProgram, type Command } from "./command";

/** As in: package.json runs node --env-file (in "dev"). */
export function evidenceOf(survey: Survey, { source, script }: Command, action: string): string {
  return `${survey.label(source)} ${action}${script === undefined ? "" : ` (in "${script}")`}`;
}

/** The package in which the command runs. */
export function programFolder(survey: Survey, { folders, source }: Command): string {
  return survey.packages.folderRound(folders[0] ?? folderOf(source)) ?? survey.root;
}

/** What a reader takes from the command that runs it. */
export function commandPlace(
  survey: Survey,
  command: Command,
  action: string,
): Pick<Reader, "evidence" | "role" | "folder" | "commands"> {
  return {
    evidence: evidenceOf(survey, command, action),
    role: startsProgram(command) ? "framework" : "helper",
    folder: programFolder(survey, command),
    commands: [command],
  };
}

/** Many scripts load the same files in the same way. One speaks for them: the first that starts the program. */
export function distinctReaders(readers: readonly Reader[]): Reader[] {
  const kept = new Map<string, Reader>();
  for (const reader of readers) {
    const key = JSON.stringify([reader.loader?.id, reader.folder, reader.stacks, reader.winner]);
    const earlier = kept.get(key);
    const speaker = !earlier || (isProgram(reader) && !isProgram(earlier)) ? reader : earlier;
    kept.set(key, {
      ...speaker,
      commands: speaker.commands && [...(earlier?.commands ?? []), ...(reader.commands ?? [])],
    });
  }
  return [...kept.values()];
}
