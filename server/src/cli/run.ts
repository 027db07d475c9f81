import { IS_WINDOWS, toPath } from "../node/host";
import { environmentFor } from "../operations/environment";
import { displayPath, EXIT, note, parse, projectWith, requireOneLoader, UsageError } from "./arguments";
import { named } from "./loading";
import { asText, report, reportRuleError } from "./report";
import { start } from "./start";
import { writeLines } from "./terminal";

export async function run(args: string[]): Promise<number> {
  const dashes = args.indexOf("--");
  const [command, ...commandArgs] = dashes === -1 ? [] : args.slice(dashes + 1);
  const { values: flags, positionals } = parse(dashes === -1 ? args : args.slice(0, dashes), {
    loader: { type: "string", multiple: true },
    file: { type: "string", multiple: true },
    mode: { type: "string" },
  });
  if (!command || positionals.length > 0)
    throw new UsageError("run needs a command after --, as in: envsight run -- node app.js");
  const project = projectWith(flags.loader);
  requireOneLoader(project.forcedLoaders);
  if (flags.mode !== undefined && (flags.file?.length ?? 0) > 1)
    throw new UsageError("With --mode, the reader chooses the files, so give at most one --file.");
  const request = {
    folder: toPath("."),
    files: (flags.file ?? []).map(named),
    mode: flags.mode,
    command: [command, ...commandArgs],
    inherited: { lookup: fromProcess, ignoresCase: IS_WINDOWS },
    nameOf: displayPath,
  };
  const { variables, findings, notes, refusals } = await environmentFor(project, request, reportRuleError);
  const reports = findings.map(({ path, range, rule, severity, message }) =>
    report(path, range, rule, severity, message),
  );
  writeLines(asText(reports), "stderr");
  for (const each of notes) note(`${each}.`);
  for (const refusal of refusals) note(`did not start ${command}: ${refusal}.`);
  if (refusals.length > 0) return EXIT.findings;
  return start(command, commandArgs, { ...Object.fromEntries(variables), ...process.env });
}

/** On Windows, `process.env` itself finds a name in any letter case. */
function fromProcess(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}
