// The library is CommonJS, so each module that imports a value from it copies all its exports at start-up.
export {
  CompletionItemKind,
  DiagnosticTag,
  DocumentHighlightKind,
  ErrorCodes,
  FileChangeType,
  LSPErrorCodes,
  MessageType,
  RegistrationRequest,
  ResponseError,
  SemanticTokensBuilder,
  SymbolKind,
  TextDocumentSyncKind,
} from "vscode-languageserver";
