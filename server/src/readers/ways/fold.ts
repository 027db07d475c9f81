// The one function that follows a key along a way. Findings, hover and `explain` all read its answer.
import type { Place } from "../../syntax/edits";
import type { Assign, Assignment, Filter, Load, Obstacle, Step, Way } from "./way";

/** What one step does with the key. */
export interface Passage {
  readonly place: Place;
  readonly text: string;
}

export type Answer = Arrives | Lost | Unset | CannotTell;

interface Followed {
  /** The steps that carry the key, as far as it gets. */
  readonly trail: readonly Passage[];
}

export interface Arrives extends Followed {
  readonly kind: "arrives";
  /** The line of an env file, or the assignment that gives a value of its own. */
  readonly from: Place;
  /** The names under which it arrives, if not under its own. */
  readonly as?: readonly string[];
}

/** An env file sets the key, and the program does not get that value. */
export interface Lost extends Followed {
  readonly kind: "lost";
  /** The env file's line. */
  readonly from: Place;
  /** All that stand in its way, the main one first. */
  readonly obstacles: readonly [Obstacle, ...Obstacle[]];
  /** The assignment whose value the program gets in its place. */
  readonly replacedBy: Place | undefined;
  readonly isDeliberate: boolean;
}

/** Nothing on the way sets the key. */
export interface Unset extends Followed {
  readonly kind: "unset";
  /** The assignment that asks for it, and so gives an empty value or stops. */
  readonly askedBy: Assignment | undefined;
}

export interface CannotTell extends Followed {
  readonly kind: "unknown";
  readonly why: Passage;
}

export interface Question {
  readonly key: string;
  /** The line of an env file that sets a key. */
  readonly lineOf: (envFile: string, key: string) => Place | undefined;
  /** Whether the program reads the key under its own name. If not, it may arrive under another. */
  readonly isRead?: boolean | undefined;
  readonly mode?: string | undefined;
}

type Held =
  | { readonly kind: "nothing"; readonly askedBy?: Assignment }
  | { readonly kind: "line"; readonly place: Place }
  | { readonly kind: "assigned"; readonly by: Assignment }
  | { readonly kind: "unknown"; readonly why: Passage };

interface State {
  readonly held: Held;
  readonly trail: readonly Passage[];
  /** The first line whose value did not get here. */
  readonly loss?: Pick<Lost, "from" | "obstacles"> | undefined;
}

const EMPTY: State = { held: { kind: "nothing" }, trail: [] };

function withLoss(state: State, from: Place | undefined, obstacle: Obstacle): State {
  if (!from) return state;
  const { loss } = state;
  if (!loss) return { ...state, loss: { from, obstacles: [obstacle] } };
  if (loss.obstacles.includes(obstacle)) return state;
  return { ...state, loss: { ...loss, obstacles: [...loss.obstacles, obstacle] } };
}

function obstacleOf({ place, uses, obstacle }: Assignment): Obstacle {
  const text = uses.length > 0 ? `it is made from ${uses.join(" and ")}` : "it is given a fixed value";
  return obstacle ?? { cause: "assigned", place, text, isDeliberate: () => true };
}

function lineIn(files: readonly string[], { key, lineOf }: Question): Place | undefined {
  return files.map((file) => lineOf(file, key)).find(Boolean);
}

function lineHeld({ held }: State): Place | undefined {
  return held.kind === "line" ? held.place : undefined;
}

/** An assignment that asks for a key in vain still sets it, to an empty value. */
function assignmentHeld({ held }: State): Assignment | undefined {
  if (held.kind === "assigned") return held.by;
  return held.kind === "nothing" ? held.askedBy : undefined;
}

function afterLoad(state: State, step: Load, question: Question): State {
  const files = (question.mode === undefined ? undefined : step.filesInMode?.(question.mode)) ?? step.files;
  const place = lineIn(files, question);
  if (!place) return state;
  if (step.winner === "process") {
    const assignment = assignmentHeld(state);
    if (assignment) return withLoss(state, place, obstacleOf(assignment));
    if (state.held.kind === "line") return state;
  }
  return { held: { kind: "line", place }, trail: [{ place: step.place, text: step.text }] };
}

function afterFilter(state: State, { passes, text, obstacle }: Filter, { key }: Question): State {
  const place = passes(key);
  if (!place) return withLoss({ ...state, held: EMPTY.held }, lineHeld(state), obstacle);
  return state.held.kind === "nothing" ? state : { ...state, trail: [...state.trail, { place, text }] };
}

function afterAssign(state: State, step: Assign, question: Question): State {
  const assignment = step.variables.get(question.key);
  if (!assignment || (step.isDefault && state.held.kind !== "nothing")) return state;
  const { place, uses, otherwise = "unset" } = assignment;
  const passage = { place, text: step.text };
  const inScope = step.scope ? stateAfter(step.scope, question) : state;
  const passesOn = uses.includes(question.key);
  if (passesOn && inScope.held.kind !== "nothing") return { ...inScope, trail: [...inScope.trail, passage] };

  let held: Held = { kind: "assigned", by: assignment };
  if (passesOn && otherwise === "unset") held = EMPTY.held;
  else if (passesOn && otherwise !== "default") held = { kind: "nothing", askedBy: assignment };
  const beaten = lineHeld(state) ?? lineHeld(inScope);
  const trail = [{ place, text: passesOn ? "it has no value to pass on" : "it is set here" }];
  if (beaten) return withLoss({ held, trail: state.trail }, beaten, obstacleOf(assignment));
  return { held, trail, loss: inScope.loss ?? state.loss };
}

function after(state: State, step: Step, question: Question): State {
  if ("takes" in step && step.takes?.(question.key) === false) return state;
  switch (step.kind) {
    case "load":
      return afterLoad(state, step, question);
    case "assign":
      return afterAssign(state, step, question);
    case "filter":
      return afterFilter(state, step, question);
    case "skip":
      return state.held.kind === "line" ? state : withLoss(state, lineIn(step.files, question), step.obstacle);
    case "unknown": {
      const isSet = state.held.kind === "line" || assignmentHeld(state) !== undefined;
      const isUnaffected = state.held.kind === "unknown" || (isSet && !step.mayDrop);
      return isUnaffected
        ? state
        : { ...state, held: { kind: "unknown", why: { place: step.place, text: step.text } } };
    }
  }
}

function stateAfter(steps: readonly Step[], question: Question): State {
  return steps.reduce((state, step) => after(state, step, question), EMPTY);
}

/** The key as a part of other keys' values, as in `POSTGRES_DB: ${DB_NAME}`. */
function underOtherNames(steps: readonly Step[], question: Question): Arrives | undefined {
  for (const [at, step] of steps.entries()) {
    if (step.kind !== "assign") continue;
    const users = [...step.variables].filter(
      ([name, { uses }]) => name !== question.key && uses.includes(question.key),
    );
    if (users.length === 0) continue;
    const inScope = stateAfter(step.scope ?? steps.slice(0, at), question);
    const from = lineHeld(inScope);
    const kept = users.filter(([key, by]) => assignmentHeld(stateAfter(steps, { ...question, key })) === by);
    if (!from || kept.length === 0) continue;
    const passages = kept.map(([name, { place }]) => ({ place, text: `it goes into ${name}` }));
    return { kind: "arrives", from, as: kept.map(([name]) => name), trail: [...inScope.trail, ...passages] };
  }
  return undefined;
}

export function follow({ steps }: Pick<Way, "steps">, question: Question): Answer {
  const state = stateAfter(steps, question);
  const { held, trail, loss } = state;
  if (held.kind === "line") return { kind: "arrives", from: held.place, trail };
  const renamed = question.isRead ? undefined : underOtherNames(steps, question);
  if (renamed) return renamed;
  if (held.kind === "unknown") return { kind: "unknown", why: held.why, trail };
  if (loss) {
    const isDeliberate = loss.obstacles.some((obstacle) => obstacle.isDeliberate?.(question.key));
    const stops = held.kind === "nothing" && held.askedBy?.otherwise === "stops";
    const replacedBy = stops ? undefined : assignmentHeld(state)?.place;
    return { kind: "lost", ...loss, replacedBy, isDeliberate, trail };
  }
  if (held.kind === "assigned") return { kind: "arrives", from: held.by.place, trail };
  return { kind: "unset", askedBy: held.askedBy, trail };
}

/** The steps, and those of their scopes. */
export function allSteps(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => (step.kind === "assign" && step.scope ? [...allSteps(step.scope), step] : step));
}

/** Whether a step assigns the key or uses it by name. */
export function namesKey({ steps }: Pick<Way, "steps">, key: string): boolean {
  const assigns = steps.filter((step) => step.kind === "assign");
  return assigns.some(
    ({ variables }) => variables.has(key) || [...variables.values()].some(({ uses }) => uses.includes(key)),
  );
}
