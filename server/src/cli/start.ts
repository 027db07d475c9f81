// Starts the command of `run`, and ends as it does.
import { constants } from "node:os";
import { IS_WINDOWS, unreadable } from "../node/host";
import { loadChildProcess } from "../node/on-demand";
import { windowsLaunch } from "../node/windows-command";
import { note } from "./arguments";

const FORWARDED_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"] as const;
/** Windows tells every process of the console itself. Passing one on would kill the command before it can clean up. */
const CONSOLE_SIGNALS = ["SIGINT", "SIGBREAK", "SIGHUP"] as const;
/** As in a shell. */
const CANNOT_EXECUTE = 126;
const NOT_FOUND = 127;

export function start(command: string, args: readonly string[], env: NodeJS.ProcessEnv): Promise<number> {
  return new Promise((resolve) => {
    const giveUp = (reason: string, exitCode: number): void => {
      note(`cannot start ${command}: ${reason}.`);
      resolve(exitCode);
    };
    const fail = (error: unknown): void => {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") giveUp("no such command", NOT_FOUND);
      else giveUp(unreadable(error).reason, CANNOT_EXECUTE);
    };
    try {
      const launch = IS_WINDOWS ? windowsLaunch(command, args, env) : { program: command, args, isVerbatim: false };
      if ("reason" in launch) return giveUp(launch.reason, CANNOT_EXECUTE);
      const options = { env, stdio: "inherit", windowsVerbatimArguments: launch.isVerbatim } as const;
      const child = loadChildProcess().spawn(launch.program, launch.args, options);
      if (IS_WINDOWS) for (const signal of CONSOLE_SIGNALS) process.on(signal, () => undefined);
      else for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
      child.on("error", fail);
      child.on("exit", (code, signal) => {
        if (signal === null) return resolve(code ?? 1);
        // Die as the command did, so that a shell or supervisor sees the same thing.
        process.removeAllListeners(signal);
        if (signal !== "SIGUSR1") process.kill(process.pid, signal);
        resolve(128 + constants.signals[signal]);
      });
    } catch (error) {
      fail(error);
    }
  });
}
