import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";

const OTHERS = {
  "src/config.ts": "// Read once.\nexport const a = process.env.A;\n",
  "settings.py": "A=1\nA=1\n",
  "package.json": "{}\n",
  "compose.yaml": "services: {}\n",
  Dockerfile: "FROM node\n",
  Makefile: "A=1\nA=1\n",
  "requirements.txt": "flask==3\n",
  "go.mod": "// A note.\nmodule shop\n",
  "style.scss": "// A note.\na { color: red }\n",
  "setup.cfg": "[tool]\n; A note.\na=1\n",
  "gradle.properties": "! A note.\nversion=1\nversion=1\n",
  "nginx.conf": "server {\n}\n",
  "deploy.sh": "#!/bin/sh\nA=1\nA=1\n",
  "bin/start": "#!/usr/bin/env node\n// A note.\n",
  "logo.png": "\0\0\0PNG\0\u0001\u0002",
  ".gitignore": "dist\n",
  ".npmrc": "; A note.\nfund=false\n",
  ".envrc": "use nix\n",
  ".husky/pre-commit": "npm test\n",
  "requirements/base.txt": "flask==3\n",
  "Dockerfile-slim": "FROM node\n",
  "logo.svg": '<svg\n  width="1"\n  height="1"\n/>\n',
  "vars.css": ":root { --a: 1 }\n",
  "notes.txt": "// One.\nTwo.\nThree.\nFour.\n",
  "secret-scan.snap": "// One.\ntwo\nthree\nfour\n",
  "Release.xcconfig": "// A note.\nSWIFT_VERSION = 6\nPRODUCT_NAME = Shop\n",
  "php.ini-development": "; A note.\nmemory_limit=1G\n",
  "settings.py.example": "DEBUG = True\nDEBUG = True\n",
  "env.js.example": "// A note.\nmodule.exports = {\n  PORT: 1,\n};\n",
  ".env.yaml.sample": "PORT: 1\n",
  ".env.basic.snap": ">A=1\n#^ key\n",
  LICENSE: "Do as you like.\n",
};
const NAMES = Object.keys(OTHERS);

test("--fix skips what is plainly no env file, and says so", () => {
  const folder = folderWith(OTHERS);
  const { status, stdout, stderr } = envsight(folder, ["check", "--fix", "--strict", ...NAMES]);
  expect([status, stdout]).toEqual([0, "No env files found.\n"]);
  expect(stderr).toBe(NAMES.map((name) => `envsight: skipped ${name}: it is not an env file.\n`).join(""));
  for (const name of NAMES) expect(fs.readFileSync(path.join(folder, name), "utf8")).toBe(OTHERS[name]);
});

test("the machine formats hold only findings", () => {
  const folder = folderWith(OTHERS);
  expect(envsight(folder, "check --format json package.json deleted.ts")).toMatchObject({ status: 0, stdout: "[]\n" });
  expect(envsight(folder, "check --format github package.json")).toMatchObject({ status: 0, stdout: "" });
  expect(envsight(folder, "readers --json package.json")).toMatchObject({ status: 0, stdout: "[]\n" });
});

test("what may be an env file is checked", () => {
  const files = {
    "secrets.txt": "bad line\n",
    settings: "bad line\n",
    "secrets.prod": "bad line\n",
    "signing.txt": 'KEY="a\nb\nc\nd\ne\nf"\nbad line\n',
    "secrets.old": "KEY=a\nb c\nb c\nb c\nb c\nb c\n",
    "spaced.conf": "HOST = a\nPORT = 1\nbad line\n",
    "shop.conf": "A=1\nB=2\nbad line\n",
    "defaults.sh": "export A=1\nbad line\n",
  };
  const { status, stdout } = envsight(folderWith(files), ["check", "--format", "json", ...Object.keys(files)]);
  expect([status, [...new Set(JSON.parse(stdout).map(({ file }) => file))]]).toEqual([1, Object.keys(files)]);
});

test("print says that it is no env file", () => {
  expect(envsight(folderWith(OTHERS), "print settings.py").stderr).toContain("settings.py is not an env file");
});
