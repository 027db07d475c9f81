import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { write } from "../bench/samples.mjs";
import { envsight, folderWith } from "../support/disk";
import { FAKE, npm } from "../support/project";

const SCHEMA = {
  "package.json": npm("dotenv", "zod"),
  "env.ts": `import { z } from "zod";
export const env = z.object({
  PORT: z.coerce.number().default(3000),
  SESSION_SECRET: z.string(),
  /** How much to log. */
  LEVEL: z.enum(["info", "debug"]).optional(),
}).parse(process.env);`,
};
const APP = {
  ...SCHEMA,
  ".env": "PORT=4711\nPRIVATE_KEY_NAME=mine\n",
  ".env.example": `PORT=3000\n# Signs <all> cookies | tokens. */\nSESSION_SECRET=${FAKE.random}\n\n# REGION=north\n`,
};

const read = (folder, name) => fs.readFileSync(path.join(folder, name), "utf8");
const cellsOf = (table) =>
  table
    .trim()
    .split("\n")
    .map((row) =>
      row
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

test("the table has the template's keys and then the schema's, with no secret and nothing of .env", () => {
  const [head, , ...rows] = cellsOf(envsight(folderWith(APP), "generate markdown").stdout);
  expect([head, ...rows]).toEqual([
    ["Key", "Type", "Required", "Default", "Example", "Description"],
    ["`PORT`", "number", "", "`3000`", "", ""],
    ["`SESSION_SECRET`", "string", "yes", "", "", "Signs &lt;all> cookies \\| tokens. */"],
    ["`REGION`", "string", "", "", "`north`", ""],
    ["`LEVEL`", "`info`, `debug`", "", "", "", "How much to log."],
  ]);
});

test("a key stays required where one Compose service sets it", () => {
  const compose = "services:\n  web:\n    build: .\n    environment:\n      SESSION_SECRET: fake\n";
  const { stdout } = envsight(folderWith({ ...APP, "compose.yaml": compose }), "generate types");
  expect(stdout).toContain("SESSION_SECRET: string;");
});

test("the types are texts, and optional unless the program requires them", () => {
  expect(envsight(folderWith(APP), "generate types").stdout).toContain(`interface ProcessEnv {
      PORT?: string;
      /** Signs <all> cookies | tokens. *\\/ */
      SESSION_SECRET: string;
      REGION?: string;
      /** How much to log. */
      LEVEL?: "info" | "debug";
    }`);
});

test("a schema needs no template", () => {
  expect(envsight(folderWith(SCHEMA), "generate types").stdout).toContain("SESSION_SECRET: string;");
});

test("--out keeps the rest of a README and its line ends, and --check tells when it is out of date", () => {
  const folder = folderWith({ ".env.example": "AA=\n", "README.md": "# Shop\r\n" });
  const generate = (more = "") => envsight(folder, `generate markdown --out README.md ${more}`).status;
  expect([generate("--check"), read(folder, "README.md"), generate()]).toEqual([1, "# Shop\r\n", 0]);
  const reformatted = `${read(folder, "README.md").replace(/ +/g, " ")}More.\r\n`;
  write(folder, { "README.md": reformatted });
  expect(generate("--check")).toBe(0);
  write(folder, { ".env.example": "BB=\n" });
  expect([generate("--check"), generate()]).toEqual([1, 0]);
  expect(read(folder, "README.md").split("\r\n")).toEqual([
    ...["# Shop", "", "<!-- envsight:start -->", ""],
    ...["| Key  | Type   |", "| ---- | ------ |", "| `BB` | string |"],
    ...["", "<!-- envsight:end -->", "More.", ""],
  ]);
});

test.each([
  ["yaml", "takes markdown or types"],
  ["types --check", "needs --out"],
  ["types --out own.d.ts", "was not written by this command"],
  ["markdown --out half.md", "<!-- envsight:end --> after it"],
  ["markdown --out .env.example", "name of an env file"],
  ["markdown --folder empty", "no template with keys"],
])("generate %s is refused", (args, message) => {
  const files = {
    ".env.example": "A=\n",
    "own.d.ts": "type A = 1;",
    "half.md": "<!-- envsight:start -->",
    "empty/a": "",
  };
  const folder = folderWith(files);
  expect(envsight(folder, `generate ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(Object.keys(files).map((name) => read(folder, name))).toEqual(Object.values(files));
});
