// dist/cli.js. It runs the real bundle with V8's code cache, which shortens every start but the first.
import { runBundle } from "../node/code-cache";

const saveCache = runBundle("cli-main");
// The other commands compile too little of the code to make a good cache.
if (process.argv[2] === "check") process.on("exit", saveCache);
