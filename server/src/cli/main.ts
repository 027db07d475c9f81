#!/usr/bin/env node
import { createRequire } from "node:module";
import { version } from "../../../package.json";
import { enableCompileCache } from "../node/compile-cache";
import { RequestError } from "../operations/request-error";
import { EXIT, note, UsageError } from "./arguments";
import { check } from "./check";
import { compare } from "./compare";
import { explain } from "./explain";
import { exportVariables } from "./export";
import { generate } from "./generate";
import { HELP, helpOn } from "./help";
import { add, remove, rename } from "./keys";
import { mcp } from "./mcp";
import { print } from "./print";
import { readers } from "./readers";
import { run } from "./run";
import { setup } from "./setup";
import { sync } from "./sync";
import { exitOnWriteError, writeLines } from "./terminal";

function lsp(): number {
  // The server is a bundle of its own, which starts when it is loaded.
  createRequire(__filename)("./server.js");
  return EXIT.ok;
}

const COMMANDS = new Map<string, (args: string[]) => number | Promise<number>>(
  Object.entries({
    check,
    explain,
    print,
    run,
    export: exportVariables,
    readers,
    compare,
    generate,
    setup,
    sync,
    add,
    remove,
    rename,
    lsp,
    mcp,
  }),
);

async function main(all: string[]): Promise<number> {
  const [name, ...args] = all;
  const own = all.includes("--") ? all.slice(0, all.indexOf("--")) : all;
  const asksForHelp = name === "help" || own.includes("--help") || own.includes("-h");
  const text = asksForHelp ? helpOn(name === "help" ? args[0] : name) : name === "--version" ? version : undefined;
  if (text !== undefined || name === undefined) {
    writeLines((text ?? HELP).trimEnd().split("\n"), text === undefined ? "stderr" : "stdout");
    return text === undefined ? EXIT.usage : EXIT.ok;
  }
  try {
    const command = COMMANDS.get(name);
    if (!command) throw new UsageError(`"${name}" is not a command. See envsight --help.`);
    return await command(args);
  } catch (error) {
    // The message of an unforeseen error could quote a file.
    note(
      error instanceof RequestError
        ? error.message
        : `${name} stopped on an internal ${error instanceof Error ? error.name : "error"}.`,
    );
    return EXIT.usage;
  }
}

enableCompileCache();
exitOnWriteError(EXIT.usage);
void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
