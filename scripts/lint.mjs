// ESLint takes longer than the other checks together, so it runs beside them.
import { sideBySide } from "./side-by-side.mjs";

// ESLint needs TypeScript 6 as a library. The compiler is version 7, which takes a tenth of the time.
const TSC = "node node_modules/typescript-native/bin/tsc";

await sideBySide(
  // A cached result misses what a change in another file does to this one, but `.ci/run` starts with none.
  "eslint . --cache --cache-location .cache/lint/eslint",
  `prettier --check . --cache --cache-location .cache/lint/prettier && ${TSC} && ${TSC} -p client/webview && knip`,
);
