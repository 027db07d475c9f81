// dist/cli.js. It runs the real bundle with V8's code cache, which shortens every start but the first.
import { runBundle, saveCaches } from "../node/code-cache";
import { NO_INLINING, PLAIN_WASM, SMALL_NURSERY, tune } from "../node/engine";

const [, , command] = process.argv;
runBundle("cli-main");
// The server sets flags of its own.
if (command !== "lsp") tune(PLAIN_WASM, NO_INLINING, SMALL_NURSERY);
// The other commands compile too little of the code to make a good cache.
if (command === "check") process.on("exit", saveCaches);
// All output is written by then. Left to itself, Node would go on to take the heap apart.
process.on("beforeExit", () => process.exit());
