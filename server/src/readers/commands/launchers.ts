// Programs whose job is to run another command.
import { programName } from "./command";
import { leadingFlags } from "./flags";

export const ASSIGNMENT = /^([A-Za-z_]\w*)(\+?)=(.*)$/s;

/** Each with its flags that take a value. */
const LAUNCHERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["npx", ["-p", "--package"]],
  ["pnpx", []],
  ["bunx", ["-p", "--package"]],
  ["npm exec", ["--package"]],
  ["pnpm exec", []],
  ["pnpm dlx", []],
  ["yarn exec", []],
  ["yarn dlx", ["-p"]],
  ["cross-env", []],
  ["env", ["-u"]],
  ["sudo", ["-u", "-g"]],
  ["exec", []],
  ["time", []],
  ["timeout", ["-s", "--signal", "-k", "--kill-after"]],
  ["watch", ["-n"]],
  ["nohup", []],
  ["winpty", []],
  ["call", []],
]);
/** How many words stand between a launcher's flags and the command. */
const OPERANDS: ReadonlyMap<string, number> = new Map([["timeout", 1]]);

export function withoutLaunchers(written: readonly string[]): readonly string[] {
  let words = written;
  for (;;) {
    const start = words.findIndex((word) => !ASSIGNMENT.test(word));
    words = start < 0 ? [] : words.slice(start);
    const name = [programName(words[0]), words.slice(0, 2).join(" ")].find((each) => LAUNCHERS.has(each));
    if (name === undefined) return words;
    const valued = LAUNCHERS.get(name) ?? [];
    words = leadingFlags(words.slice(name.split(" ").length), (flag) => valued.includes(flag)).rest;
    words = words.slice(OPERANDS.get(name) ?? 0);
  }
}

/** The arguments that are shell text themselves. */
export function scriptArguments([first, ...words]: readonly string[]): string[] {
  const program = programName(first);
  if (/^(?:ba|z|da)?sh$/.test(program)) {
    const flag = words.findIndex((word) => /^-[a-z]*c$/.test(word));
    return flag < 0 ? [] : words.slice(flag + 1, flag + 2);
  }
  if (program === "eval" || program === "cross-env-shell") return [words.join(" ")];
  const takesScripts = ["concurrently", "conc", "nodemon", "start-server-and-test"].includes(program);
  return takesScripts ? words.filter((word) => word.includes(" ")) : [];
}

/** What a tool runs in its turn, as in `dotenv -- next dev` and `nodemon --exec tsx app.ts`. */
export function handedOn(words: readonly string[]): readonly string[] {
  const mark = words.findIndex((word) => word === "--" || word === "--exec");
  const rest = mark < 0 ? [] : words.slice(mark + 1);
  return /^[\w.][^ ]*$/.test(rest[0] ?? "") ? rest : [];
}

/** The name and arguments in `npm run NAME -- ...`, `pnpm NAME ...` and the like. */
export function scriptCall([program = "", ...words]: readonly string[]): readonly string[] {
  if (!["npm", "pnpm", "yarn", "bun"].includes(program)) return [];
  const { given, rest } = leadingFlags(words, () => false);
  // Other flags can choose another package.
  if (given.some(([flag]) => flag !== "-s" && flag !== "--silent")) return [];
  const [name = "", ...passed] = rest[0] === "run" ? rest.slice(1) : rest;
  return [name, ...(passed[0] === "--" ? passed.slice(1) : passed)];
}
