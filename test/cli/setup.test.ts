import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI, envsight, folderWith } from "../support/disk";

const TEMPLATE =
  "# @type=port @required\nPORT=\nSESSION_SECRET=change-me\n# From https://pay.test/keys\n# @required\nPAY_KEY=\nEXTRA=\n";
const read = (folder: string) => fs.readFileSync(path.join(folder, ".env"), "utf8");

test("with no terminal, setup makes the secrets and lists what is left", () => {
  const folder = folderWith({ ".env.example": TEMPLATE });
  expect(envsight(folder, "setup")).toMatchObject({
    status: 1,
    stdout: `Created .env from .env.example.
Generated a secret for SESSION_SECRET.
.env has 2 values left to fill in:
  .env:2  PORT  required
  .env:6  PAY_KEY  required
      From https://pay.test/keys
Optional, and left empty: EXTRA.
`,
  });
  const text = read(folder);
  expect(text.replace(/[\da-f]{64}/, "change-me")).toBe(TEMPLATE);
  expect(text).not.toBe(TEMPLATE);
  expect([envsight(folder, "setup --yes").status, read(folder)]).toEqual([1, text]);
});

test("setup takes a folder, and names those that have a template", () => {
  const folder = folderWith({ "api/.env.example": "AA=1\n" });
  expect(envsight(folder, "setup")).toMatchObject({ status: 2, stderr: expect.stringContaining("--folder: api.") });
  expect([envsight(folder, "setup --folder api").status, read(path.join(folder, "api"))]).toEqual([0, "AA=1\n"]);
});

test("setup puts no secret into a file that git tracks", () => {
  const folder = folderWith({ ".env.example": "JWT_SECRET=\n", ".env": "JWT_SECRET=\n" });
  for (const args of [["init"], ["add", "-f", ".env"]]) execFileSync("git", args, { cwd: folder, stdio: "pipe" });
  expect(envsight(folder, "setup").stdout).toContain("Git tracks .env");
  expect(read(folder)).toBe("JWT_SECRET=\n");
});

test.each([
  ["setup notes.txt", "is not an env file"],
  ["setup --folder nowhere", "cannot read nowhere"],
  ["setup other.env", "has no template"],
])("%s writes nothing", (args, message) => {
  const folder = folderWith({ ".env.example": "AA=\n" });
  expect(envsight(folder, args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(fs.readdirSync(folder)).toEqual([".env.example"]);
});

/** Runs the built command with its pipes passed off as a terminal. */
function inTerminal(folder: string, size = { columns: 100, rows: 30 }) {
  const start = `Object.assign(process.stdin, { isTTY: true, setRawMode() {} });
    Object.assign(process.stdout, { isTTY: true, hasColors: () => false }, ${JSON.stringify(size)});
    process.argv = ["node", "cli", "setup"];
    require(${JSON.stringify(CLI)});`;
  const child = spawn(process.execPath, ["-e", start], { cwd: folder });
  onTestFinished(() => void child.kill());
  const session = { output: "" };
  const closed = once(child, "close");
  let seen = 0;
  child.stdout.on("data", (data) => (session.output += data));
  const answer = async (question: string, keys: string) => {
    await vi.waitFor(() => expect(session.output.slice(seen)).toMatch(new RegExp(question)), { timeout: 20_000 });
    seen = session.output.length;
    child.stdin.write(keys);
  };
  // Unlike a terminal, an open pipe would keep the command running.
  const end = () => {
    child.stdin.end();
    return closed;
  };
  return Object.assign(session, { answer, end });
}

test("in a terminal, setup checks each answer and hides secrets", async () => {
  const folder = folderWith({ ".env.example": TEMPLATE });
  const session = inTerminal(folder);
  await session.answer("PORT .Enter skips", "70000\r");
  await session.answer("PORT must be[^]*Enter skips", "80\r");
  await session.answer("PAY_KEY .Enter skips", "fake#word1\r");
  await session.answer("Enter generates", "\r");
  expect(await session.end()).toEqual([0, null]);
  const [, secret] = /PORT=80\nSESSION_SECRET=(\w{64})\n[^]*PAY_KEY="fake#word1"\n/.exec(read(folder));
  expect(session.output).not.toMatch(new RegExp(`word1|${secret}`));
});

test("a terminal that reports no size gets each question on one line", async () => {
  const folder = folderWith({ ".env.example": "# @required\nREGION=\n" });
  const session = inTerminal(folder, { columns: 0, rows: 0 });
  await session.answer("REGION .Enter skips it", "north\r");
  expect([await session.end(), read(folder)]).toEqual([[0, null], "# @required\nREGION=north\n"]);
});

test("Ctrl+C keeps the answers so far", async () => {
  const folder = folderWith({ ".env.example": TEMPLATE });
  const session = inTerminal(folder);
  await session.answer("PORT .Enter skips", "80\r");
  await session.answer("PAY_KEY .Enter skips", "fake\x03");
  expect([await session.end(), read(folder)]).toEqual([[130, null], TEMPLATE.replace("PORT=", "PORT=80")]);
});

test.each(["setup", "sync", "print", "run", "compare"])("%s has help of its own, with an example", (command) => {
  const { stdout } = envsight(folderWith(), `${command} --help`);
  expect(stdout).toMatch(new RegExp(`^Usage: envsight ${command} [^]*Examples?:\\n  envsight ${command} `));
});
