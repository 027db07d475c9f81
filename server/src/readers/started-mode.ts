// The mode in which a command line would start a project's program.
import type { Lookup } from "../loaders/loader";
import type { Files } from "../workspace/files";
import { tableAt } from "../formats/data";
import { parseJson } from "../formats/json";
import { childOf } from "../workspace/paths";
import { programName } from "./commands/command";
import { flagValues } from "./commands/flags";
import { ASSIGNMENT, handedOn, scriptCall, withoutLaunchers } from "./commands/launchers";
import { statementsIn } from "../formats/shell";
import type { Reader } from "./reader";

type Words = readonly string[];

interface Program {
  /** By subcommand. With any other, or none, it runs in `otherwise`. */
  readonly modes?: Readonly<Record<string, string>>;
  readonly otherwise?: string;
  /** The flags that name a mode. */
  readonly flags?: readonly string[];
  /** NODE_ENV=test beats its subcommand. */
  readonly obeysTestEnv?: boolean;
}

const VITE: Program = {
  modes: { build: "production", preview: "production" },
  otherwise: "development",
  flags: ["--mode", "-m"],
};

const PROGRAMS: ReadonlyMap<string, Program> = new Map(
  Object.entries<Program>({
    vite: VITE,
    astro: VITE,
    "react-router": VITE,
    vitest: { ...VITE, modes: {}, otherwise: "test" },
    next: { modes: { build: "production", start: "production" }, otherwise: "development", obeysTestEnv: true },
    "react-scripts": { modes: { start: "development", build: "production", test: "test" } },
    "vue-cli-service": { modes: { serve: "development", build: "production", "test:unit": "test" }, flags: ["--mode"] },
    gatsby: { modes: { develop: "development", build: "production", serve: "production" } },
    expo: { modes: { export: "production" } },
    jest: { otherwise: "test" },
    rails: { modes: { test: "test" }, flags: ["--environment", "-e"] },
    rspec: { otherwise: "test" },
    artisan: { modes: { test: "testing" }, flags: ["--env"] },
    console: { flags: ["--env", "-e"] },
  }),
);

/** The variables that name the mode, by `Runtime.name`. */
const MODE_KEYS: ReadonlyMap<string, readonly string[]> = new Map([
  ["node", ["NODE_ENV"]],
  ["bundler", ["RAILS_ENV", "RACK_ENV"]],
  ["composer", ["APP_ENV"]],
]);

/** The variables that can name the reader's mode. */
export function modeKeysOf({ runtime }: Reader): readonly string[] {
  return MODE_KEYS.get(runtime?.name ?? "") ?? [];
}

/** The variable that is the mode itself, as in Rails and Symfony. NODE_ENV is not: Vite builds `staging` for production. */
export function modeVariableOf(reader: Reader): string | undefined {
  return reader.role === "framework" && reader.runtime?.name !== "node" ? modeKeysOf(reader)[0] : undefined;
}

/** Package scripts may call each other in a circle. */
const DEEPEST_SCRIPT = 4;

/** The command itself, then what it hands on to, and the commands of the package scripts that it names. */
export function commandsBehind(files: Files, folder: string, command: Words): Words[] {
  const scripts = tableAt(parseJson(files.readText(childOf(folder, "package.json")) ?? "").data, "scripts");
  const follow = (words: Words, depth: number): Words[] => {
    if (words.length === 0 || depth > DEEPEST_SCRIPT) return [];
    const [program, ...rest] = withoutLaunchers(words);
    const [name = "", ...passed] = scriptCall([programName(program), ...rest]);
    const script = scripts[name];
    if (typeof script !== "string") return [words, ...follow(handedOn(rest), depth + 1)];
    const commands = statementsIn(script).map((statement) => statement.words.map(({ value }) => value));
    // The arguments go to the script's last command.
    return commands.flatMap((each) => follow(each === commands.at(-1) ? [...each, ...passed] : each, depth + 1));
  };
  return follow(command, 0);
}

/** Without what only starts the tool, as in `npx next`, `bundle exec rails` and `php artisan`. */
export function toolWords(command: Words): Words {
  const words = withoutLaunchers(command);
  const first = programName(words[0]);
  const isRunner = ["bundle", "php", "ruby", "node", "yarn", "pnpm", "bun"].includes(first);
  const [tool, ...rest] = words.slice(!isRunner ? 0 : ["exec", "run"].includes(words[1] ?? "") ? 2 : 1);
  return [programName(tool), ...rest];
}

/** Whether one of the commands is a framework's own, which loads the env files by itself. */
export function startsFramework(commands: readonly Words[]): boolean {
  return commands.some((command) => PROGRAMS.has(toolWords(command)[0] ?? ""));
}

/** Nothing where neither the commands nor the environment say. */
export function startedMode(reader: Reader, commands: readonly Words[], environment: Lookup): string | undefined {
  const keys = modeKeysOf(reader);
  const assigned = commands.flat().flatMap((word) => {
    const [, key = "", , value = ""] = ASSIGNMENT.exec(word) ?? [];
    return keys.includes(key) ? [value] : [];
  });
  const named = assigned.at(-1) || keys.map(environment).find(Boolean);
  const modes = commands.flatMap((command) => {
    const [tool = "", ...rest] = toolWords(command);
    const program = PROGRAMS.get(tool);
    if (!program) return [];
    if (program.obeysTestEnv && named === "test") return [named];
    const bySubcommand = Object.entries(program.modes ?? {}).find(([subcommand]) => subcommand === rest[0])?.[1];
    return flagValues(rest, ...(program.flags ?? [])).at(-1) ?? bySubcommand ?? program.otherwise ?? [];
  });
  return modes.at(-1) ?? named;
}
