// The floor: a server on the same libraries that keeps documents in sync and analyses nothing.
import { TextDocument } from "vscode-languageserver-textdocument";
import { createConnection, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver/node";

const connection = createConnection();
const documents = new TextDocuments(TextDocument);
const diagnosticProvider = { interFileDependencies: false, workspaceDiagnostics: false };
connection.onInitialize(() => ({
  capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental, diagnosticProvider },
}));
connection.languages.diagnostics.on(() => ({ kind: "full", items: [] }));
documents.listen(connection);
connection.listen();
