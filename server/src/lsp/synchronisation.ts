// Keeps the session in step with the editor.
import { FileChangeType, RegistrationRequest } from "../features/lsp-values";
import { canWatchFiles, dynamicRegistrations } from "./capabilities";
import { logError } from "./errors";
import type { Session } from "./session";

export function synchronise(session: Session): void {
  const { connection, project, params } = session;
  connection.onInitialized(() => {
    void session.settings.reload();
    session.closed.anythingChanged();
    const registrations = dynamicRegistrations(params.capabilities, session.options.registersSourceFiles === true);
    if (registrations.length > 0) {
      connection
        .sendRequest(RegistrationRequest.type, { registrations })
        .then(() => (session.isWatching = canWatchFiles(params.capabilities)))
        .catch((error) => logError(connection, "Registration", error));
    }
    if (!params.capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(({ uri }) => project.pathOf(uri));
      project.folders = [
        ...project.folders.filter((folder) => !gone.includes(folder)),
        ...added.map(({ uri }) => project.pathOf(uri)),
      ];
      void session.reloadSettings();
    });
  });
  connection.onShutdown(() => {
    session.unreported.close();
    session.closed.stop();
    session.projectFindings.stop();
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    session.settings.receive(settings);
    void session.reloadSettings();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => session.filesChanged(changes));
  connection.onDidOpenTextDocument(({ textDocument }) => session.open(textDocument));
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) =>
    session.change(textDocument.uri, contentChanges, textDocument.version),
  );
  connection.onDidSaveTextDocument(({ textDocument }) =>
    session.filesChanged([{ uri: textDocument.uri, type: FileChangeType.Changed }]),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => session.close(textDocument.uri));
}
