// The last steps of most ways: the env files that a command's launcher and then the program itself load.
import type { Place } from "../../syntax/edits";
import { listOf } from "../../values/spelling";
import type { Command } from "../commands";
import { isProgram, type Reader } from "../reader";
import { filesInMode } from "../stacks";
import { startedMode } from "../started-mode";
import type { Load, Step, WayInputs } from "./way";

export interface Start {
  /** The folder of the program's package. */
  readonly folder: string;
  readonly place: Place;
  /** Empty if it is not known what starts the program. */
  readonly commands: readonly Command[];
}

/** A launcher such as `dotenv -- ...` comes first, then a framework, then a call in the code. */
function turnOf({ commands, role }: Reader): number {
  if (commands) return 0;
  return role === "framework" ? 1 : 2;
}

function loadOf({ survey }: WayInputs, reader: Reader, { place, commands }: Start): Load {
  const words = commands.map((command) => command.words);
  const mode = startedMode(reader, words, () => undefined);
  const files = (mode === undefined ? undefined : filesInMode(reader, mode)) ?? reader.stacks[0]?.files ?? [];
  const present = files.filter((path) => survey.files.exists(path));
  const names = (present.length > 0 ? present : files.slice(-1)).map((path) => survey.label(path));
  return {
    kind: "load",
    place: reader.place ?? place,
    text: `${reader.tool} loads ${listOf(names)}`,
    files,
    filesInMode: (asked) => filesInMode(reader, asked),
    winner: reader.winner,
    takes: reader.takes?.test,
  };
}

/** Those that the start's commands or its program use. */
export function readersOn(inputs: WayInputs, start: Start): Reader[] {
  const isOnWay = (reader: Reader): boolean =>
    reader.commands?.some((command) => start.commands.includes(command)) ??
    (isProgram(reader) && reader.folder === start.folder);
  return inputs.readers.filter((reader) => reader.stacks.length > 0 && isOnWay(reader));
}

export function programSteps(inputs: WayInputs, start: Start): Step[] {
  return readersOn(inputs, start)
    .toSorted((a, b) => turnOf(a) - turnOf(b))
    .map((reader): Step => {
      if (reader.role !== "presumed") return loadOf(inputs, reader, start);
      return {
        kind: "unknown",
        place: start.place,
        text: `it is not known what ${reader.tool} loads: ${reader.evidence}`,
      };
    });
}
