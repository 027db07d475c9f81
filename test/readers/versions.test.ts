import { expect, test } from "vitest";
import { statusOf } from "../../server/src/features/status";
import { findLoader } from "../../server/src/loaders";
import { check, open } from "../support/project";

const needs = (dependencies: object) => ({ "package.json": JSON.stringify({ dependencies }) });
const PYTHON = { "pyproject.toml": '[project]\ndependencies = ["python-dotenv"]' };
const locked = (packages: object) => ({ "package-lock.json": JSON.stringify({ packages }, null, 2) });

test.each([
  [needs({ dotenv: "^10.0.0" }), "dotenv@10"],
  [needs({ dotenv: ">=8" }), "dotenv"],
  [needs({ dotenv: ">=8 <14" }), "dotenv@10"],
  [needs({ vite: "^5.0.0 || ^6.0.0" }), "vite@7"],
  [needs({ vite: "catalog:v5" }), "vite"],
  [needs({ nuxt: "^4.1.0" }), "nuxt"],
  [needs({ nuxt: "~4.1.0" }), "nuxt@4.5"],
  [needs({ "dotenv-cli": "^7" }), "dotenv-expand@10"],
  [needs({ "dotenv-cli": "^9" }), "dotenv-expand@10"],
  [needs({ nx: "19.3.0" }), "dotenv-expand@10"],
  [needs({ nx: "22.6.0" }), "dotenv-expand@11"],
  [needs({ nx: "22.7.0" }), "dotenv-expand"],
  [
    {
      ...needs({ dotenv: "*" }),
      ...locked({
        "node_modules/a/node_modules/dotenv": { version: "16.0.0" },
        "node_modules/dotenv": { version: "8.6.0" },
      }),
    },
    "dotenv@10",
  ],
  [
    { ...needs({ vite: "catalog:" }), "pnpm-lock.yaml": "packages:\n\n  vite-node@7.0.0:\n\n  vite@5.4.2:\n" },
    "vite@5",
  ],
  [{ ...needs({ vite: "^5" }), "pnpm-lock.yaml": "packages:\n\n  /vite@8.0.0:\n\n  /vite@5.4.2:\n" }, "vite@5"],
  [{ ...needs({ next: "latest" }), "yarn.lock": '# v1\n\n"next@npm:latest":\n  version: 13.5.1\n' }, "next@13"],
  [{ ...needs({ expo: "*" }), "bun.lock": '{ "packages": { "expo": ["expo@54.0.3", ""], } }' }, "expo@54"],
  [{ ...needs({ dotenv: "^10" }), "package-lock.json": "{ broken" }, "dotenv@10"],
  [{ ...PYTHON, "poetry.lock": '[[package]]\r\nname = "python-dotenv"\r\nversion = "1.0.1"' }, "python@1.2.2"],
  [{ "requirements.txt": "python-dotenv==1.2.3" }, "python@1.2.3"],
  [{ "requirements.txt": "python-dotenv==1.2.4" }, "python"],
  [{ "requirements.txt": "python-dotenv==1.0.0 ; python_version > '3'" }, "python@1.2.2"],
  [{ "requirements.txt": "python-dotenv~=1.0" }, "python"],
  [{ Gemfile: 'gem "dotenv-rails"', "Gemfile.lock": "GEM\n  specs:\n    dotenv (2.8.1)\n" }, "ruby@2"],
])("%j is read by %s", (files, id) => {
  expect(statusOf(open("", { files })).loaders).toEqual([id]);
});

test("the status says when a version has only a near model", () => {
  const { reasons } = statusOf(open("", { files: needs({ dotenv: "14.3.2" }) }));
  expect(reasons).toEqual([
    "package.json depends on dotenv, but no call of it was found in the program; Envsight takes dotenv 14.3.2 to parse like dotenv 10.0, the nearest version that it knows",
  ]);
});

test("an old dotenv-expand gets the grammar of the project's dotenv", () => {
  expect(check("A=1 # note\n", { files: needs({ dotenv: "16", "dotenv-expand": "5" }) })).toEqual([]);
  expect(check("A=1 # note\n", { files: needs({ dotenv: "8", "dotenv-expand": "5" }) })).toEqual([
    "comment-in-value[# note]",
  ]);
});

test.each([
  ["dotenv@8.6", "dotenv@10"],
  ["dotenv@17", "dotenv"],
  ["vite@6", "vite@7"],
  ["bash@5", "bash"],
  ["dotenv@x", undefined],
  ["nope@1", undefined],
])("the id %s is the model %s", (id, model) => expect(findLoader(id)?.id).toBe(model));

test("a comment can name a version", () => {
  expect(check("# envsight: loader=dotenv@8.6\nA=x#y\n")).toEqual([]);
});
