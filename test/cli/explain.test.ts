import { expect, test } from "vitest";
import { envsight, folderWith } from "../support/disk";

const FILES = {
  "package.json": JSON.stringify({ dependencies: { dotenv: "17" }, scripts: { start: "node a.js" } }),
  "a.js": 'require("dotenv").config();\nsign(process.env.API_SECRET);\n',
  Dockerfile: 'FROM node:22\nCOPY . .\nCMD ["node", "a.js"]\n',
  ".dockerignore": ".env\n",
  "compose.yaml": "services:\n  api:\n    build: .\n",
  ".env.example": "API_SECRET=\n",
  ".env": "API_SECRET=fake-secret\n",
};
const at = (file: string, line: number) => ({ file, line });

test("the JSON has each place and each way, and the secret only on request", () => {
  const folder = folderWith(FILES);
  const { stdout, status } = envsight(folder, "explain API_SECRET --json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    key: "API_SECRET",
    declared: [at(".env.example", 1)],
    set: [{ ...at(".env", 1), wins: true, value: "••••••" }],
    read: [at("a.js", 2)],
    ways: [
      {
        name: "Compose service api",
        start: at("compose.yaml", 2),
        arrives: false,
        why: expect.stringContaining("Add"),
      },
      { name: "npm start", start: at("package.json", 1), steps: [at("a.js", 1)], arrives: true },
    ],
  });
  expect(envsight(folder, "explain API_SECRET --reveal").stdout).toContain(".env:1  fake-secret");
});

test("with --mode, a way names the files of that mode", () => {
  const folder = folderWith({
    "package.json": JSON.stringify({ dependencies: { next: "16" }, scripts: { dev: "next dev" } }),
    "app/page.js": "show(process.env.TIER, process.env.BANNER);\n",
    ".env.development": "TIER=free\nBANNER=draft\n",
    ".env.production": "TIER=gold\n",
  });
  const explained = (args: string) => envsight(folder, `explain ${args}`).stdout;
  expect(explained("TIER")).toContain("· Next.js loads .env.development\n");
  expect(explained("TIER --mode production")).toContain("· in production mode, it loads .env.production\n");
  expect(explained("BANNER --mode production")).toContain("it loads .env.production, but the key is not there");
});

test.each([
  ["API_SECERT", 1, "Did you mean API_SECRET?"],
  ["--json", 2, "takes one key"],
  ["API_SECRET=x", 2, "without its value"],
  ["API_SECRET --mode prodution", 2, 'no mode "prodution"'],
  ["API_SECRET --folder a.js", 2, "is not a folder"],
  ["--help", 0, "Usage: envsight explain KEY"],
])("`explain %s` exits %i", (args, code, text) => {
  const { status, stdout, stderr } = envsight(folderWith(FILES), `explain ${args}`);
  expect([status, code === 0 ? stdout : stderr]).toEqual([code, expect.stringContaining(text)]);
});
