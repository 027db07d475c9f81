// dist/server.js. It runs the real bundle with V8's code cache, which shortens every start but the first.
import { runBundle } from "../node/code-cache";
import { PLAIN_WASM, SMALL_HEAP } from "../node/engine";

const SAVE_AFTER_MS = 3000;

const saveCache = runBundle("server-main", [PLAIN_WASM, SMALL_HEAP]);
setTimeout(saveCache, SAVE_AFTER_MS).unref();
process.on("exit", saveCache);
