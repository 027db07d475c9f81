// Connects the requests of Explain This Key to their operation.
import type { CancellationToken } from "vscode-languageserver";
import { hasShownKey, shownReference } from "../analysis/gate";
import { keyOf } from "../analysis/key-summary";
import { occurrenceAt } from "../analysis/occurrences";
import {
  EXPLANATION_REQUEST,
  KEY_CHOICE_REQUEST,
  type ExplanationPage,
  type ExplanationParams,
  type KeyChoice,
  type KeyChoiceParams,
} from "../explanation-protocol";
import { explanationText } from "../features/explanation-text";
import { keyReadAt } from "../features/source-files";
import { environmentAt, nameOfEnvironment } from "../operations/choices";
import { explain, explainableKeys } from "../operations/explain";
import { Refusal } from "../operations/refusal";
import { say } from "../values/shown";
import { childOf, folderOf, isOnDisk, isWithin, nameOf, relativePath } from "../workspace/paths";
import { guardFor } from "./errors";
import type { Session } from "./session";

/** The folder that a URI names or lies in, once its code is indexed. */
async function indexedFolder(session: Session, uri: unknown, token: CancellationToken): Promise<string> {
  const { indexer, project, settings } = session;
  await settings.loaded;
  const path = typeof uri === "string" ? project.pathOf(uri) : "";
  if (!isOnDisk(path)) throw new Refusal(say`Only a key of a project on disk can be explained. Save the file first.`);
  if (!session.isWatching) project.files.anythingChanged();
  const isFolder =
    project.folders.includes(path) || project.files.list(folderOf(path)).get(nameOf(path))?.kind === "folder";
  const folder = isFolder ? path : folderOf(path);
  const anchor = childOf(folder, ".env");
  await indexer.require(project.indexOf(anchor), token);
  await session.gather(anchor);
  return folder;
}

/** In an env file, anywhere on a setting will do. */
function keyAt({ documents }: Session, { uri, position }: KeyChoiceParams): string | undefined {
  if (!position) return undefined;
  const source = documents.source.get(uri);
  if (source) return keyReadAt(source, position);
  const file = documents.env.get(uri)?.analysis;
  if (!file) return undefined;
  const occurrence = occurrenceAt(file, position);
  if (occurrence?.isReference) return shownReference(occurrence.line, occurrence.span.start);
  const line = file.lineAt(file.document.offsetAt(position));
  return hasShownKey(line) ? keyOf(line) : undefined;
}

export function answerExplanationRequests(session: Session): void {
  const { connection, project, reportError } = session;
  const guard = guardFor(connection);

  connection.onRequest(
    KEY_CHOICE_REQUEST,
    guard("Finding the key", async (params: KeyChoiceParams, token) => {
      const folder = await indexedFolder(session, params.uri, token);
      return session.withCode((): KeyChoice => {
        const found = keyAt(session, params);
        return { found, keys: found === undefined ? explainableKeys(project, folder) : [] };
      });
    }),
  );
  connection.onRequest(
    EXPLANATION_REQUEST,
    guard("Explaining", async ({ uri, key }: ExplanationParams, token): Promise<ExplanationPage> => {
      const folder = await indexedFolder(session, uri, token);
      const roots = [...project.folders, project.rootOf(childOf(folder, ".env")) ?? folder];
      const label = (path: string): string => {
        const root = roots.find((each) => isWithin(path, each));
        return root === undefined ? nameOf(path) : relativePath(root, path);
      };
      const chosen = environmentAt(project, project.pathOf(uri));
      const mode = chosen?.mode;
      const startFile = mode === undefined ? chosen?.path : undefined;
      const request = { key: typeof key === "string" ? key : "", folder, label, mode, startFile, reportError };
      const found = await session.withCode(() => explain(project, request));
      if (found instanceof Refusal) throw found;
      const marks = chosen ? [...found.marks, say`in ${nameOfEnvironment(chosen)}`] : found.marks;
      const explanation = { ...found, marks };
      return { explanation, text: explanationText(explanation) };
    }),
  );
}
