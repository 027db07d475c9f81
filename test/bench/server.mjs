// Measurements of a language server over stdio.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { BLOCK_LINES, SOURCE_BLOCK_LINES } from "./samples.mjs";

const MEMORY_PROBE = path.join(import.meta.dirname, "memory-probe.cjs");
const IDLE_CPU_MS = 30;
/** Longer than the pause for which closed files wait. */
const QUIET_MS = 1000;
const QUIET_CPU_MS = 50;
const PING_MS = 20;
const CODE_ACTIONS = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };

/** Where to type in each block of a sample. The value is a host, which the URL below it refers to. */
export const PLACES = {
  value: { blockLines: BLOCK_LINES, line: 2, character: 22 },
  /** A value that the code of `workspace` reads as a number, and that the keystroke spoils. */
  readValue: { blockLines: BLOCK_LINES, line: 14, character: 18 },
  key: { blockLines: BLOCK_LINES, line: 14, character: 3 },
  code: { blockLines: SOURCE_BLOCK_LINES, line: 25, character: 10 },
  read: { blockLines: SOURCE_BLOCK_LINES, line: 0, character: 29 },
};

export class Editing {
  #version = 1;

  static async open(script, folder, { file = ".env", nodeFlags = [], capabilities = {} } = {}) {
    const editing = new Editing();
    const started = performance.now();
    editing.client = new LspClient([...nodeFlags, script, "--stdio"], { stdio: ["pipe", "pipe", "inherit", "pipe"] });
    await editing.client.initialize({
      rootUri: pathToFileURL(folder).href,
      capabilities: { textDocument: { diagnostic: {}, codeAction: CODE_ACTIONS }, ...capabilities },
    });
    editing.findings = (await editing.switchTo(path.resolve(folder, file), "dotenv")).items;
    editing.startUp = performance.now() - started;
    return editing;
  }

  static withMemoryProbe(script, folder, file, capabilities) {
    return Editing.open(script, folder, { file, capabilities, nodeFlags: ["--expose-gc", "--require", MEMORY_PROBE] });
  }

  openDocument() {
    this.client.notify("textDocument/didOpen", {
      textDocument: { uri: this.uri, languageId: this.languageId, version: 1, text: this.text },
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

  /** Waits until the server has read the project, which a finding of that rule shows. */
  async settle(rule) {
    for (let tries = 0; tries < 200; tries++) {
      if ((await this.pull()).items.some(({ code }) => code === rule)) return;
      await sleep(50);
    }
    throw new Error(`No ${rule} was found, so nothing was measured.`);
  }

  /** Waits until the server has indexed the project and gives its diagnostics with no more work to do. */
  async untilIdle() {
    for (let before = -Infinity, now; (now = (await this.probe("cpu")).cpu) - before > IDLE_CPU_MS; before = now) {
      await this.pull();
      await sleep(300);
    }
  }

  /** Waits until the server has nothing left to do, closed files included. Returns its processor time so far. */
  async untilQuiet() {
    let [before, now] = [-Infinity, (await this.probe("cpu")).cpu];
    while (now - before > QUIET_CPU_MS) {
      await sleep(QUIET_MS);
      [before, now] = [now, (await this.probe("cpu")).cpu];
    }
    return now;
  }

  /** The longest that a request has to wait, from now until the server has nothing left to do. */
  async longestBlock() {
    let longest = 0;
    let isQuiet = false;
    const quiet = this.untilQuiet().then(() => (isQuiet = true));
    while (!isQuiet) {
      const started = performance.now();
      // The server refuses it, and does nothing else.
      await this.client.request("bench/ping").catch(() => undefined);
      longest = Math.max(longest, performance.now() - started);
      await sleep(PING_MS);
    }
    await quiet;
    return longest;
  }

  /** The processor time that saving a new read costs: the open file's diagnostics, and the closed files after that. */
  async workAfterSaving(file) {
    const before = await this.untilQuiet();
    fs.appendFileSync(file, `show(process.env.NEW_KEY_${++this.#version});\n`);
    this.client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: pathToFileURL(file).href, type: 2 }] });
    await this.pull();
    return (await this.untilQuiet()) - before;
  }

  /** Opens another file, to which the keystrokes go from now on. */
  switchTo(file, languageId) {
    this.text = fs.readFileSync(file, "utf8");
    this.uri = pathToFileURL(file).href;
    this.languageId = languageId;
    return this.openDocument();
  }

  /** Types a character and deletes it by turns, all over the file. Returns the time to the pulled diagnostics. */
  async keystroke(count, lines, { blockLines, line, character }) {
    const block = (Math.floor(count / 2) * 37) % (lines / blockLines);
    const start = { line: block * blockLines + line, character };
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

  async timeHover(position) {
    const started = performance.now();
    const hover = await this.client.request("textDocument/hover", { textDocument: { uri: this.uri }, position });
    if (!hover) throw new Error("There was no hover, so nothing was measured.");
    return performance.now() - started;
  }

  /** With so many lines selected, from the top. */
  async timeCodeActions(lines) {
    const range = { start: { line: 0, character: 0 }, end: { line: lines, character: 0 } };
    const params = { textDocument: { uri: this.uri }, range, context: { diagnostics: [] } };
    const started = performance.now();
    const actions = await this.client.request("textDocument/codeAction", params);
    if (actions.length === 0) throw new Error("There were no code actions, so nothing was measured.");
    return performance.now() - started;
  }

  /** Tells of new files. Returns the time to the pulled diagnostics. */
  async timeCreation(files, isOneBatch) {
    const events = files.map((file) => ({ uri: pathToFileURL(file).href, type: 1 }));
    const started = performance.now();
    for (const changes of isOneBatch ? [events] : events.map((event) => [event]))
      this.client.notify("workspace/didChangeWatchedFiles", { changes });
    await this.pull();
    return performance.now() - started;
  }

  /** In megabytes: the peak resident size, and the heap in use after a collection. */
  memory() {
    return this.probe("memory");
  }

  probe(question) {
    const channel = this.client.child.stdio[3];
    channel.write(question);
    return new Promise((resolve) => channel.once("data", (data) => resolve(JSON.parse(data))));
  }
}
