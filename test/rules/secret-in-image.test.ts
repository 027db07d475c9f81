import { expect, test } from "vitest";
import { checkProject, FAKE, repaired } from "../support/project";

const SECRET = `SESSION_SECRET=${FAKE.random}\n`;
const COPY_ALL = "FROM node:22\nWORKDIR /app\nCOPY . .\n";
const SHOP = { ".env": SECRET, Dockerfile: COPY_ALL };
const found = (files) => checkProject(files).filter((each) => each.includes("secret-in-image"));

test.each([
  [SHOP, "Dockerfile[COPY . .]"],
  [{ ...SHOP, Dockerfile: `${COPY_ALL}FROM node\nCOPY --from=0 /app .\n` }, "Dockerfile[COPY --from=0 /app .]"],
  [{ "api/.env": SECRET, Dockerfile: COPY_ALL, ".dockerignore": ".env\n" }, "Dockerfile[COPY . .]"],
  [{ ".env": SECRET, "docker/Dockerfile": COPY_ALL, ".dockerignore": "dist\n" }, "docker/Dockerfile[COPY . .]"],
])("%j has a finding at %s", (files, place) => expect(found(files)).toEqual([`warning secret-in-image ${place}`]));

test.each([
  { ...SHOP, ".dockerignore": "**/.env*\n" },
  { ...SHOP, ".env": "SESSION_SECRET=changeme\nPORT=3000\n" },
  { ...SHOP, ".env.example": SECRET },
  { ...SHOP, ".env": `# @public\n${SECRET}` },
  { ...SHOP, Dockerfile: `${COPY_ALL}FROM nginx\nCOPY --from=0 /app/dist /html\n` },
  { ...SHOP, Dockerfile: "FROM node AS dev\nCOPY . .\n" },
  { ".env": SECRET, "Dockerfile.dev": COPY_ALL },
  { ".env": SECRET, ".devcontainer/Dockerfile": COPY_ALL, ".dockerignore": "" },
  { "api/.env": SECRET, "api/Dockerfile": COPY_ALL, ".dockerignore": "**/.env\n" },
])("%j has none", (files) => expect(found(files)).toEqual([]));

test.each([
  [SHOP, ".env\n"],
  [{ ...SHOP, "api/.env": SECRET }, ".env\napi/.env\n"],
  [{ ...SHOP, ".dockerignore": "dist\r\nlogs" }, "dist\r\nlogs\r\n.env\r\n"],
  [{ ...SHOP, Dockerfile: "FROM node\nCOPY .env .\n" }, undefined],
])("the fix for %j gives the .dockerignore %j", (files, text) => {
  const after = repaired(files);
  expect(after?.[".dockerignore"]).toBe(text);
  if (after) expect(found(after)).toEqual([]);
});
