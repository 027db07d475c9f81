import { expect, test } from "vitest";
import { cutTo, widthOf } from "../../server/src/cli/compare-width";
import { envsight, folderWith } from "../support/disk";

const SHOP = {
  ".env.example": "# @required\nPORT=3000\n\n# --- Shop ---\nCITY=\nDB_PASSWORD=\n",
  ".env": "PORT=3000\nCITY=東京\nDB_PASSWORD=fakeword\n",
  ".env.production": "PORT=99999\nDB_PASSWORD=fakeword\n",
};

test("prints the table, with its states in words", () => {
  expect(envsight(folderWith(SHOP), "compare", { COLUMNS: "" })).toMatchObject({
    status: 0,
    stdout: `Key          Type    .env.example  .env        .env.production
PORT *       port    3000          3000        99999 (invalid)

# Shop
CITY         string  (empty)       東京        (not set)
DB_PASSWORD  string  (empty)       •••••• [A]  •••••• [A]

* marks a required key.
In one row, the same [letter] means the same secret.

.env.production:1: PORT is above 65535, the highest port.
`,
  });
});

test.each([
  ["compare --json", "••••••", { ".env": "A", ".env.production": "A" }],
  ["compare --json --reveal", "fakeword", {}],
])("%s", (args, password, masks) => {
  const { files, keys } = JSON.parse(envsight(folderWith(SHOP), args).stdout);
  expect(files).toEqual(Object.keys(SHOP));
  expect(keys[1].values).toEqual({ ".env.example": "", ".env": "東京" });
  expect(keys[2].values).toEqual({ ".env.example": "", ".env": password, ".env.production": password });
  expect(keys[2].masks).toEqual(masks);
});

test("shows what check finds, and cuts no key while there is room", () => {
  const key = `${"LONG_".repeat(13)}NAME`;
  const folder = folderWith({ ".env": `${key}=1\nCITY=changeme\nnot a setting\n` });
  for (const COLUMNS of ["", "110"]) {
    const { stdout } = envsight(folder, "compare", { COLUMNS });
    expect(stdout).toContain(key);
    expect(stdout).toMatch(/changeme \(placeholder-value\)\n\n\.env:2: CITY still holds a placeholder.*\n\.env:3: /);
  }
  expect(JSON.parse(envsight(folder, "compare --json").stdout).keys.map((each) => each.hasProblem)).toEqual([
    false,
    true,
  ]);
});

test.each([20, 40, 80, 200])("fits many files into %i columns", (width) => {
  const names = Array.from({ length: 9 }, (_, order) => `${order}.env`);
  const text = `${"LONG_".repeat(9)}NAME="${"語 🙂 ".repeat(40)}"\nB="a\tb\nc"\n`;
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, text])));
  const { stdout } = envsight(folder, "compare", { COLUMNS: String(width) });
  expect(stdout.split("\n").filter((line) => widthOf(line) > width || /\p{Cc}/u.test(line))).toEqual([]);
  expect(stdout.match(/\d\.env/g)).toEqual(names);
});

test.each([
  ["東京都", 4, "東…"],
  ["e\u0301e\u0301", 2, "e\u0301e\u0301"],
  ["👩‍💻👩‍💻", 3, "👩‍💻…"],
])("cuts %s to %i", (text, width, expected) => expect(cutTo(text, width)).toBe(expected));

test.each([
  ["compare", "this folder has no env files. Name a folder that has some: apps/api and apps/web."],
  ["compare docs", "docs has no env files."],
  ["compare apps/api/.env", "apps/api/.env is not a folder. Try: envsight compare apps/api"],
  ["compare gone", "cannot read gone: no such file or folder."],
  ["compare apps/api apps/web", "compare takes one folder, and compares the env files in it."],
])("%s is refused", (args, message) => {
  const folder = folderWith({ "apps/api/.env": "", "apps/web/.env.example": "", "docs/a.md": "" });
  expect(envsight(folder, args)).toMatchObject({ status: 2, stdout: "", stderr: `envsight: ${message}\n` });
});
