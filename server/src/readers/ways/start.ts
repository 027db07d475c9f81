// The steps of a command that a person or a unit starts, where the files show all that happens before the program runs.
import { hasWord } from "../../code/parse/text-search";
import { UNIT_NAME } from "../../formats/file-names";
import { commandsOf } from "../commands";
import { isForDevelopment } from "../commands/command";
import { plainEntryOf } from "../commands/entries";
import type { Reader } from "../reader";
import { lateLoadSteps, startUpAt } from "./late-load";
import { noLoadStep } from "./no-load";
import { hostingSteps, outerSteps } from "./outside";
import { programSteps, readersOn, type Start } from "./program";
import type { Skip, Step, WayInputs } from "./way";

export interface OwnStart extends Start {
  /** A unit names all that its program gets. */
  readonly isUnit?: boolean;
  /** The program's first file, where no command names it. */
  readonly entry?: string;
}

/** The script is not the developers', and another in its file is. */
export function isForServer({ survey }: WayInputs, [first]: Start["commands"]): boolean {
  if (!first || isForDevelopment(first.script)) return false;
  return commandsOf(survey).some(({ source, script }) => source === first.source && isForDevelopment(script));
}

/** What may set the keys that the skips lose. */
function stepsBefore(inputs: WayInputs, start: OwnStart, skips: readonly Skip[], mayBeHosted: boolean): Step[] {
  const { survey } = inputs;
  const written = [...new Set(start.commands.map(({ source }) => survey.text(source)))].join("\n");
  const named: Step = {
    kind: "unknown",
    place: start.place,
    text: "the script names it",
    takes: (key) => hasWord(written, key),
  };
  if (start.isUnit) return [named];
  const isHosted = mayBeHosted && !isForDevelopment(start.commands[0]?.script);
  const files = skips.flatMap((skip) => skip.files);
  return [named, ...outerSteps(inputs, start, files), ...(isHosted ? serverSteps(inputs, start) : [])];
}

/** Where a unit runs the program on the server, that is the way which counts. */
function serverSteps({ survey }: WayInputs, { folder, place }: Start): Step[] {
  const unit = survey.filesNamed(UNIT_NAME)[0];
  if (unit === undefined) return hostingSteps(survey, folder);
  return [{ kind: "unknown", place, text: `${survey.label(unit)} may be what runs it` }];
}

/** The program then runs again in a child process, which inherits all that the first run has loaded. */
const RESTARTS_ITSELF = /\buvicorn\.run\([^]*\b(?:reload|workers) *=(?! *(?:False|1)\b)/;

function withLateLoad(inputs: WayInputs, start: OwnStart, entry: string, loaders: [Reader, ...Reader[]]): Step[] {
  const { survey, code } = inputs;
  const skips = code ? lateLoadSteps(survey, startUpAt(code, entry), loaders) : [];
  const loads = programSteps(inputs, start);
  if (skips.length === 0 || RESTARTS_ITSELF.test(survey.text(entry))) return loads;
  const isEarly = (key: string): boolean => skips.some(({ takes }) => takes?.(key));
  const late = loads.map((step) =>
    step.kind === "load" ? { ...step, takes: (key: string) => !isEarly(key) && step.takes?.(key) !== false } : step,
  );
  // With no other script for developers, this one is theirs, wherever else it runs.
  return [...stepsBefore(inputs, start, skips, isForServer(inputs, start.commands)), ...skips, ...late];
}

export function startSteps(inputs: WayInputs, start: OwnStart): Step[] {
  const readers = readersOn(inputs, start);
  const found = readers.every(({ fillsWhenCalled }) => fillsWhenCalled)
    ? plainEntryOf(inputs.survey, start.commands)
    : undefined;
  const entry = start.entry ?? found?.path;
  const [first, ...others] = readers;
  const isCalled = ({ role, fillsWhenCalled }: Reader): boolean => role === "library" && fillsWhenCalled === true;
  if (entry !== undefined && first && readers.every(isCalled))
    return withLateLoad(inputs, start, entry, [first, ...others]);
  const skip = found && readers.every(({ place }) => !place) && noLoadStep(inputs, start.folder, found);
  return skip ? [...stepsBefore(inputs, start, [skip], true), skip] : programSteps(inputs, start);
}
