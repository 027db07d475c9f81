import fs from "node:fs";
import path from "node:path";
import { Script } from "node:vm";
import { currentTuning } from "./engine";
import { loadV8 } from "./on-demand";

interface Exporter {
  exports: unknown;
}

type Body = (require: typeof load, module: Exporter, exports: unknown, folder: string, file: string) => void;

const BEFORE = "(function(require,module,exports,__dirname,__filename){";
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
    const data = script.createCachedData();
    fs.writeFileSync(temporary, data, { flush: true });
    fs.renameSync(temporary, cache);
  } catch {
    // A read-only installation just starts a little slower.
  }
}

/** Each saves the code cache of one file. */
const savers: (() => void)[] = [];
let lacksCache = false;
const libraries = new Map<string, Exporter>();

function compile(file: string): Script {
  const { size, mtimeMs } = fs.statSync(file);
  // Of the source, V8 checks only the length. With its tag in the name, runs under other flags keep a cache each.
  const cache = file.replace(/js$/, `${Math.floor(mtimeMs)}.${loadV8().cachedDataVersionTag()}.cache`);
  // Both files pass through one buffer, since each fresh megabyte of memory takes milliseconds.
  const space = Buffer.allocUnsafe(Math.max(BEFORE.length + size + AFTER.length, sizeOf(cache)));
  const source = readSource(space, file);
  const cachedData = readCache(space, cache);
  const script = new Script(source, { filename: file, cachedData });
  const asTunedNow = currentTuning();
  savers.push(() => asTunedNow(() => writeCache(cache, script)));
  lacksCache ||= cachedData === undefined || script.cachedDataRejected === true;
  return script;
}

function run(file: string, module: Exporter): void {
  const body = compile(file).runInThisContext() as Body;
  body(Object.assign(load, { resolve: require.resolve }), module, module.exports, path.dirname(file), file);
}

/** A library gets a cache of its own, as the run that made the bundle's may not have needed it. */
function load(request: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (!request.startsWith("./libraries/")) return require(request);
  let module = libraries.get(request);
  if (!module) {
    module = { exports: {} };
    run(path.join(__dirname, request), module);
    libraries.set(request, module);
  }
  return module.exports;
}

/** Runs a bundle in `dist`, and the libraries that it asks for, with V8's code cache. */
export function runBundle(name: string): void {
  run(path.join(__dirname, `${name}.js`), { exports: {} });
}

/**
 * Saves all the caches if one was missing: a run that first needs a library has used new parts of the bundle too. Call
 * it late, so that they have the functions that were compiled on first use. They hold code only, and nothing of any file.
 */
export function saveCaches(): void {
  for (const save of lacksCache ? savers : []) save();
  lacksCache = false;
}
