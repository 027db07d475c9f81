// Keeps the session in step with the editor.
import { FileChangeType, RegistrationRequest } from "../features/lsp-values";
import { canWatchFiles, dynamicRegistrations } from "./capabilities";
import { logError } from "./errors";
import type { Session } from "./session";

export function synchronise(session: Session): void {
  const { connection, documents, project, params } = session;
  connection.onInitialized(() => {
    void session.settings.reload();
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
  connection.onShutdown(() => session.unreported.close());
  connection.onDidChangeConfiguration(({ settings }) => {
    session.settings.receive(settings);
    void session.reloadSettings();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => session.filesChanged(changes));
  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.open(textDocument);
    session.documentChanged(textDocument.uri);
  });
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    const { uri, version } = textDocument;
    documents.change(uri, contentChanges, version);
    if (documents.source.get(uri)?.isAhead) session.typedIn(uri);
    else session.documentChanged(uri);
  });
  connection.onDidSaveTextDocument(({ textDocument }) =>
    session.filesChanged([{ uri: textDocument.uri, type: FileChangeType.Changed }]),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => {
    documents.close(textDocument.uri);
    session.documentChanged(textDocument.uri);
  });
}
