import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";
import { npm } from "../support/project";

const SHOP = { "package.json": npm("next"), ".env": "TIER=free\nURL=h/${TIER}\n", ".env.production": "TIER=gold\n" };

test("readers lists the tools and the evidence, from source code too", () => {
  const folder = folderWith({
    "package.json": "{}",
    "a.js": 'require("dotenv").config({ path: "a.env" });',
    "a.env": "",
    "b.env": "",
  });
  expect(JSON.parse(envsight(folder, "readers --json").stdout)).toMatchObject([
    { file: "a.env", readers: [{ tool: "dotenv", loader: "dotenv", evidence: "a.js calls dotenv.config" }] },
    { file: "b.env", readers: [] },
  ]);
  expect(envsight(folder, "readers absent.env").status).toBe(2);
});

test("print and run apply a mode's files", () => {
  const folder = folderWith(SHOP);
  expect(JSON.parse(envsight(folder, "print --json --mode production .env").stdout).values).toEqual({
    TIER: "gold",
    URL: "h/gold",
  });
  expect(
    envsight(folder, ["run", "--mode", "production", "--", process.execPath, "-p", "process.env.URL"]).stdout,
  ).toBe("h/gold\n");
  expect(envsight(folder, "print --mode staging .env")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Its modes are"),
  });
});

test("--fix through a link minds the readers of every name", () => {
  const text = "HOST=a\nURL=${HOST}\nHOST=b\n";
  const folder = folderWith({ "requirements.txt": "python-dotenv", "web/package.json": npm("next"), ".env": text });
  fs.symlinkSync("../.env", path.join(folder, "web/.env"));
  envsight(folder, "check --fix");
  expect(fs.readFileSync(path.join(folder, ".env"), "utf8")).toBe(text);
});

test("readers that differ only in their evidence share an entry", () => {
  const service = (name: string) => `  ${name}:\n    image: shop\n    env_file: app.env\n`;
  const folder = folderWith({ "app.env": "AA=1\n", "compose.yaml": `services:\n${service("web")}${service("jobs")}` });
  expect(envsight(folder, "readers").stdout).toContain(`app.env
  Loaded by Docker Compose
    because  compose.yaml names it in env_file of web
             compose.yaml names it in env_file of jobs
    loader   compose
    uses     every key
`);
});
