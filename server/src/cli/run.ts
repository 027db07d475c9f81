import { toPath } from "../node/host";
import { EXIT, note, parse, UsageError } from "./arguments";
import { ENVIRONMENT_FLAGS, loadEnvironment } from "./environment";
import { start } from "./start";

export async function run(args: string[]): Promise<number> {
  const dashes = args.indexOf("--");
  const [command, ...commandArgs] = dashes === -1 ? [] : args.slice(dashes + 1);
  const { values: flags, positionals } = parse(dashes === -1 ? args : args.slice(0, dashes), ENVIRONMENT_FLAGS);
  if (!command || positionals.length > 0)
    throw new UsageError("run needs a command after --, as in: envsight run -- node app.js");
  const receiver = { folder: toPath("."), command: [command, ...commandArgs] };
  const { variables, refusals } = await loadEnvironment(flags, receiver);
  for (const refusal of refusals) note(`did not start ${command}: ${refusal}.`);
  if (refusals.length > 0) return EXIT.findings;
  return start(command, commandArgs, { ...Object.fromEntries(variables), ...process.env });
}
