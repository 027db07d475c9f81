// Where a key is set, and which setting wins.
import { Analysis } from "../../analysis/analysis";
import { isWithheld, MASK, shownMode, shownName, shownValue } from "../../analysis/gate";
import { filesIn, overridesByMode, placementsFor, winningFile } from "../../analysis/layering";
import type { AnalysedFile, Line } from "../../analysis/line";
import { valueOf } from "../../analysis/value";
import { Checker, type ErrorReporter, type Finding } from "../../checking/checker";
import type { ExplainedSetting } from "../../explanation-protocol";
import { describeFailure, firstFailure } from "../../loaders";
import type { WayAnswer } from "../../project/ways";
import { listed, say, type Shown } from "../../values/shown";
import { inMode } from "../modes";
import { isSameLine, onePerLine, type Places } from "./places";

const MOST_NAMES = 3;

export interface SettingsRequest {
  readonly places: Places;
  readonly answers: readonly WayAnswer[];
  readonly mode?: string | undefined;
  readonly startFile?: string | undefined;
  readonly reveals?: boolean | undefined;
  readonly reportError: ErrorReporter;
}

interface Standing {
  readonly wins: boolean;
  readonly note?: Shown | undefined;
}

function namesOf(names: readonly string[]): Shown {
  return listed(
    [...new Set(names)].map((name) => shownName(name)),
    MOST_NAMES,
  );
}

/** Among the files of the key's main reader: in the mode that is asked about, or else the one that a developer runs. */
function standingInLayers(line: Line, { places, mode }: SettingsRequest): Standing | undefined {
  const { file, key } = line;
  const reader = placementsFor(file, key)[0]?.reader;
  const stack = reader && inMode(reader, mode).stacks[0];
  if (!reader || !stack) return undefined;
  const files = filesIn(file, stack);
  const winner = winningFile(files, key, reader);
  const wins = winner === file;
  const byMode = overridesByMode(line);
  const winning = byMode.filter((each) => !each.winner).map((each) => shownMode(file.project, file.path, each.mode));
  const dependsOnMode = mode === undefined && winning.length > 0 && winning.length < reader.stacks.length;
  if (dependsOnMode) return { wins, note: say`wins in ${namesOf(winning)}` };
  if (wins) return { wins };
  if (!files.includes(file) && mode !== undefined) return { wins, note: say`not loaded in ${shownName(mode)}` };
  const beating = (mode === undefined ? byMode[0]?.winner : undefined) ?? winner;
  if (!beating) return { wins, note: say`${shownName(reader.tool)} does not read this line` };
  return { wins, note: say`overridden by ${places.nameOf(beating.path)}` };
}

function standingOf(line: Line, request: SettingsRequest): Standing {
  const { file, key, index } = line;
  const winner = file.lineOf(key);
  if (winner && winner.index !== index) return { wins: false, note: say`overridden by line ${winner.number}` };
  const { startFile, places } = request;
  if (startFile === file.path) return { wins: true };
  if (startFile !== undefined && file.project.files.document(startFile)?.keys.last.has(key))
    return { wins: false, note: say`overridden by ${places.nameOf(startFile)}` };
  const answers = request.answers.map(({ answer }) => answer);
  const fromHere = answers.filter((answer) => "from" in answer && answer.from.path === file.path);
  if (fromHere.length > 0 && fromHere.every((answer) => answer.kind === "lost" && answer.replacedBy))
    return { wins: false, note: say`the program gets another value` };
  const inLayers = standingInLayers(line, request);
  if (inLayers) return inLayers;
  if (fromHere.length > 0 || file.selection.readers.some(({ takes }) => takes?.test(key) ?? true))
    return { wins: true };
  return { wins: false, note: say`nothing is known to load it` };
}

/** A key that is a secret in one file is masked in all. */
function valuesOf(lines: readonly Line[], reveals: boolean | undefined): (string | undefined)[] {
  const values = lines.map(valueOf);
  if (reveals) return values;
  const isSecret = lines.some(isWithheld);
  return lines.map((line, order) => {
    const value = values[order];
    return value && (isSecret ? MASK : shownValue(line, value));
  });
}

/** The values that a Compose file, a Dockerfile or a script gives the program by itself. */
function assignmentsOn({ answers, places }: SettingsRequest, isEnvFile: (path: string) => boolean): ExplainedSetting[] {
  const given = answers.flatMap(({ way, answer }) => {
    const place = answer.kind === "arrives" ? answer.from : answer.kind === "lost" ? answer.replacedBy : undefined;
    return place && !isEnvFile(place.path) ? { way, place: places.at(place) } : [];
  });
  return onePerLine(given).map(({ place }) => {
    const names = given.filter((each) => isSameLine(each.place, place)).map(({ way }) => places.nameOfWay(way, place));
    return { place, wins: true, note: say`wins for ${namesOf(names)}`, problems: [] };
  });
}

/** A loader that gives up on another line of the file never delivers this one. */
function rejectionsOf({ file, loaders, isLoaderKnown }: Line): Shown[] {
  const rejections = (isLoaderKnown ? loaders : []).flatMap((loader) => {
    const failure = firstFailure(file.exactReadingBy(loader));
    return failure
      ? say`${shownName(loader.name)} ${shownName(describeFailure(failure))}. The cause is on another line.`
      : [];
  });
  return [...new Set(rejections)];
}

function problemsOn(lines: readonly Line[], reportError: ErrorReporter): string[][] {
  const files = new Set(lines.map(({ file }) => file));
  const check = ({ project, context, document }: AnalysedFile): readonly Finding[] =>
    new Checker(reportError).check(new Analysis(project, context, document));
  const findings = new Map([...files].map((file) => [file, check(file)]));
  return lines.map((line) => {
    const own = (findings.get(line.file) ?? [])
      .filter(({ index, severity }) => index === line.index && (severity === "error" || severity === "warning"))
      .map(({ message }) => message);
    return own.length > 0 ? own : rejectionsOf(line);
  });
}

/** `lines` are the key's settings in env files, and `envFiles` also has the templates. */
export function explainSettings(
  lines: readonly Line[],
  envFiles: readonly string[],
  request: SettingsRequest,
): ExplainedSetting[] {
  const values = valuesOf(lines, request.reveals);
  const problems = problemsOn(lines, request.reportError);
  const inEnvFiles = lines.map((line, order): ExplainedSetting => {
    const { wins, note } = standingOf(line, request);
    const place = request.places.ofLine(line);
    const plainWin = wins && lines.length > 1 ? say`wins` : undefined;
    return { place, value: values[order], wins, note: note ?? plainWin, problems: problems[order] ?? [] };
  });
  return [...inEnvFiles, ...assignmentsOn(request, (path) => envFiles.includes(path))];
}
