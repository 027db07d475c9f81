import fs from "node:fs";
import path from "node:path";
import { Script } from "node:vm";
import { untuned } from "./engine";
import { loadV8 } from "./on-demand";

const BEFORE = "(function(require,__dirname,__filename){";
const AFTER = "\n})";

function sizeOf(file: string): number {
  return fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;
}

/** Returns the number of bytes read. */
function readInto(space: Buffer, file: string): number {
  const descriptor = fs.openSync(file, "r");
  try {
    let length = 0;
    for (let count = -1; count !== 0 && length < space.length; length += count)
      count = fs.readSync(descriptor, space, length, space.length - length, length);
    return length;
  } finally {
    fs.closeSync(descriptor);
  }
}

function readSource(space: Buffer, bundle: string): string {
  let length = space.write(BEFORE);
  length += readInto(space.subarray(length), bundle);
  length += space.write(AFTER, length);
  // The build sees to it that a bundle is ASCII. Decoding it as UTF-8 would take ten times as long.
  return space.toString("latin1", 0, length);
}

function readCache(space: Buffer, cache: string): Buffer | undefined {
  try {
    return space.subarray(0, readInto(space, cache));
  } catch {
    return undefined;
  }
}

function writeCache(cache: string, script: Script): void {
  const temporary = `${cache}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    const data = untuned(() => script.createCachedData());
    fs.writeFileSync(temporary, data, { flush: true });
    fs.renameSync(temporary, cache);
  } catch {
    // A read-only installation just starts a little slower.
  }
}

/**
 * Runs a bundle in `dist` with V8's code cache, and returns a function that saves the cache if there was none. Call
 * that late, so that it has the functions that were compiled on first use. It holds code only, and nothing of any file.
 */
export function runBundle(name: string): () => void {
  const bundle = path.join(__dirname, `${name}.js`);
  const { size, mtimeMs } = fs.statSync(bundle);
  // Of the source, V8 checks only the length. With its tag in the name, runs under other flags keep a cache each.
  const cache = path.join(__dirname, `${name}.${Math.floor(mtimeMs)}.${loadV8().cachedDataVersionTag()}.cache`);
  // Both files pass through one buffer, since each fresh megabyte of memory takes milliseconds.
  const space = Buffer.allocUnsafe(Math.max(BEFORE.length + size + AFTER.length, sizeOf(cache)));
  const source = readSource(space, bundle);
  const cachedData = readCache(space, cache);
  const script = new Script(source, { filename: bundle, cachedData });
  let isSaved = cachedData !== undefined && !script.cachedDataRejected;
  const run = script.runInThisContext() as (load: NodeJS.Require, folder: string, file: string) => void;
  run(require, __dirname, bundle);
  return () => {
    if (!isSaved) writeCache(cache, script);
    isSaved = true;
  };
}
