// A small project on the disk, and random changes to it of the kinds that have left stale answers.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { write } from "../bench/samples.mjs";
import { folderWith } from "./disk";

const [CREATED, CHANGED, DELETED] = [1, 2, 3];

const manifest = (dependencies) => JSON.stringify({ dependencies });
const schema = (levels: string) =>
  `import "dotenv/config";\nimport { z } from "zod";\nimport { LEVELS } from "${levels}";\n` +
  "export const env = z.object({ LEVEL: z.enum(LEVELS) }).parse(process.env);\n";
const levels = (other: string) => `export const LEVELS = ["info", "${other}"] as const;\n`;
const linkTo = (target: string) => ({ target });

/** What each path may hold. It starts with the first, and null is absence. */
const VERSIONS = {
  ".gitignore": [".env\ngenerated\n", ".env\nsrc\n", null],
  "package.json": [manifest({ dotenv: "17", zod: "4" }), manifest({ dotenv: "10", zod: "4" }), manifest({ vite: "6" })],
  "package-lock.json": [null, '{"packages":{"node_modules/dotenv":{"version":"10.0.0"}}}'],
  "envsight.json": [null, '{"rules":{"value-cut":"off"}}', '{"exclude":["api"]}'],
  ".env": ["LEVEL=loud\nCOLOR=a#b\nSIZE=big\nDEBUG=false\nSPARE=1\n", "LEVEL=info\nURL=${HOST}/a\nSIZE=1\n"],
  ".env.example": [null, "LEVEL=\nCOLOR=\nNEEDED=\n", "# @type=port\nSIZE=\n"],
  ".env.local": [null, "HOST=h\nLEVEL=debug\n"],
  "compose.yaml": [null, "services:\n  web:\n    image: x\n    env_file: api/.env\n    user: ${COLOR}\n"],
  "src/env.ts": [schema("./generated/levels"), schema("./linked/levels"), schema("./levels"), null],
  "src/generated/levels.ts": [levels("debug"), levels("loud"), null],
  "src/linked": [linkTo("../shared"), null],
  "src/levels.ts": [linkTo("../shared/levels.ts"), levels("quiet"), null],
  "src/size.js": [linkTo("../shared/size.txt"), null],
  "src/main.js": ["show(process.env.COLOR);\n", "if (process.env.DEBUG) show(process.env.SPARE);\n", null],
  "shared/levels.ts": [levels("debug"), levels("loud"), null],
  "shared/size.txt": ["show(Number(process.env.SIZE));\n", "show(process.env.SPARE);\n"],
  "tools/pyvenv.cfg": [null, "home = /usr/bin\n"],
  "tools/bin/a.py": [null, 'import os\nfrom dotenv import load_dotenv\nload_dotenv()\nint(os.environ["SPARE"])\n'],
  "api/package.json": [manifest({ dotenv: "17" }), null],
  "api/.env": ["PORT=eighty\nCOLOR=a#b\n", "PORT=80\nLEVEL=info\n", null],
  "api/main.js": ['require("dotenv").config();\nlisten(Number(process.env.PORT));\n', "show(process.env.SIZE);", null],
  // Whole folders go too, with one event.
  api: [null],
  shared: [null],
};
const NAMES = Object.keys(VERSIONS);

export type Change = [name: string, version: number];

const change = fc
  .constantFrom(...NAMES)
  .chain((name) => fc.tuple(fc.constant(name), fc.nat(VERSIONS[name].length - 1)));

/** Changes in batches, as an editor reports them. */
export const batches = (count: number) =>
  fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), { minLength: count, maxLength: count });

/** Makes the change, and returns the file event for it. */
export function apply(folder: string, [name, version]: Change) {
  const file = path.join(folder, name);
  const content = VERSIONS[name][version];
  const existed = fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  fs.rmSync(file, { recursive: true, force: true });
  if (typeof content === "string") write(folder, { [name]: content });
  else if (content) fs.symlinkSync(content.target, file);
  return { name, type: content === null ? DELETED : existed ? CHANGED : CREATED };
}

export function changingProject() {
  const folder = folderWith({ ".git/HEAD": "" });
  for (const name of NAMES) if (VERSIONS[name][0] !== null) apply(folder, [name, 0]);
  return folder;
}

export const ENV_FILES = [".env", ".env.example", ".env.local", "api/.env"];
