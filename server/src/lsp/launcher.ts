// dist/server.js. It runs the real bundle with V8's code cache, which shortens every start but the first.
import { runBundle, saveCaches } from "../node/code-cache";
import { NO_INLINING, NO_OPTIMISING, PLAIN_WASM, SMALL_HEAP, SMALL_NURSERY, tune, untune } from "../node/engine";

const COLD_START_MS = 150;
const SAVE_AFTER_MS = 3000;

runBundle("server-main");
tune(PLAIN_WASM, NO_INLINING, NO_OPTIMISING, SMALL_NURSERY);
setTimeout(() => {
  untune(NO_OPTIMISING);
  tune(SMALL_HEAP);
}, COLD_START_MS).unref();
setTimeout(saveCaches, SAVE_AFTER_MS).unref();
process.on("exit", saveCaches);
