import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";

const require = createRequire(import.meta.url);

/** Loads a real package with a `process.env` of its own, and runs it under a time limit, since some inputs hang it. */
function isolated(name: string, run: string, parser = "dotenv") {
  const source = `(function (module, exports, require, __dirname) {${fs.readFileSync(require.resolve(name), "utf8")}\n})`;
  const context = vm.createContext({
    process: { env: {} },
    module: { exports: {} },
    require,
    dotenv: require(parser),
  });
  vm.runInContext(`${source}(module, module.exports, require, "")`, context);
  return (text: string) => {
    Object.assign(context, { text, process: { env: {} } });
    try {
      return { values: { ...vm.runInContext(run, context, { timeout: 500 }) } };
    } catch {
      return { error: "crashes or hangs" };
    }
  };
}

export const realDotenv = (text: string) => ({ values: require("dotenv").parse(text) });
export const realDotenv10 = (text: string) => ({ values: require("dotenv-10").parse(text) });

// `config()` copies the raw values into the environment before `expand` sees them.
const EXPAND_CONFIG = `Object.assign(process.env, dotenv.parse(text));
  (module.exports.expand ?? module.exports)({ parsed: dotenv.parse(text) }).parsed`;

export const realDotenvExpand = isolated("dotenv-expand", EXPAND_CONFIG);
export const realDotenvExpand11 = isolated("dotenv-expand-11", EXPAND_CONFIG);
export const realDotenvExpand10 = isolated("dotenv-expand-10", EXPAND_CONFIG);
export const realDotenvExpand5 = isolated("dotenv-expand-5", EXPAND_CONFIG, "dotenv-10");

const PROCESS_ENV = `module.exports.processEnv([{ path: ".env", contents: text }], "", { error(_, cause) { throw cause; } }, true)`;

export const realNext = isolated("@next/env", `${PROCESS_ENV}[1]`);
export const realNext13 = isolated(
  "next-env-13",
  `${PROCESS_ENV}; delete process.env.__NEXT_PROCESSED_ENV; process.env`,
);

const DUMP = "set -a; source ./input >/dev/null; /usr/bin/env -0; printf done";

/** Only for harmless generated input. The shell gets an empty PATH, a scratch folder and a time limit. */
export function realBash(text: string, folder: string) {
  fs.writeFileSync(path.join(folder, "input"), text);
  const options = { cwd: folder, env: { PATH: "/nonexistent" }, timeout: 5000, encoding: "utf8", input: "" } as const;
  const { stdout, stderr } = spawnSync("/bin/bash", ["--norc", "--noprofile", "-c", DUMP], options);
  const entries = stdout.split("\0");
  if (entries.pop() !== "done" || /syntax error|unexpected EOF/.test(stderr)) return { error: "rejects the file" };
  const pairs = entries.map((entry) => /^([^=]*)=(.*)$/s.exec(entry).slice(1));
  return {
    values: Object.fromEntries(pairs.filter(([key]) => !["PATH", "PWD", "SHLVL", "_", "OLDPWD"].includes(key))),
  };
}

export function hasBash5(): boolean {
  return /version 5\./.test(spawnSync("/bin/bash", ["--version"], { encoding: "utf8" }).stdout ?? "");
}
