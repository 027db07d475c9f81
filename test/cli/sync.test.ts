import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";

const NEXT = { "package.json": '{"dependencies":{"next":"16"}}' };

function synced(files, name) {
  const folder = folderWith(files);
  const result = envsight(folder, ["sync", name]);
  const file = path.join(folder, name);
  return { ...result, folder, text: fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined };
}

test.each([
  [
    "adds keys with their comments, and empties placeholders",
    { ".env.example": "A=\n# Where we sell.\nREGION=north\nAPI_KEY=your-key-here\n# OFF=1\n", ".env": "A=1" },
    ".env",
    "A=1\n\n# Where we sell.\nREGION=north\nAPI_KEY=\n",
    "Added 2 keys from .env.example to .env:\n  REGION\n  API_KEY\n",
  ],
  [
    "keeps the BOM and the line ends",
    { ".env.example": "A=\nB=2\n", ".env": "\ufeffA=1\r\n" },
    ".env",
    "\ufeffA=1\r\nB=2\r\n",
    "Added 1 key from .env.example to .env:\n  B\n",
  ],
  [
    "creates the file as a copy",
    { "app/.env.example": "# Shop\n\nA=1\n# B=2\n" },
    "app/.env",
    "# Shop\n\nA=1\n# B=2\n",
    "Created app/.env with 1 key from .env.example:\n  A\n",
  ],
  [
    "does not replace what a lower layer sets",
    { ...NEXT, ".env.example": "A=\nB=2\n", ".env": "A=1\n" },
    ".env.production",
    "B=2\n",
    "Created .env.production with 1 key from .env.example:\n  B\nLeft out A: set in another file, whose value a line here could replace.\n",
  ],
  [
    "adds what only another mode sets",
    { ...NEXT, ".env.example": "A=0\n", ".env": "", ".env.production": "A=1\n" },
    ".env",
    "A=0\n",
    "Added 1 key from .env.example to .env:\n  A\n",
  ],
  [
    "leaves out optional and misspelt keys",
    { ".env.example": "DATABASE_URL=\n# @optional\nB=\n", ".env": "DATABSE_URL=x\n" },
    ".env",
    "DATABSE_URL=x\n",
    ".env needs no keys from .env.example.\nLeft out DATABASE_URL: DATABSE_URL looks like a misspelling of it.\nLeft out B: marked as optional.\n",
  ],
  [
    "gives a template the keys, and no secret",
    { ".env.example": "A=\n", ".env": "A=1\nDB_PASSWORD=fakeword\nPORT=80\n" },
    ".env.example",
    "A=\nDB_PASSWORD=\nPORT=80\n",
    "Added 2 keys from .env to .env.example:\n  DB_PASSWORD\n  PORT\n",
  ],
  [
    "creates a template",
    { ".env": "DB_PASSWORD=fakeword\n" },
    ".env.example",
    "DB_PASSWORD=\n",
    "Created .env.example with 1 key from .env:\n  DB_PASSWORD\n",
  ],
])("sync %s, and a second run changes nothing", (_, files, name, text, stdout) => {
  const { folder, ...first } = synced(files, name);
  expect(first).toMatchObject({ status: 0, text, stdout });
  expect(envsight(folder, ["sync", name]).stdout).toContain("needs no keys");
  expect(fs.readFileSync(path.join(folder, name), "utf8")).toBe(text);
});

test.each([
  ["has no template", { ".env": "A=1\n" }, ".env", 2],
  ["there is no .env", { ".env.example": "A=\n" }, ".env.example", 2],
  ["is not an env file", { ".envrc": "A=1\n" }, ".envrc", 2],
  ["would not be read as written", { ".env.example": 'A=\n# Width, as in 5"\nB=1\n', ".env": 'A="open\n' }, ".env", 1],
])("sync refuses with “%s”", (message, files, name, status) => {
  expect(synced(files, name)).toMatchObject({ status, text: files[name], stderr: expect.stringContaining(message) });
});

test("sync leaves a file in another encoding alone", () => {
  const bytes = Buffer.from("\ufeffA=1\n", "utf16le");
  const { status, folder } = synced({ ".env.example": "B=\n", ".env": bytes }, ".env");
  expect([status, fs.readFileSync(path.join(folder, ".env"))]).toEqual([2, bytes]);
});

test.skipIf(process.platform === "win32")("only its owner can read a new env file", () => {
  const { folder } = synced({ ".env.example": "A=\n" }, ".env");
  expect(fs.statSync(path.join(folder, ".env")).mode & 0o777).toBe(0o600);
});

test("sync --check reports and writes nothing", () => {
  const folder = folderWith({ ".env.example": "AA=\nBB=2\n", ".env": "AA=5\nGONE=1\n" });
  expect(envsight(folder, "sync --check .env")).toMatchObject({
    status: 1,
    stdout:
      ".env lacks 1 key of .env.example:\n  BB\nKept, though not in .env.example: GONE.\nTo catch up, run: envsight sync .env\n",
  });
  expect(fs.readFileSync(path.join(folder, ".env"), "utf8")).toBe("AA=5\nGONE=1\n");
  envsight(folder, "sync .env");
  expect(envsight(folder, "sync --check .env").status).toBe(0);
});

test.each([
  ["# Formerly MAIL_HOST.\nSMTP_HOST=\n", "SMTP_HOST=mine\n", "Renamed MAIL_HOST to SMTP_HOST"],
  ["SMTP_HOST=\n", "MAIL_HOST=mine\nSMTP_HOST=\n", "MAIL_HOST may have been renamed to SMTP_HOST"],
])("sync moves a value only where the rename is certain: %j", (template, text, message) => {
  const result = synced({ ".env.example": template, ".env": "MAIL_HOST=mine\n" }, ".env");
  expect(result).toMatchObject({ status: 0, text, stdout: expect.stringContaining(message) });
});
