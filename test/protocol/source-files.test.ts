import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { npm, withTextEdits } from "../support/project";
import { at, eventually, start } from "../support/server";

const typed = (line: number, character: number, text: string) => ({
  range: { start: at(line, character), end: at(line, character) },
  text,
});

const PROJECT = {
  "package.json": npm("dotenv"),
  ".env": "DATABASE_URL=pg://db/x\n",
  "a.js": "let a;\nconnect(process.env.DATABSE_URL);\n",
};

test("a finding in code arrives, follows the typing, and has a fix", async () => {
  const { open, ask, change, uriOf } = await start(PROJECT);
  const starts = async () => (await ask("diagnostic", "a.js")).items.map(({ range }) => range.start);
  open("a.js", PROJECT["a.js"], "javascript");
  await eventually(async () => expect(await starts()).toEqual([at(1, 20)]));
  change("a.js", typed(0, 6, "\n"));
  expect(await starts()).toEqual([at(2, 20)]);
  const [fix] = await ask("codeAction", "a.js", { range: typed(2, 22, "").range, context: { diagnostics: [] } });
  expect(withTextEdits(`\n${PROJECT["a.js"]}`, fix.edit.changes[uriOf("a.js")])).toContain("env.DATABASE_URL)");
  change("a.js", typed(2, 25, "A"));
  expect(await starts()).toEqual([]);
});

test("a keystroke far from a read counts once the typing pauses, and at once for a request", async () => {
  const text = "let a;\n  connect(process.env.DATABSE_URL, process.env.POOL);\n";
  const { open, ask, change, codes } = await start({ ...PROJECT, ".env": `POOL=1\n${PROJECT[".env"]}`, "a.js": text });
  const references = () => ask("references", ".env", { position: at(0, 1), context: { includeDeclaration: false } });
  open(".env");
  open("a.js", text, "javascript");
  await eventually(async () => expect(await codes("a.js")).toHaveLength(1));
  change("a.js", typed(0, 6, "\n"));
  expect((await references()).map(({ range }) => range.start.line)).toEqual([2]);
  change("a.js", typed(2, 0, "//"));
  await eventually(async () => expect(await codes("a.js")).toEqual([]));
});

test("a slip typed into a read of a long file is found when the typing pauses", async () => {
  const text = `connect(process.env.DATABASE_URL);\n${"count += 1;\n".repeat(2000)}`;
  const { open, change, codes } = await start({ ...PROJECT, "a.js": text });
  open("a.js", text, "javascript");
  expect(await codes("a.js")).toEqual([]);
  change("a.js", typed(0, 24, "X"));
  await eventually(async () => expect(await codes("a.js")).toEqual(["misspelt-key"]));
});

test("with no file watcher, a rename finds a file that has appeared since the indexing", async () => {
  const { open, ask, folder, uriOf } = await start(PROJECT);
  open(".env");
  await ask("references", ".env", { position: at(0, 1), context: { includeDeclaration: false } });
  fs.writeFileSync(path.join(folder, "late.py"), 'import os\nos.environ["DATABASE_URL"]\n');
  const { changes } = await ask("rename", ".env", { position: at(0, 1), newName: "DB" });
  expect(Object.keys(changes)).toEqual([uriOf(".env"), uriOf("late.py")]);
});

test("a schema's findings are there straight after the first references, and definition reaches it", async () => {
  const settings = "from pydantic_settings import BaseSettings\nclass S(BaseSettings):\n    workers: int\n";
  const { open, ask, codes, uriOf } = await start({ ".env": "WORKERS=many\n", "s.py": settings });
  open(".env");
  await ask("references", ".env", { position: at(1, 0), context: { includeDeclaration: false } });
  expect(await codes(".env")).toEqual(["invalid-value"]);
  expect(await ask("definition", ".env", { position: at(0, 1) })).toMatchObject([
    { uri: uriOf("s.py"), range: { start: at(2, 4) } },
  ]);
});
