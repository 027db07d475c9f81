import { nameOf } from "../../workspace/paths";

/** One simple command in a script, a Makefile or a manifest. */
export interface Command {
  /** The path of the file that has it. */
  readonly source: string;
  /** The package script, make target, recipe, task, Procfile process or Dockerfile instruction. */
  readonly script: string | undefined;
  /** Where it may run, the likeliest first. */
  readonly folders: readonly string[];
  /** Unquoted, with known variables filled in. Redirections, leading `VAR=x` and launchers such as `npx` are gone. */
  readonly words: readonly string[];
  /** As written. */
  readonly text: string;
  /** The same for the commands that one shell runs. Each line of a Makefile has its own. */
  readonly shell: symbol;
  /** The arms of `if` and `case` that it stands in. */
  readonly arms: readonly Arm[];
}

export interface Arm {
  /** The same for all arms of one `if` or `case`. */
  readonly choice: symbol;
  readonly index: number;
}

export function excludeEachOther(one: Command, other: Command): boolean {
  return one.arms.some((arm) => other.arms.some(({ choice, index }) => choice === arm.choice && index !== arm.index));
}

/** `./node_modules/.bin/tsx`, `tsx@4` and `tsx.cmd` are all `tsx`. */
export function programName(word: string = ""): string {
  return nameOf(word.replaceAll("\\", "/")).replace(/\.(?:exe|cmd)$|@[\w.^~-]+$/, "");
}

function programPosition([first = "", second]: readonly string[]): number {
  // These run a package's programs as they run its scripts.
  if (first === "yarn" || first === "pnpm") return second === "run" ? 2 : 1;
  // An unknown variable in front is a launcher, such as `$SUDO`.
  return /^\$\{?\w+\}?$/.test(first) ? 1 : 0;
}

export function programOf({ words }: Command): string {
  return programName(words[programPosition(words)]);
}

/** What follows the program's name, if the command runs one of those programs. */
export function argumentsOf(command: Command, ...programs: string[]): string[] | undefined {
  return programs.includes(programOf(command)) ? command.words.slice(programPosition(command.words) + 1) : undefined;
}

const STARTING = /^(?:dev|develop|development|start|serve|server|web|run|watch|preview)$/;
const MODE = /^(?:local|staging|prod|production)$/;
const CHORE = /^(?:db|migrat.*|seed.*|tests?|e2e|lint|build|studio|setup|init|reset|gen|generate|codegen|storybook)$/;

/** Judged by the name of its script: `dev` and `start:prod` do, `dev:seed` does not. */
export function startsProgram({ script, source }: Command): boolean {
  if (script === "CMD" || script === "ENTRYPOINT" || script === "ExecStart") return true;
  const parts = (script ?? nameOf(source)).toLowerCase().split(/[:._-]/);
  const [verb = ""] = parts.filter((part) => !MODE.test(part));
  return STARTING.test(verb) && !parts.some((part) => CHORE.test(part));
}

const FOR_DEVELOPMENT = /(?:^|[:._-])(?:dev|develop|development|watch|local|debug)(?:$|[:._-])/;

/** By the name of a script, such as `dev` or `start:watch`. */
export function isForDevelopment(script: string | undefined): boolean {
  return FOR_DEVELOPMENT.test(script ?? "");
}
