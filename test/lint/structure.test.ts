import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";

const CIRCLE = "envsight/no-import-circles";
const IMPORT = "no-restricted-imports";
const SYNTAX = "no-restricted-syntax";

// These rules need no types, which are slow to load.
const eslint = new ESLint({
  overrideConfig: typescript.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => [CIRCLE, IMPORT, SYNTAX].includes(ruleId),
});

test.each([
  ["server/src/syntax/new.ts", 'import "../rules";', [IMPORT]],
  ["server/src/rules/new.ts", 'import "node:fs";', [IMPORT]],
  ["server/src/rules/new.ts", 'import "../syntax/edits";', []],
  ["server/src/analysis/line.ts", 'import "./meaning";', [CIRCLE]],
  ["server/src/analysis/line.ts", 'import type { Analysis } from "./analysis";', [CIRCLE]],
  ["server/src/analysis/file.ts", 'export type { Meaning } from "./meaning";', [CIRCLE]],
  ["server/src/rules/rule.ts", 'import ".";', [CIRCLE]],
  ["client/src/connection.ts", 'import "./extension";', [CIRCLE]],
  ["server/src/rules/new.ts", 'loader.id === "bash";', [SYNTAX]],
  ["server/src/rules/new.ts", '"bash" !== loaders[0]?.id;', [SYNTAX]],
  ["server/src/rules/new.ts", "loader.id === SHELL;", [SYNTAX]],
  ["server/src/rules/new.ts", 'loaders.some(({ id }) => id === "bash");', [SYNTAX]],
  ["server/src/features/new.ts", "switch (loader.id) {}", [SYNTAX]],
  ["server/src/features/new.ts", '["php"].includes(loader.id);', [SYNTAX]],
  ["server/src/cli/new.ts", "/php/.test(loader.id);", [SYNTAX]],
  ["server/src/cli/new.ts", 'loader.id.startsWith("dotenv");', [SYNTAX]],
  ["server/src/cli/new.ts", "`${loader.id} reads`; node.id === parent.id;", []],
  ["server/src/readers/new.ts", 'loader.id === "bash";', []],
  ["server/src/rules/new.ts", 'import "../loaders/vite";', [IMPORT]],
  ["server/src/cli/new.ts", 'import "../loaders/bash/words";', [IMPORT]],
  ["server/src/rules/new.ts", 'import "../analysis/gate/secrecy";', [IMPORT]],
  ["server/src/rules/new.ts", 'import { vouched } from "../values/shown";', [SYNTAX]],
  ["server/src/features/new.ts", "line.content as Shown;", [SYNTAX]],
  ["server/src/rules/new.ts", 'import "../loaders"; import "../loaders/loader";', []],
])("in %s, %s breaks %j", async (filePath, text, rules) => {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
});
