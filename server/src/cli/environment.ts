// What `run` and `export` share: their flags, and the environment that those ask for.
import { IS_WINDOWS } from "../node/host";
import { processVariable } from "../node/process-variables";
import { environmentFor, type Environment, type EnvironmentRequest } from "../operations/environment";
import { displayPath, note, projectWith, requireOneLoader, UsageError } from "./arguments";
import { named } from "./loading";
import { asText, placedReport, reportRuleError } from "./report";
import { writeLines } from "./terminal";

export const ENVIRONMENT_FLAGS = {
  loader: { type: "string", multiple: true },
  file: { type: "string", multiple: true },
  mode: { type: "string" },
} as const;

interface Flags {
  readonly loader?: string[] | undefined;
  readonly file?: string[] | undefined;
  readonly mode?: string | undefined;
}

/** It tells the user of the findings and the notes, and leaves the refusals to the caller. */
export async function loadEnvironment(
  { loader, file = [], mode }: Flags,
  receiver: Pick<EnvironmentRequest, "folder" | "command" | "takes">,
): Promise<Environment> {
  const project = projectWith(loader);
  requireOneLoader(project.forcedLoaders);
  if (mode !== undefined && file.length > 1)
    throw new UsageError("--mode decides which files are loaded, so give at most one --file.");
  const inherited = { lookup: processVariable, ignoresCase: IS_WINDOWS };
  const request = { ...receiver, files: file.map(named), mode, inherited, nameOf: displayPath };
  const environment = await environmentFor(project, request, reportRuleError);
  writeLines(asText(environment.findings.map(placedReport)), "stderr");
  for (const each of environment.notes) note(`${each}.`);
  return environment;
}
