import { listOf } from "../values/spelling";
import { EXIT, folderNamed, note, parse, UsageError } from "./arguments";
import { ENVIRONMENT_FLAGS, loadEnvironment } from "./environment";
import { SHELLS, type Shell } from "./shells";
import { isOutputTerminal, writeLines, writeScript } from "./terminal";

const MOST_KEPT_NAMES = 10;

export async function exportVariables(args: string[]): Promise<number> {
  const { values: flags, positionals } = parse(args, {
    ...ENVIRONMENT_FLAGS,
    shell: { type: "string" },
    folder: { type: "string" },
  });
  if (positionals.length > 0)
    throw new UsageError("export takes a file after --file, as in: envsight export --shell sh --file .env.local");
  const shell = SHELLS.get(flags.shell ?? "");
  if (isOutputTerminal() && (shell || flags.shell === undefined)) {
    writeLines(instructions(args, shell));
    return EXIT.ok;
  }
  if (!shell) throw new UsageError("export needs --shell with sh (also for bash and zsh), fish or powershell.");

  const receiver = { folder: folderNamed(flags.folder), command: [], takes: shell.takes };
  const { variables, kept, leftOut, refusals } = await loadEnvironment(flags, receiver);
  for (const refusal of refusals) note(`exported nothing: ${refusal}.`);
  if (refusals.length > 0) return EXIT.findings;
  for (const name of leftOut) note(`left out ${name}, which this shell cannot take.`);
  // After an earlier export, the shell would silently keep that one's values.
  if (kept.length > 0)
    note(
      `this shell has another value for ${listOf(kept, MOST_KEPT_NAMES)}, which wins. Unset it, or open a new shell.`,
    );
  writeScript(variables.map(([name, value]) => shell.assignment(name, value)));
  return EXIT.ok;
}

/** With the user's own arguments, so that a line can be copied as it is. */
function instructions(args: readonly string[], chosen: Shell | undefined): string[] {
  const lineFor = (shell: Shell, words: readonly string[]): string => {
    const written = words.map((word) => (/^[\w./=-]+$/.test(word) ? word : shell.quoted(word)));
    return `  ${shell.evaluating(["envsight", "export", ...written].join(" "))}`;
  };
  const lines = chosen
    ? [lineFor(chosen, args)]
    : Array.from(SHELLS, ([name, shell]) => lineFor(shell, ["--shell", name, ...args]));
  return ["The values may be secrets, so they are not printed to a terminal. To set them, run:", "", ...lines];
}
