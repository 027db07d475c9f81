// Measurements of a language server over stdio.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { BLOCK_LINES } from "./samples.mjs";

const MEMORY_PROBE = path.join(import.meta.dirname, "memory-probe.cjs");

export class Editing {
  #version = 1;

  static async open(script, folder, nodeFlags = []) {
    const editing = new Editing();
    editing.text = fs.readFileSync(path.join(folder, ".env"), "utf8");
    editing.uri = pathToFileURL(path.join(folder, ".env")).href;
    const started = performance.now();
    editing.client = new LspClient([...nodeFlags, script, "--stdio"], { stdio: ["pipe", "pipe", "inherit", "pipe"] });
    await editing.client.initialize({
      rootUri: pathToFileURL(folder).href,
      capabilities: { textDocument: { diagnostic: {} } },
    });
    editing.findings = (await editing.openDocument()).items;
    editing.startUp = performance.now() - started;
    return editing;
  }

  static withMemoryProbe(script, folder) {
    return Editing.open(script, folder, ["--expose-gc", "--require", MEMORY_PROBE]);
  }

  openDocument() {
    this.client.notify("textDocument/didOpen", {
      textDocument: { uri: this.uri, languageId: "dotenv", version: 1, text: this.text },
    });
    return this.pull();
  }

  reopen() {
    this.client.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
    return this.openDocument();
  }

  pull() {
    return this.client.request("textDocument/diagnostic", { textDocument: { uri: this.uri } });
  }

  /** Types a character and deletes it by turns, all over the file. Returns the time to the pulled diagnostics. */
  async keystroke(count, lines, where) {
    const block = (Math.floor(count / 2) * 37) % (lines / BLOCK_LINES);
    // In the host, which the URL below refers to, or in the name of a key.
    const start = { line: block * BLOCK_LINES + (where === "value" ? 2 : 14), character: where === "value" ? 22 : 3 };
    const change =
      count % 2 === 0
        ? { range: { start, end: start }, text: "X" }
        : { range: { start, end: { ...start, character: start.character + 1 } }, text: "" };
    const started = performance.now();
    this.client.notify("textDocument/didChange", {
      textDocument: { uri: this.uri, version: ++this.#version },
      contentChanges: [change],
    });
    await this.pull();
    return performance.now() - started;
  }

  /** In megabytes: the peak resident size, and the heap in use after a collection. */
  memory() {
    const channel = this.client.child.stdio[3];
    channel.write("?");
    return new Promise((resolve) => channel.once("data", (data) => resolve(JSON.parse(data))));
  }
}
