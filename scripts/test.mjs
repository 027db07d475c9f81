// ESLint keeps only one core busy, so the tests do not wait for it.
import { sideBySide } from "./side-by-side.mjs";

await sideBySide("npm run lint", "npm run build && vitest run");
