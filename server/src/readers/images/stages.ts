// A Dockerfile as one build runs it: its stages, and the variables and the working folder at each instruction.
// https://docs.docker.com/build/building/variables/#scoping
import type { Place } from "../../syntax/edits";
import { parseDockerfile, type Instruction } from "../../formats/dockerfile";
import { joinPath } from "../../workspace/paths";
import type { Survey } from "../survey";

/** What `docker build` is given. */
export interface BuildOptions {
  readonly dockerfile: string;
  readonly context: string;
  /** Without it, the last stage is built. */
  readonly target?: string | undefined;
  /** The names of the build arguments, whose defaults then do not count. */
  readonly args?: ReadonlySet<string>;
}

export interface ImageVariable {
  readonly name: string;
  /** Only `ENV` lasts into the container. */
  readonly keyword: "ARG" | "ENV";
  /** Of its name. */
  readonly place: Place;
  /** As written. Absent for an `ARG` with no default. */
  readonly written: string | undefined;
  /** Absent if it depends on a build argument or on the base image. */
  readonly value: string | undefined;
}

export interface State {
  readonly variables: ReadonlyMap<string, ImageVariable>;
  /** Absent if it depends on a variable that is not known. */
  readonly workdir: string | undefined;
}

/** An instruction, with the state in which it runs. */
export interface Layer extends State {
  readonly instruction: Instruction;
  readonly place: Place;
}

/** The state is that at its end. */
export interface Stage extends State {
  /** In lower case. */
  readonly name: string | undefined;
  /** Of its `FROM`. */
  readonly place: Place;
  /** The outside image that it starts from, maybe through other stages. Absent if a variable names it. */
  readonly base: string | undefined;
  /** Those of the stage that it starts from, and then its own. */
  readonly layers: readonly Layer[];
}

export interface Image extends BuildOptions {
  readonly stages: readonly Stage[];
  /** The stage that becomes the image. */
  readonly final: Stage;
}

const REFERENCE = /\$(?:(\w+)|\{(\w+)\})/g;

/** Nothing if a variable in it is not known. */
export function filledIn(text: string, variables: State["variables"]): string | undefined {
  const filled = text.replace(REFERENCE, (whole, bare?: string, braced?: string) => {
    return variables.get(bare ?? braced ?? "")?.value ?? whole;
  });
  return filled.includes("$") ? undefined : filled;
}

/** A path in the image. Nothing if a variable in it, or the folder that it starts from, is not known. */
export function pathIn({ variables, workdir }: State, written: string): string | undefined {
  const path = filledIn(written, variables);
  if (path?.startsWith("/")) return joinPath("/", `.${path}`);
  return path === undefined || workdir === undefined ? undefined : joinPath(workdir, path);
}

/** `outer` has the arguments before the first `FROM`, whose defaults a bare `ARG` takes. */
function stateAfter(state: State, instruction: Instruction, options: BuildOptions, outer?: State): State {
  const { keyword, text } = instruction;
  if (keyword === "WORKDIR") return { variables: state.variables, workdir: pathIn(state, text.replaceAll('"', "")) };
  if (keyword !== "ARG" && keyword !== "ENV") return state;
  const variables = new Map(state.variables);
  for (const { name, start, end, value: own } of instruction.variables) {
    if (keyword === "ARG" && variables.get(name)?.keyword === "ENV") continue;
    const written = own ?? outer?.variables.get(name)?.written;
    const isGiven = keyword === "ARG" && options.args?.has(name) === true;
    const value = written === undefined || isGiven ? undefined : filledIn(written, state.variables);
    variables.set(name, { name, keyword, place: { path: options.dockerfile, start, end }, written, value });
  }
  return { variables, workdir: state.workdir };
}

const EMPTY: State = { variables: new Map(), workdir: "/" };

function placeOf({ start, end }: Instruction, { dockerfile }: BuildOptions): Place {
  return { path: dockerfile, start, end };
}

/** By its name, or by its number. */
export function stageNamed(stages: readonly Stage[], name: string): Stage | undefined {
  return /^\d+$/.test(name) ? stages[Number(name)] : stages.findLast((stage) => stage.name === name.toLowerCase());
}

/** Nothing if the Dockerfile cannot be read, or lacks the target. */
export function imageOf(survey: Survey, options: BuildOptions): Image | undefined {
  const parsed = survey.parsed(options.dockerfile, parseDockerfile);
  const first = parsed.instructions.findIndex(({ keyword }) => keyword === "FROM");
  const outer = parsed.instructions.slice(0, first).reduce((state, each) => stateAfter(state, each, options), EMPTY);
  const stages: Stage[] = [];
  for (const [from, ...instructions] of parsed.stages) {
    if (!from) continue;
    const [written = "", , name] = from.text.split(/\s+/);
    // A tag says nothing of what the image is, and is often a variable.
    const base = filledIn(written.replace(/:[^/}-][^/]*$/, ""), outer.variables);
    const parent = base === undefined || written.includes(":") ? undefined : stageNamed(stages, base);
    const layers = [...(parent?.layers ?? [])];
    let state: State = parent ?? EMPTY;
    for (const instruction of instructions) {
      const { variables, workdir } = state;
      layers.push({ variables, workdir, instruction, place: placeOf(instruction, options) });
      state = stateAfter(state, instruction, options, outer);
    }
    const place = placeOf(from, options);
    stages.push({ ...state, name: name?.toLowerCase(), place, base: parent ? parent.base : base, layers });
  }
  const final = options.target === undefined ? stages.at(-1) : stageNamed(stages, options.target);
  return final && { ...options, stages, final };
}

/** What `ENV` sets for the container. */
export function environmentOf({ final }: Image): ImageVariable[] {
  return [...final.variables.values()].filter(({ keyword }) => keyword === "ENV");
}
