// The opening of a key's hover: what the program gets.
import { shownName } from "../analysis/gate";
import { filesIn, placementsFor, winningFile } from "../analysis/layering";
import type { Line } from "../analysis/line";
import { outcomeOf } from "../analysis/outcome";
import { nameFrom } from "../analysis/place-names";
import { valueOf } from "../analysis/value";
import { describeFailure, firstFailure } from "../loaders";
import { isRuntime } from "../loaders/loader";
import { readingOfMode } from "../project/mode-reading";
import { stacksWith } from "../readers/reader";
import { joined, listed, say, type Shown } from "../values/shown";
import { valueCell } from "./key-card";
import { code, prose } from "./markdown";

const MOST_MODES = 12;
const MOST_VALUES = 3;

/** What the main loader makes of this very line. */
export function valueOfLine(line: Line, origin: Shown = ""): Shown {
  const { file, mainLoader } = line;
  const value = say`${valueCell(line, valueOf(line))}${origin}`;
  if (!line.isLoaderKnown || !mainLoader || line.isCall) return value;
  const name = shownName(mainLoader.name);
  const failure = firstFailure(file.exactReadingBy(mainLoader));
  const isSet = typeof outcomeOf(line, mainLoader).value === "string";
  if (!failure) return isSet ? say`${name} reads ${value}` : say`${name} does not set it.`;
  const otherwise = isSet ? say` Otherwise it would read ${value}` : "";
  return say`${name} ${shownName(describeFailure(failure))}.${otherwise}`;
}

/** What the program gets for the line's key, which may come from another line or another file. */
export function valueOfKey(line: Line): Shown {
  const winner = line.file.lineOf(line.key) ?? line;
  return valuesByMode(line) ?? valueOfLine(winner, originOf(winner, line));
}

function originOf(winner: Line, hovered: Line): Shown {
  if (winner.file.path !== hovered.file.path) return say` from ${code(nameFrom(hovered.file, winner.file.path))}`;
  return winner.index === hovered.index ? "" : say` from line ${winner.number}`;
}

/** Nothing if the line's own file wins in every mode, or if the reader gives up on a file. */
function valuesByMode(line: Line): Shown | undefined {
  const { file, key } = line;
  const { family } = file.context;
  const reader = placementsFor(file, key)[0]?.reader;
  if (!reader) return undefined;
  const modes = stacksWith(reader, family.names)
    .slice(0, MOST_MODES)
    .flatMap((stack) => {
      const files = filesIn(file, stack);
      const path = winningFile(files, key, reader)?.path;
      const winner = path === undefined ? undefined : file.sibling(path)?.lineOf(key);
      return winner ? [{ name: prose(shownName(stack.mode ?? "the default mode")), files, winner }] : [];
    });
  if (modes.every(({ winner }) => winner.file.path === file.path)) return undefined;

  const modesByValue = new Map<Shown, Shown[]>();
  for (const { name, files, winner } of modes) {
    const reading = reader.loader && !winner.isCall ? readingOfMode(reader, family, files) : undefined;
    if (reading?.failure && line.mainLoader && firstFailure(file.exactReadingBy(line.mainLoader))) return undefined;
    const value = reading ? (reading.values.get(key) ?? undefined) : valueOf(winner);
    const described = reading?.failure
      ? say`*nothing, as it fails to load the files,*`
      : say`${valueCell(winner, isRuntime(value) ? undefined : value)}${originOf(winner, line)}`;
    modesByValue.set(described, [...(modesByValue.get(described) ?? []), name]);
  }
  const parts = [...modesByValue].map(([value, names]) =>
    modesByValue.size === 1 ? value : say`${value} in ${listed(names, 3)}`,
  );
  return say`${shownName(reader.tool)} reads ${joined(parts.slice(0, MOST_VALUES), "; ")}`;
}
