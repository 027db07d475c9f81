import { spawn } from "node:child_process";
import { once } from "node:events";

/** A bare LSP client over stdio, with no library between the test and the bytes. */
export class LspClient {
  notifications = [];
  /** Answers to the server's requests, by method. */
  handlers = {};
  #pending = new Map();
  #nextId = 1;
  #buffer = Buffer.alloc(0);

  constructor(args, options = {}) {
    this.child = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "inherit"], ...options });
    this.child.stdout.on("data", (data) => this.#receive(data));
    this.child.on("exit", () => this.#pending.forEach(({ reject }) => reject(new Error("The server exited."))));
  }

  request(method, params) {
    const id = this.#nextId++;
    this.#send({ id, method, params });
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
  }

  notify(method, params) {
    this.#send({ method, params });
  }

  async initialize(params) {
    const result = await this.request("initialize", { processId: null, rootUri: null, capabilities: {}, ...params });
    this.notify("initialized", {});
    return result;
  }

  async stop() {
    await this.request("shutdown");
    this.notify("exit");
    return (await once(this.child, "exit"))[0];
  }

  #send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  #receive(data) {
    this.#buffer = Buffer.concat([this.#buffer, data]);
    for (let start; (start = this.#buffer.indexOf("\r\n\r\n") + 4) > 3;) {
      const end = start + Number(/Content-Length: (\d+)/.exec(this.#buffer.toString("latin1", 0, start))[1]);
      if (this.#buffer.length < end) return;
      const message = JSON.parse(this.#buffer.toString("utf8", start, end));
      this.#buffer = this.#buffer.subarray(end);
      this.#dispatch(message);
    }
  }

  #dispatch({ id, method, params, result, error }) {
    if (method !== undefined) {
      this.notifications.push({ method, params });
      if (id !== undefined) this.#send({ id, result: this.handlers[method]?.(params) ?? null });
      return;
    }
    const { resolve, reject } = this.#pending.get(id);
    this.#pending.delete(id);
    if (error) reject(new Error(error.message));
    else resolve(result);
  }
}
