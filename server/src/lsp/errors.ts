import type { CancellationToken, Connection } from "vscode-languageserver";
import { LSPErrorCodes, ResponseError } from "../features/lsp-values";
import { Refusal } from "../operations/refusal";

/** Logs the kind of error and where it arose, but not its message, which could quote a file. */
export function logError(connection: Connection, where: string, error: unknown): void {
  const frames = error instanceof Error ? (error.stack ?? "").slice(String(error).length) : "";
  connection.console.error(`${where} failed with ${error instanceof Error ? error.name : "an error"}${frames}`);
}

export type Guard = <P, R>(
  name: string,
  handler: (params: P, token: CancellationToken) => R | undefined | Promise<R | undefined>,
) => (params: P, token: CancellationToken) => Promise<R | null>;

/** Gives every request cancellation, and keeps one that fails from troubling the user or the other requests. */
export function guardFor(connection: Connection): Guard {
  const cancelled = (): Error => new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled");
  return (name, handler) => async (params, token) => {
    if (token.isCancellationRequested) throw cancelled();
    try {
      return (await handler(params, token)) ?? null;
    } catch (error) {
      if (error instanceof Refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      if (token.isCancellationRequested) throw cancelled();
      logError(connection, name, error);
      return null;
    }
  };
}
