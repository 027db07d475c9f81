// dist/server.js. It runs the real bundle with V8's code cache, which shortens every start but the first.
import fs from "node:fs";
import path from "node:path";
import { Script } from "node:vm";

const SAVE_AFTER_MS = 3000;

const bundle = path.join(__dirname, "server-main.js");
// V8 checks its own version and flags, but of the source only the length.
const cache = path.join(__dirname, `server-main.${Math.floor(fs.statSync(bundle).mtimeMs)}.cache`);

function readCache(): Buffer | undefined {
  try {
    return fs.readFileSync(cache);
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
const script = new Script(`(function(require,__dirname){${fs.readFileSync(bundle, "utf8")}\n})`, {
  filename: bundle,
  cachedData,
});
let isSaved = cachedData !== undefined && !script.cachedDataRejected;

/** Late, so that it has the functions that were compiled on first use. It holds code only, and nothing of any file. */
function saveCache(): void {
  if (isSaved) return;
  isSaved = true;
  const temporary = `${cache}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, script.createCachedData(), { flush: true });
    fs.renameSync(temporary, cache);
  } catch {
    // A read-only installation just starts a little slower.
  }
}

setTimeout(saveCache, SAVE_AFTER_MS).unref();
process.on("exit", saveCache);
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
