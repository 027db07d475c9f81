import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { viteLayers, write } from "../bench/samples.mjs";
import { envsight, folderWith } from "../support/disk";
import { at, start } from "../support/server";

test("hover lists a dozen modes, the file's own among them", async () => {
  const { open, ask } = await start(viteLayers(40));
  open(".env.mode9");
  const { value } = (await ask("hover", ".env.mode9", { position: at(0, 1) })).contents;
  expect(value.match(/^\| .*`\.env/gm)).toHaveLength(12);
  expect(value).toMatch(/\| mode9&emsp;[^]*And \d+ more modes\./);
});

test("layers that share a group each see the other's edits", async () => {
  const { open, change, codes } = await start({ ...viteLayers(0), ".env": "", ".env.a": "VITE_URL=${VITE_HOST}\n" });
  open(".env");
  open(".env.a");
  expect(await codes(".env.a")).toContain("undefined-reference");
  change(".env", { text: "VITE_HOST=a\n" });
  expect(await codes(".env.a")).not.toContain("undefined-reference");
});

test("--fix mends every layer, and a linked one once", () => {
  const folder = folderWith(viteLayers(3));
  fs.symlinkSync(".env.mode0", path.join(folder, ".env.twin"));
  const { stdout, stderr } = envsight(folder, "check --fix");
  expect(stderr.match(/applied/g)).toHaveLength(3);
  expect(stdout).not.toContain("duplicate-key");
});

test("one batch may tell of folders and of the files in them, in any order", async () => {
  const read = "process.env.AA";
  const { open, ask, folder, client, uriOf } = await start({ ".env": "AA=1\n", "old/a.js": read, "kept/a.js": read });
  const readers = async () => {
    const found = await ask("references", ".env", { position: at(0, 0), context: { includeDeclaration: false } });
    return found.map(({ uri }) => uri).sort();
  };
  open(".env");
  expect(await readers()).toHaveLength(2);
  fs.rmSync(path.join(folder, "old"), { recursive: true });
  write(folder, { "new/a.js": read, "new/b.js": read });
  const changes = ["new/a.js", "new", "new/b.js", "old", "kept"].map((name) => ({ uri: uriOf(name), type: 1 }));
  client.notify("workspace/didChangeWatchedFiles", { changes });
  expect(await readers()).toEqual(["kept/a.js", "new/a.js", "new/b.js"].map(uriOf));
});

test("a workspace whose files are searched in turns gets the findings that the command line gives", async () => {
  const files = { ".git/HEAD": "ref: refs/heads/main\n" };
  for (let n = 0; n < 20; n++)
    Object.assign(files, {
      [`p${n}/package.json`]: '{ "scripts": { "start": "node main.js" }, "dependencies": { "dotenv": "10" } }',
      [`p${n}/.env`]: "PORT=many\nNAME=a\n",
      [`p${n}/.env.example`]: "PORT=1\n",
      [`p${n}/.gitignore`]: ".env\n",
      [`p${n}/main.js`]: `import "dotenv/config";
import { z } from "zod";
export const env = z.object({ PORT: z.coerce.number(), NAME: z.string() }).parse(process.env);\n`,
    });
  const { open, codes, folder } = await start(files);
  const { stdout } = envsight(folder, "check");
  for (const [name, rule] of Object.entries({ "p19/.env": "invalid-value", "p19/main.js": "missing-in-template" })) {
    expect(stdout).toMatch(new RegExp(`^${name}:.*\\[${rule}\\]$`, "m"));
    open(name, files[name], name.endsWith(".js") ? "javascript" : "dotenv");
    await expect.poll(() => codes(name), { timeout: 20_000 }).toContain(rule);
  }
});
