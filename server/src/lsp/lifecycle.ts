// The server works only between `initialize` and `shutdown`.
import type { Connection, Message, MessageStrategy, RequestMessage } from "vscode-languageserver";
import { ErrorCodes, ResponseError } from "../features/lsp-values";

/** Takes the place of a request that comes at the wrong time, so that the library answers it. */
const REFUSED = "$/envsight/refused";

const REFUSALS = {
  new: { code: ErrorCodes.ServerNotInitialized, message: "The server has not been initialized." },
  running: { code: ErrorCodes.InvalidRequest, message: "The server has been initialized already." },
  shutDown: { code: ErrorCodes.InvalidRequest, message: "The server has been shut down." },
};

export class Lifecycle implements MessageStrategy {
  private state: keyof typeof REFUSALS = "new";

  answerRefusals(connection: Connection): void {
    connection.onRequest(REFUSED, () => new ResponseError(REFUSALS[this.state].code, REFUSALS[this.state].message));
  }

  handleMessage(message: Message, next: (message: Message) => Promise<void> | void): Promise<void> | void {
    const { id, method, jsonrpc } = message as Partial<RequestMessage> & Message;
    if (method === undefined || this.admits(method)) return next(message);
    if (id === undefined) return undefined;
    const refused: RequestMessage = { jsonrpc, id, method: REFUSED };
    return next(refused);
  }

  private admits(method: string): boolean {
    if (method === "exit") return true;
    if (this.state !== (method === "initialize" ? "new" : "running")) return false;
    if (method === "initialize") this.state = "running";
    if (method === "shutdown") this.state = "shutDown";
    return true;
  }
}
