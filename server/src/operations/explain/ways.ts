// Puts the answer of each way into words.
import { shownName } from "../../analysis/gate";
import type { ExplainedWays, Remark, Verdict } from "../../explanation-protocol";
import type { Project } from "../../project/project";
import type { WayAnswer } from "../../project/ways";
import { allSteps, namesKey, type Arrives, type Lost, type Passage, type Unset } from "../../readers/ways/fold";
import type { Load, Step, Way } from "../../readers/ways/way";
import { contentOf } from "../../syntax/statements";
import { listed, reworded, say, type Shown } from "../../values/shown";
import { listOf } from "../../values/spelling";
import { isEnvFile, isTemplate, layerOf } from "../../workspace/file-names";
import { isSameLine, type Places } from "./places";
import { shownStepText } from "./step-text";

const ORDER: readonly Verdict[] = ["lost", "unknown", "deliberate", "unset", "arrives"];

export interface WaysRequest {
  readonly project: Project;
  readonly places: Places;
  readonly key: Shown;
  readonly isRequired: boolean;
  /** The code has a value of its own for when the key is not set. */
  readonly hasDefault: boolean;
  readonly mode?: string | undefined;
}

interface Told {
  readonly verdict: Verdict;
  readonly outcome: Remark;
  readonly steps: readonly Passage[];
  readonly advice?: Shown | undefined;
}

function loadsIn(steps: readonly Step[]): Load[] {
  return steps.filter((step) => step.kind === "load");
}

/** A load names the files of the mode that its command starts, which are not those of a mode that is asked about. */
function textInMode({ text, files, filesInMode }: Load, { project, places, mode }: WaysRequest): string {
  const asked = mode === undefined ? undefined : filesInMode?.(mode);
  if (!asked || asked.join() === files.join()) return text;
  const names = asked.filter((path) => project.files.exists(path)).map((path) => places.nameOf(path));
  return `in ${mode} mode, it loads ${listOf(names) || "no file"}`;
}

function isEmptyIn(path: string, { project, key }: WaysRequest): boolean {
  const document = isEnvFile(path) ? project.files.document(path) : undefined;
  const setting = document?.settingAt(document.keys.last.get(key));
  return setting !== undefined && contentOf(setting) === "";
}

function tellArrival({ from, as, trail }: Arrives, way: Way, request: WaysRequest): Told {
  const { project, places } = request;
  const loads = loadsIn(allSteps(way.steps));
  const emptiness = isEmptyIn(from.path, request) ? say` empty` : "";
  const names = as ? say` as ${listed(as.map((name) => shownName(name)))}` : "";
  const isStandIn = isTemplate(from.path) && !loads.some(({ files }) => files.includes(from.path));
  const [target] = isStandIn ? project.files.targetsOf(from.path) : [];
  const text = target ? say`Will arrive${names} from a copy of` : say`Arrives${emptiness}${names} from`;
  const advice = target && say`Create ${places.nameOf(target)} from ${places.nameOf(from.path)}.`;
  return { verdict: "arrives", outcome: { text, place: places.at(from) }, steps: trail, advice };
}

function tellLoss({ from, obstacles, replacedBy, isDeliberate, trail }: Lost, { places, key }: WaysRequest): Told {
  const words = replacedBy ? say`Gets another value, from` : say`Does not arrive from`;
  const text = isDeliberate ? say`Probably on purpose: ${reworded(words, (each) => each.toLowerCase())}` : words;
  return {
    verdict: isDeliberate ? "deliberate" : "lost",
    outcome: { text, place: places.at(replacedBy ?? from) },
    steps: [...trail, ...obstacles],
    advice: shownName(obstacles.map((obstacle) => obstacle.advice?.(key)).find(Boolean)),
  };
}

/** The file that a user would add a key to: one that exists, or else the most general one. */
function fileToSetIn({ files, filesInMode }: Load, { project, mode }: WaysRequest): string | undefined {
  const loaded = (mode === undefined ? undefined : filesInMode?.(mode)) ?? files;
  const own = loaded.filter((path) => !isTemplate(path) && project.files.exists(path));
  return own.find((path) => layerOf(path)?.mode === undefined) ?? own[0] ?? loaded.at(-1);
}

function tellUnset({ askedBy, trail }: Unset, way: Way, request: WaysRequest): Told {
  const { key, places, isRequired, hasDefault } = request;
  // Where an assignment asks for the key, only the files that it sees can help.
  const assigns = way.steps.filter((step) => step.kind === "assign");
  const asking = askedBy && assigns.find(({ variables }) => variables.get(key) === askedBy);
  const loads = loadsIn(asking?.scope ?? way.steps);
  const takesKey = (load: Load): boolean => load.takes?.(key) ?? true;
  const steps = loads.map((load) => ({
    place: load.place,
    text: `${textInMode(load, request)}, but ${takesKey(load) ? "the key is not there" : "does not use this key"}`,
  }));
  // A way that loads no file is meant to get its keys from outside.
  const isNeeded = (isRequired && loads.length > 0) || askedBy?.otherwise === "stops";
  let text = hasDefault ? say`Not set, so the code's default applies` : say`Not set by any file that it loads`;
  if (askedBy) text = askedBy.otherwise === "stops" ? say`Not set, so it does not start` : say`Not set, so it is empty`;
  const file = loads.filter(takesKey).map((load) => fileToSetIn(load, request))[0];
  const advice = file
    ? say`Set ${key} in ${places.nameOf(file)}, or in the environment that starts it.`
    : say`Only the environment that starts it can supply ${key}.`;
  return {
    verdict: isNeeded ? "lost" : "unset",
    outcome: { text },
    steps: [...steps, ...trail],
    advice: hasDefault && !askedBy ? undefined : advice,
  };
}

function tell({ way, answer }: WayAnswer, request: WaysRequest): Told {
  switch (answer.kind) {
    case "arrives":
      return tellArrival(answer, way, request);
    case "lost":
      return tellLoss(answer, request);
    case "unset":
      return tellUnset(answer, way, request);
    case "unknown":
      return { verdict: "unknown", outcome: { text: say`Cannot tell` }, steps: [...answer.trail, answer.why] };
  }
}

/** Without repeats. A step that has no place of its own has the way's start, which is shown already. */
function remarksOf({ steps, outcome }: Told, way: Way, request: WaysRequest): Remark[] {
  const { project, places, key } = request;
  const start = places.at(way.start);
  const loadTexts = new Map(loadsIn(allSteps(way.steps)).map((load) => [load.text, textInMode(load, request)]));
  const placed = steps.map(({ text, place }) => ({
    text: shownStepText(project, way, key, loadTexts.get(text) ?? text),
    place: places.at(place),
  }));
  const remarks = new Map<string, Remark>();
  for (const step of placed) {
    const isStart = isSameLine(step.place, start) && step.place.column === start.column;
    // An obstacle says more about its line than the passage before it.
    const isReplacing = outcome.place !== undefined && isSameLine(step.place, outcome.place);
    remarks.set(isReplacing ? "" : step.text, isStart ? { text: step.text } : step);
  }
  return [...remarks.values()];
}

/** It only fills the key into a line that another way shows too, as Compose's substitution does for a service. */
function repeatsAnother({ way, answer }: WayAnswer, answers: readonly WayAnswer[], places: Places): boolean {
  const last = answer.trail.at(-1)?.place;
  if (way.program || answer.kind !== "arrives" || answer.as || !last) return false;
  // The very same place is an entry that several services share.
  const isBeside = ({ place }: Passage): boolean =>
    place.path === last.path && place.start < last.start && isSameLine(places.at(place), places.at(last));
  return answers.some((other) => other.answer.kind === "arrives" && other.answer.trail.some(isBeside));
}

/** Ways of which there is the same to say are joined. */
export function explainWays(answers: readonly WayAnswer[], request: WaysRequest): ExplainedWays[] {
  const { places, key } = request;
  const isReadAnywhere = answers.some(({ reads }) => reads.size > 0);
  const groups = new Map<string, ExplainedWays>();
  for (const each of answers.filter((one) => !repeatsAnother(one, answers, places))) {
    const { way, reads } = each;
    const place = places.at(way.start);
    const start = { name: places.nameOfWay(way, place), place };
    const told = tell(each, request);
    const isIncidental = isReadAnywhere && reads.size === 0 && told.verdict === "arrives" && !namesKey(way, key);
    const common = { ...told, steps: remarksOf(told, way, request), isIncidental };
    const id = JSON.stringify(common);
    groups.set(id, { ...common, starts: [...(groups.get(id)?.starts ?? []), start] });
  }
  return [...groups.values()].sort((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict));
}
