// dist/cli.js. It runs the real bundle with V8's code cache, which shortens every start but the first.
import { runBundle } from "../node/code-cache";
import { NO_INLINING, PLAIN_WASM, tune } from "../node/engine";

const isCheck = process.argv[2] === "check";
const saveCache = runBundle("cli-main");
if (isCheck) tune(PLAIN_WASM, NO_INLINING);
// The other commands compile too little of the code to make a good cache.
if (isCheck) process.on("exit", saveCache);
