import * as vscode from "vscode";
import { ENV_FILE_GLOB, isEnvFile } from "../../server/src/workspace/file-names";
import { LANGUAGE } from "./connection";

/** The server must hear of a new file first, and a checkout brings many at once. */
const SEARCH_DELAY_MS = 500;

/** Git-ignored ones included. */
export async function findEnvFiles(): Promise<vscode.Uri[]> {
  const found = await vscode.workspace.findFiles(ENV_FILE_GLOB, "**/{node_modules,vendor,.venv,.git}/**", 500);
  return found.filter((uri) => isEnvFile(uri.path)).sort((a, b) => a.path.length - b.path.length);
}

/** Calls back with all env files: soon, and again whenever some are created or deleted. */
export function followEnvFiles(onFound: (files: readonly vscode.Uri[]) => unknown): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(ENV_FILE_GLOB, false, true, false);
  let delay: NodeJS.Timeout | undefined;
  const searchSoon = (): void => {
    clearTimeout(delay);
    delay = setTimeout(() => void findEnvFiles().then(onFound), SEARCH_DELAY_MS);
  };
  watcher.onDidCreate(searchSoon);
  watcher.onDidDelete(searchSoon);
  searchSoon();
  return vscode.Disposable.from(watcher, { dispose: () => clearTimeout(delay) });
}

/**
 * Gives the language to env files that open as plain text. The manifest cannot claim them all: a pattern for
 * `env.schema.local` would take `env.schema.ts` too.
 */
export function claimPlainEnvFiles(): vscode.Disposable {
  const seen = new WeakSet<vscode.TextDocument>();
  const claim = (document: vscode.TextDocument): void => {
    // A document opens again when the user picks its language.
    if (seen.has(document)) return;
    seen.add(document);
    if (document.languageId === "plaintext" && isEnvFile(document.uri.path))
      void vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
  };
  vscode.workspace.textDocuments.forEach(claim);
  return vscode.workspace.onDidOpenTextDocument(claim);
}
