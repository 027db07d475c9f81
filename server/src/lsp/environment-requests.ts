// Connects the messages of Choose an Environment to their operations.
import type { CancellationToken } from "vscode-languageserver";
import { keyLabel } from "../analysis/gate";
import {
  ENVIRONMENTS_CHOSEN,
  ENVIRONMENTS_REQUEST,
  VARIABLES_REQUEST,
  type ChosenParams,
  type EnvironmentChoice,
  type EnvironmentsParams,
  type Variables,
  type VariablesParams,
} from "../environment-protocol";
import { comparableFolders } from "../features/comparison/folders";
import { IS_WINDOWS } from "../node/host";
import { processVariable } from "../node/process-variables";
import { environmentsIn, nameOfEnvironment, pathsOfEnvironment } from "../operations/choices";
import { environmentFor } from "../operations/environment";
import { NOTHING_INHERITED, readFiles, variableOf, type Inherited } from "../operations/reading";
import { RequestError } from "../operations/request-error";
import type { ChosenEnvironment, Project } from "../project/project";
import { listOf } from "../values/spelling";
import { steersSystem } from "../values/system-keys";
import { childOf, folderOf, isWithin, nameOf, relativePath } from "../workspace/paths";
import { guardFor } from "./errors";
import type { Session } from "./session";

const MOST_NAMES = 10;
const MOST_ERRORS = 3;
/** As a whole word, but not in `non-prod` or `pre-prod`. */
const PRODUCTION = /(?:^|(?<!non|pre)[._-])(?:production|prod|prd|live)\d*(?:$|[._-])/i;
/** The names of VS Code's variables start with a small letter, apart from `${/}`. */
const EDITOR_VARIABLE = /\$\{[a-z/][^}]*\}/;

function chosenFrom(project: Project, { uri, mode }: EnvironmentChoice): ChosenEnvironment {
  return { path: project.pathOf(uri), mode };
}

function choicesIn(project: Project, root: string): EnvironmentChoice[] {
  const folders = comparableFolders(project).map(({ uri }) => project.pathOf(uri));
  return folders
    .filter((folder) => isWithin(folder, root))
    .flatMap((folder) => environmentsIn(project, folder))
    .map(({ tool, ...chosen }) => {
      const name = nameOfEnvironment(chosen);
      const folder = folderOf(chosen.path);
      const kind = tool === undefined ? "this file alone" : `${tool} mode`;
      return {
        uri: project.uriOf(chosen.path),
        mode: chosen.mode,
        name,
        description: folder === root ? kind : `${kind}, in ${relativePath(root, folder)}`,
        isProduction: PRODUCTION.test(name),
      };
    });
}

/** What the launch configuration or task sets itself. A null, which unsets the variable, counts as empty. */
function ownVariables(project: Project, { env = {}, envFiles = [] }: VariablesParams): Inherited {
  const rules = { ...NOTHING_INHERITED, ignoresCase: IS_WINDOWS };
  const paths = envFiles.map((uri) => project.pathOf(uri)).filter((path) => project.files.exists(path));
  const named = paths.map((path) => ({ path, name: nameOf(path) }));
  const own = new Map<string, string>();
  for (const [variable, { value }] of readFiles(project, named, rules).entries) own.set(variable, value ?? "");
  for (const [key, value] of Object.entries(env)) own.set(variableOf(key, rules), `${value ?? ""}`);
  return { ...rules, lookup: (key) => own.get(variableOf(key, rules)) };
}

async function variablesFor(session: Session, params: VariablesParams, token: CancellationToken): Promise<Variables> {
  const { project, indexer, settings, reportError } = session;
  const chosen = chosenFrom(project, params.choice);
  const { path, mode } = chosen;
  await settings.loaded;
  // A file may have been saved a moment ago, before the watcher tells of it.
  session.rereadDisk(path);
  await indexer.require(project.indexOf(path), token);
  const own = ownVariables(project, params);
  // The server has the editor's variables, which the program will inherit too.
  const inherited = { ...own, lookup: (key: string) => own.lookup(key) ?? processVariable(key) };
  const request = { folder: folderOf(path), files: [{ path, name: nameOf(path) }], mode, inherited, nameOf };
  const environment = await environmentFor(project, { ...request, command: params.command ?? [] }, reportError);

  const errors = environment.findings
    .filter(({ severity }) => severity === "error")
    .slice(0, MOST_ERRORS)
    .map((each) => `${nameOf(each.path)}:${each.range.start.line + 1}: ${each.message.replace(/\.$/, "")}`);
  const refusals = [...environment.refusals, ...errors];
  const altered = environment.variables.filter(([, value]) => params.isForTerminal && EDITOR_VARIABLE.test(value));
  if (altered.length > 0) {
    const keys = altered.map(([key]) => keyLabel(key));
    refusals.push(`VS Code may replace the \${…} in the value of ${listOf(keys, MOST_NAMES)}. Use envsight run`);
  }
  const kept = environment.kept.filter((key) => own.lookup(key) === undefined);
  const keptNote = `the editor was started with another value for ${listOf(kept, MOST_NAMES)}, which wins`;
  const variables = refusals.length > 0 ? [] : environment.variables;
  return {
    ordinary: variables.filter(([key]) => !steersSystem(key)),
    steering: variables.filter(([key]) => steersSystem(key)),
    files: pathsOfEnvironment(project, chosen).map((each) => project.uriOf(each)),
    notes: kept.length > 0 ? [...environment.notes, keptNote] : environment.notes,
    refusals,
  };
}

export function answerEnvironmentRequests(session: Session): void {
  const { connection, indexer, project, publisher, settings } = session;
  const guard = guardFor(connection);

  connection.onNotification(ENVIRONMENTS_CHOSEN, ({ choices }: ChosenParams) => {
    project.chosenEnvironments = choices.map((choice) => chosenFrom(project, choice));
    publisher.projectChanged();
  });
  connection.onRequest(
    ENVIRONMENTS_REQUEST,
    guard("Listing environments", async ({ uri }: EnvironmentsParams, token) => {
      await settings.loaded;
      const root = project.pathOf(uri);
      await indexer.require(project.indexOf(childOf(root, ".env")), token);
      return session.withCode(() => choicesIn(project, root));
    }),
  );
  connection.onRequest(
    VARIABLES_REQUEST,
    guard("Reading the environment", async (params: VariablesParams, token): Promise<Variables> => {
      try {
        return await variablesFor(session, params, token);
      } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        return { ordinary: [], steering: [], files: [], notes: [], refusals: [error.message.replace(/\.$/, "")] };
      }
    }),
  );
}
