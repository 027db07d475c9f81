// The tests that need a win32 Node. Arguments choose tests by a part of their name.
import assert from "node:assert/strict";
import fs from "node:fs";
import "./checking.mjs";
import "./running.mjs";
import "./server.mjs";
import { folders, tests } from "./support.mjs";

assert.equal(process.platform, "win32", "Start these tests with npm run test:windows.");
const filters = process.argv.slice(2);
const chosen = tests.filter(({ name }) => filters.length === 0 || filters.some((part) => name.includes(part)));
let passed = 0;
let failed = 0;
for (const { name, body, skipReason } of chosen) {
  if (skipReason) {
    console.log(`skip  ${name}: ${skipReason}`);
    continue;
  }
  try {
    await body();
    passed++;
    console.log(`ok    ${name}`);
  } catch (error) {
    failed++;
    console.log(`FAIL  ${name}\n${error.message}`);
  }
}
for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
