// Windows starts a batch file, such as `npm.cmd`, only through cmd.exe, which reads its arguments as shell syntax.

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  /** The arguments are quoted already. */
  readonly isVerbatim: boolean;
}

export interface Refusal {
  readonly reason: string;
}

interface CrossSpawn {
  readonly _parse: (
    command: string,
    args: readonly string[],
    options: { env: NodeJS.ProcessEnv },
  ) => { file: string | undefined; command: string; args: string[]; options: { windowsVerbatimArguments?: boolean } };
}

const LONGEST_LINE = 8191;
const PLAIN_WORD = /^[\w.:/@+-]+$/;

/**
 * A batch file's `%*` has cmd.exe read the arguments again. Doubling a quote keeps the rest quoted however often that
 * happens. The escapes of cross-spawn last for one reading, after which `a"&b` runs `b`.
 */
function quoted(argument: string): string {
  if (PLAIN_WORD.test(argument)) return argument;
  // To the program, backslashes are escapes only before a quote.
  const parts = argument.split('"').map((part) => part + (/(?<!\\)\\+$/.exec(part)?.[0] ?? ""));
  return `"${parts.join('""')}"`;
}

function batchLaunch(file: string, args: readonly string[]): Launch | Refusal {
  const line = [`"${file}"`, ...args.map(quoted)].join(" ");
  if (/[\r\n]/.test(line)) return { reason: "a batch file cannot be given a line break" };
  // Quotes do not stop `%NAME%` or `%1`, and a `call` in the batch file undoes any escape and drops a lone `%`.
  if (line.includes("%")) return { reason: "a batch file could take a % in its path or arguments for a variable" };
  if (line.length > LONGEST_LINE) return { reason: `a batch file takes at most ${LONGEST_LINE} characters` };
  const program = process.env.ComSpec ?? "cmd.exe";
  return { program, args: ["/d", "/v:off", "/s", "/c", `"${line}"`], isVerbatim: true };
}

/** cross-spawn finds the command by `PATH` and `PATHEXT`, and the interpreter in a script's `#!` line. */
export function windowsLaunch(command: string, args: readonly string[], env: NodeJS.ProcessEnv): Launch | Refusal {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- No other system needs it.
  const found = (require("cross-spawn") as CrossSpawn)._parse(command, args, { env });
  if (found.file !== undefined && /\.(?:bat|cmd)$/i.test(found.file)) return batchLaunch(found.file, args);
  // It would hand anything else that is no program to the shell. Started directly, that fails with a proper error.
  if (found.options.windowsVerbatimArguments) return { program: command, args, isVerbatim: false };
  return { program: found.command, args: found.args, isVerbatim: false };
}
