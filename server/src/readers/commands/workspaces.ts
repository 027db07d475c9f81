// Commands that a package manager runs in another package, as in `pnpm --filter api exec ...`.
import { query } from "../../query";
import type { Survey } from "../survey";
import { leadingFlags, valuesOf } from "./flags";

/** The flags that choose a package, by its name or its folder. */
const CHOOSERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["pnpm", ["--filter", "-F", "--dir", "-C"]],
  ["npm", ["--workspace", "-w", "--prefix"]],
  ["yarn", ["--cwd"]],
]);

interface Delegation {
  readonly target: string;
  /** The command as it would be written in that package. */
  readonly words: readonly string[];
}

export function delegationIn([program = "", ...words]: readonly string[]): Delegation | undefined {
  const choosers = CHOOSERS.get(program);
  if (!choosers) return undefined;
  if (program === "yarn" && words[0] === "workspace")
    return { target: words[1] ?? "", words: [program, ...words.slice(2)] };
  const flags = leadingFlags(words, (name) => choosers.includes(name));
  const [target] = valuesOf(flags, ...choosers);
  return target === undefined ? undefined : { target, words: [program, ...flags.rest] };
}

/** Each npm package's folder under its name, with and without the scope. */
export const foldersByName = query((survey: Survey): Map<string, string> => {
  const folders = new Map<string, string>();
  for (const { ecosystem, folder, name } of survey.packages.all) {
    if (ecosystem !== "npm" || name === undefined) continue;
    const short = name.replace(/^@.*\//, "");
    if (!folders.has(short)) folders.set(short, folder);
    folders.set(name, folder);
  }
  return folders;
});
