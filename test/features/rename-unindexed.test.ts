import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { presentRename, rename } from "../../server/src/features/rename";
import { nodeHost } from "../../server/src/node/host";
import { Project } from "../../server/src/project/project";
import { folderWith } from "../support/disk";
import { npm, withTextEdits } from "../support/project";

const READ = "process.env.OLD_URL;\n";
const FILLER = "// filler\n".repeat(110_000);
const GO_VENDOR = { "go.mod": "module a\n", "vendor/modules.txt": "" };
const utf16 = (text: string) => Buffer.from(text, "utf16le");

/** Git tracks every file but those in `untracked`. The host refuses the path `denied`, which root could read. */
function projectWith(files, { links = {}, untracked = [], denied = "", env = ".env" } = {}) {
  const root = folderWith({ "package.json": npm("dotenv"), [env]: "OLD_URL=1\n", ...files });
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, name));
  const git = (...words: string[]) => execFileSync("git", words, { cwd: root, stdio: "pipe" });
  git("init");
  git("add", "-f", ".", ...untracked.map((name) => `:!${name}`));
  const real = nodeHost();
  const isDenied = (each: string) => denied !== "" && each === `${root}/${denied}`;
  const refusal = { reason: "permission denied" };
  const project = new Project({
    ...real,
    list: (folder) => (isDenied(folder) ? refusal : real.list(folder)),
    read: (file, limit) => (isDenied(file) ? refusal : real.read(file, limit)),
    skim: (file, limit) => (isDenied(file) ? undefined : real.skim(file, limit)),
  });
  Object.assign(project, { folders: [root], indexesAtOnce: true });
  const renamed = () => {
    const file = Analysis.of(project, `${root}/${env}`);
    const renaming = rename(file, { line: 0, character: 0 }, "NEW_URL");
    const edits = Object.fromEntries([...renaming.edits].map(([each, own]) => [path.relative(root, each), own]));
    return { edits, mentions: renaming.mentions, message: presentRename(file, renaming, true).message };
  };
  return { root, project, renamed };
}

test.each([
  ["app/vendor/page.js", {}],
  ["components/Pods/list.js", {}],
  ["src/lib/deep/a.js", { ".gitignore": "lib/\n" }],
  ["a.gen.js", { ".gitignore": "*.gen.js\n" }],
  ["legacy/a.js", { "envsight.json": '{"exclude":["legacy"]}' }],
])("%s is edited", (name, more) => {
  expect(Object.keys(projectWith({ [name]: READ, ...more }).renamed().edits)).toEqual([".env", name]);
});

test("a build's output beside a tracked file is left alone, also after both have changed", () => {
  const files = { ".gitignore": "lib\n", "lib/a.js": READ, "lib/a.js.js": READ, "lib/out/b.js": READ };
  const { root, project, renamed } = projectWith(files, { untracked: ["lib/a.js.js", "lib/out"] });
  for (const changed of [[], ["lib/a.js", "lib/a.js.js", "lib/out/b.js"], ["lib"]]) {
    project.changedOnDisk(changed.map((name) => `${root}/${name}`));
    expect(Object.keys(renamed().edits)).toEqual([".env", "lib/a.js"]);
  }
});

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-16 LE", utf16],
  ["UTF-16 BE", (text) => utf16(text).swap16()],
])("edits in %s with a BOM land on the name", (_encoding, encode) => {
  const files = {
    "a.js": `/* é😀 */ ${READ}\r\n"→"; ${READ}`,
    "a.cs": 'f("é😀", Environment.GetEnvironmentVariable("OLD_URL"));\r\n',
    ".env.example": "OLD_URL=é\r\nB=😀${OLD_URL}\r\n",
  };
  const encoded = Object.entries(files).map(([name, text]) => [name, encode(`\uFEFF${text}`)]);
  const { edits } = projectWith(Object.fromEntries(encoded)).renamed();
  for (const [name, text] of Object.entries(files))
    expect(withTextEdits(text, edits[name])).toBe(text.replaceAll("OLD_URL", "NEW_URL"));
});

const SETTINGS =
  "from pydantic_settings import BaseSettings\nclass S(BaseSettings):\n    old_url: str\nsettings = S()\n";

test.each([
  ["big.js:110001 ", { "big.js": FILLER + READ }, {}],
  ["big.js:1 ", { "big.js": `required("OLD_URL");\n${FILLER}` }, {}],
  ["big.py:1 ", { "s.py": SETTINGS, "big.py": `f(settings.old_url)\n${"#\n".repeat(510_000)}` }, {}],
  ["nul.js:2 ", { "nul.js": `"\0";\n${READ}` }, {}],
  ["install:2 ", { install: "#!/bin/sh\necho $OLD_URL\nexit\n\0\0\x01" }, {}],
  ["a.min.js:1 ", { "a.min.js": READ }, {}],
  ["vendor/a/a.go:1 ", { ...GO_VENDOR, "vendor/a/a.go": 'var a = os.Getenv("OLD_URL")' }, {}],
  ["src/node_modules/a.js:1 ", { "src/node_modules/a.js": READ }, {}],
  ["a.js: permission denied", { "a.js": "" }, { denied: "a.js" }],
  ["src: permission denied", { "src/a.js": "" }, { denied: "src" }],
  [".env.production: permission denied", { ".env.production": "" }, { denied: ".env.production" }],
  ["a.js has this key but is not UTF-8", { "a.js": Buffer.from(`"é"; ${READ}`, "latin1") }, {}],
  ["a.js has this key but is not UTF-8", { "a.js": utf16(READ) }, {}],
  [
    "shared/a.js:1 ",
    { "web/package.json": npm("dotenv"), "common/package.json": "{}", "common/a.js": READ },
    { env: "web/.env", links: { "web/shared": "../common", "common/back": "../web" } },
  ],
])("a rename is refused, and names %j", (place, files, options) => {
  expect(projectWith(files, options).renamed).toThrow(place);
});

test("a file that git has come to track since the index was built is named", () => {
  const { root, renamed } = projectWith({ ".gitignore": "lib\n", "lib/a.js": READ }, { untracked: ["lib"] });
  expect(Object.keys(renamed().edits)).toEqual([".env"]);
  execFileSync("git", ["add", "-f", "lib"], { cwd: root });
  expect(renamed).toThrow("lib/a.js:1 ");
});

test.each([
  ["big.js", `// OLD_URL\n${FILLER}`],
  ["a.min.js", "log.OLD_URL=1"],
  ["big.md", `OLD_URL\n${FILLER}`],
  ["nul.md", "A stray \0 stands before OLD_URL.\n"],
  ["lib/site/.env", "LINK=${OLD_URL}\n"],
  ["notes.md", Buffer.from("é OLD_URL", "latin1")],
])("%s, which only mentions the name, is named and not edited", (name, text) => {
  const { message, mentions } = projectWith({ ".gitignore": "lib\n", [name]: text }).renamed();
  expect(message).toContain(`appears in ${name}`);
  expect(mentions.size).toBe(0);
});

test.each([
  [{ "big.js": `process.env.OLD_URL_2;\n${FILLER}`, "a.bin": "\0\x01\x02OLD_URL" }, {}],
  [{ "node_modules/a/a.js": READ }, { untracked: ["node_modules"] }],
  [{ ...GO_VENDOR, "vendor/a/a.go": "const OLD_URL = 1", "vendor/a/a_test.go": 'os.Getenv("OLD_URL")' }, {}],
  [{ "other/package.json": npm("dotenv"), "other/.env": "OLD_URL=2\n", "other/big.js": READ + FILLER }, {}],
  [{ "data/a.js": "" }, { denied: "data", untracked: ["data"] }],
  [{}, { links: { alias: "src", loop: ".", "src/up": "..", "broken.js": "nowhere" } }],
])("what does not read the key does not stop a rename: %#", (files, options) => {
  const { edits, message } = projectWith({ "src/main.js": READ, ...files }, options).renamed();
  expect(Object.keys(edits)).toEqual([".env", "src/main.js"]);
  expect(message).toBe("");
});
