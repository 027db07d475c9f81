import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { leftoverBackupOf, rewriteFile } from "../../server/src/cli/write-file";
import { envsight, folderWith } from "../support/disk";

const OLD = "KEY=first\nKEY=second\n";
const NEW = `# ${OLD}`;
const isLinux = process.platform === "linux";
const has = (tool) => !spawnSync(tool, ["--version"]).error;
const full = () => Object.assign(new Error("full"), { code: "ENOSPC" });

function setUp() {
  const folder = folderWith({ ".env": OLD });
  const file = path.join(folder, ".env");
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  return { folder, file, run, text: () => fs.readFileSync(file, "utf8") };
}

afterEach(() => vi.restoreAllMocks());

test("--fix keeps a hard link, the owner and the mode, and leaves nothing behind", () => {
  const { folder, file } = setUp();
  fs.linkSync(file, `${folder}/twin`);
  fs.chmodSync(file, 0o640);
  const { ino, mode, uid, gid } = fs.statSync(file);
  expect(envsight(folder, "check --fix").status).toBe(0);
  expect(fs.statSync(file)).toMatchObject({ ino, mode, uid, gid });
  expect(fs.readFileSync(`${folder}/twin`, "utf8")).toBe(NEW);
  expect(fs.readdirSync(folder).sort()).toEqual([".env", "twin"]);
});

test.runIf(has("setfacl") && has("setfattr"))("the ACL and extended attributes stay as they are", () => {
  const { file, run, text } = setUp();
  run("setfacl", "-m", "u:4242:r,g::-", ".env");
  run("setfacl", "-d", "-m", "u:4343:rwx", ".");
  run("setfattr", "-n", "user.note", "-v", "kept", ".env");
  const attributes = () => run("getfacl", ".env") + run("getfattr", "-d", ".env");
  const before = attributes();
  expect(rewriteFile(file, Buffer.from(OLD), NEW)).toBeUndefined();
  expect([text(), attributes()]).toEqual([NEW, before]);
});

/** Lets the first `allowed` writes to the file itself through, five bytes each, and fails the next `failing`. */
function failWrites(allowed: number, failing: number) {
  const write = fs.writeSync;
  let count = 0;
  vi.spyOn(fs, "writeSync").mockImplementation((descriptor, bytes, offset, length, position) => {
    if (typeof position !== "number") return write(descriptor, bytes, offset, length);
    count++;
    if (count > allowed && count <= allowed + failing) throw full();
    return write(descriptor, bytes, offset, Math.min(5, length), position);
  });
}

test.each([0, 1, 4])("a disk that fills after %i writes leaves the old text", (allowed) => {
  const { folder, file, text } = setUp();
  failWrites(allowed, 1);
  expect(rewriteFile(file, Buffer.from(OLD), NEW)).toEqual({ reason: "the disk is full" });
  expect([text(), fs.readdirSync(folder)]).toEqual([OLD, [".env"]]);
});

test("with no room for the backup, the file is not touched", () => {
  const { folder, file, text } = setUp();
  vi.spyOn(fs, "writeFileSync").mockImplementation(() => {
    throw full();
  });
  expect(rewriteFile(file, Buffer.from(OLD), NEW)).toEqual({ reason: "the disk is full" });
  expect([text(), fs.readdirSync(folder)]).toEqual([OLD, [".env"]]);
});

test.runIf(isLinux)(
  "a write that stops halfway leaves a private backup, which git ignores and the next run names",
  () => {
    const { folder, file, run, text } = setUp();
    if (has("setfacl")) run("setfacl", "-d", "-m", "u:4343:rwx,o::rx", ".");
    failWrites(1, Infinity);
    const { backup } = rewriteFile(file, Buffer.from(OLD), NEW);
    vi.restoreAllMocks();
    expect([fs.readFileSync(backup, "utf8"), leftoverBackupOf(file)]).toEqual([OLD, backup]);
    expect([backup, path.dirname(backup)].map((each) => fs.statSync(each).mode & 0o77)).toEqual([0, 0]);
    run("git", "init");
    run("git", "add", "-Af", ".env");
    run("git", "add", "-A");
    expect(run("git", "ls-files")).toBe(".env\n");
    const damaged = text();
    expect(envsight(folder, "check --fix")).toMatchObject({ status: 2, stderr: expect.stringContaining(backup) });
    expect(text()).toBe(damaged);
  },
);

test("a file that has changed since it was read is refused", () => {
  const { file, text } = setUp();
  expect(rewriteFile(file, Buffer.from("KEY=stale\n"), NEW).reason).toContain("another program");
  expect(text()).toBe(OLD);
});
