// dist/server.js. It runs the real bundle with V8's code cache, which shortens every start but the first.
import { runBundle } from "../node/code-cache";
import { COLD_START, NO_INLINING, PLAIN_WASM, SMALL_HEAP, tune, untune } from "../node/engine";

const COLD_START_MS = 150;
const SAVE_AFTER_MS = 3000;

const saveCache = runBundle("server-main");
tune(PLAIN_WASM, NO_INLINING, COLD_START);
setTimeout(() => {
  untune(COLD_START);
  tune(SMALL_HEAP);
}, COLD_START_MS).unref();
setTimeout(saveCache, SAVE_AFTER_MS).unref();
process.on("exit", saveCache);
