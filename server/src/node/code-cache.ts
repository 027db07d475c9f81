import { isAscii } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { Script } from "node:vm";
import { setFlags, type Tuning } from "./engine";

function readCache(cache: string): Buffer | undefined {
  try {
    return fs.readFileSync(cache);
  } catch {
    return undefined;
  }
}

/** Decoding a large bundle as UTF-8 takes ten times as long. */
function readSource(bundle: string): string {
  const bytes = fs.readFileSync(bundle);
  return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
}

function writeCache(cache: string, script: Script): void {
  const temporary = `${cache}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(temporary, script.createCachedData(), { flush: true });
    fs.renameSync(temporary, cache);
  } catch {
    // A read-only installation just starts a little slower.
  }
}

/**
 * Runs a bundle in `dist` with V8's code cache, and returns a function that saves the cache if there was none. Call
 * that late, so that it has the functions that were compiled on first use. It holds code only, and nothing of any file.
 */
export function runBundle(name: string, tunings: readonly Tuning[]): () => void {
  const bundle = path.join(__dirname, `${name}.js`);
  // V8 checks its own version and flags, but of the source only the length.
  const cache = path.join(__dirname, `${name}.${Math.floor(fs.statSync(bundle).mtimeMs)}.cache`);
  const cachedData = readCache(cache);
  const script = new Script(`(function(require,__dirname,__filename){${readSource(bundle)}\n})`, {
    filename: bundle,
    cachedData,
  });
  let isSaved = cachedData !== undefined && !script.cachedDataRejected;
  const run = script.runInThisContext() as (load: NodeJS.Require, folder: string, file: string) => void;
  run(require, __dirname, bundle);
  // V8 refuses a cache that was made under other flags, Node's own included. So they are set last, and undone to save.
  const flags = tunings.map((tuning) => tuning.flags);
  setFlags(flags);
  return () => {
    if (isSaved) return;
    setFlags(tunings.map(({ undo }) => undo));
    writeCache(cache, script);
    setFlags(flags);
    isSaved = true;
  };
}
