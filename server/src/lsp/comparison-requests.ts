// Connects the requests of Compare Environments to their features.
import { Analysis } from "../analysis/analysis";
import { shownName } from "../analysis/gate";
import {
  ADD_KEY_REQUEST,
  COMPARABLE_FOLDERS_REQUEST,
  COMPARISON_REQUEST,
  type AddKeyParams,
  type ComparisonParams,
} from "../comparison-protocol";
import { addMissingKey } from "../features/comparison/add-key";
import type { CheckedFile } from "../features/comparison/column";
import { maskedAndShort } from "../features/comparison/display";
import { comparableFolders } from "../features/comparison/folders";
import { compareFolder } from "../features/comparison/table";
import { Refusal } from "../operations/refusal";
import { emptyFileAt } from "../operations/setup/target";
import { say } from "../values/shown";
import { isEnvFile } from "../workspace/file-names";
import { childOf, folderOf, isOnDisk, nameOf } from "../workspace/paths";
import type { OpenEnvFile } from "./documents";
import { guardFor } from "./errors";
import type { Session } from "./session";

function openFileAt({ documents }: Session, path: string): OpenEnvFile | undefined {
  return [...documents.env.values()].find((open) => open.path === path);
}

function analysisAt(session: Session, path: string): Analysis | undefined {
  const open = openFileAt(session, path);
  return open ? open.analysis : Analysis.of(session.project, path);
}

function checkedAt(session: Session, path: string): CheckedFile | undefined {
  const open = openFileAt(session, path);
  if (!open) return session.closedFindings.get(path);
  return open.analysis && { file: open.analysis, findings: open.findings() };
}

function pathOnDisk({ project }: Session, uri: unknown): string {
  const path = typeof uri === "string" ? project.pathOf(uri) : "";
  if (!isOnDisk(path)) throw new Refusal(say`Only env files in a folder can be compared. Save the file first.`);
  return path;
}

/** The path itself, unless it is a file's. */
function folderAt(session: Session, path: string): string {
  const kind = session.project.files.list(folderOf(path)).get(nameOf(path))?.kind;
  const isFile = kind === undefined ? isEnvFile(path) || openFileAt(session, path) !== undefined : kind !== "folder";
  return isFile ? folderOf(path) : path;
}

export function answerComparisonRequests(session: Session): void {
  const { adapter, connection, indexer, project, settings } = session;
  const guard = guardFor(connection);

  connection.onRequest(
    COMPARABLE_FOLDERS_REQUEST,
    guard("Listing folders", async (_params: unknown, token) => {
      await settings.loaded;
      for (const folder of project.folders) await indexer.require(project.indexAt(folder), token);
      return comparableFolders(project);
    }),
  );
  connection.onRequest(
    COMPARISON_REQUEST,
    guard("Comparing", async ({ uri, view }: ComparisonParams) => {
      await settings.loaded;
      if (!session.isWatching) project.files.anythingChanged();
      const folder = folderAt(session, pathOnDisk(session, uri));
      await session.gather(childOf(folder, ".env"));
      return session.withCode(() =>
        compareFolder(project, folder, {
          view: view === "modes" ? view : "files",
          source: (path) => checkedAt(session, path),
          display: maskedAndShort,
        }),
      );
    }),
  );
  connection.onRequest(
    ADD_KEY_REQUEST,
    guard("Adding a key", async ({ uri, key, mayCreate }: AddKeyParams) => {
      await settings.loaded;
      // The edit must not rest on what the disk held earlier.
      project.files.anythingChanged();
      const path = pathOnDisk(session, uri);
      await session.gather(path);
      const added = await session.withCode(() => {
        const isNew = mayCreate === true && !project.files.exists(path);
        const file = analysisAt(session, path) ?? (isNew ? emptyFileAt(project, path) : undefined);
        if (!file) throw new Refusal(say`${shownName(nameOf(path))} cannot be read, so nothing was added.`);
        return addMissingKey(file, typeof key === "string" ? key : "");
      });
      return { ...added, edit: adapter.edit(added.edit) };
    }),
  );
}
