import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  mayCompleteKey,
  sourceCompletion,
  sourceDefinition,
  sourceHover,
} from "../../server/src/features/source-files";
import { npm, projectOf, ROOT } from "../support/project";

const SCHEMA = {
  "package.json": npm("dotenv", "zod"),
  "env.ts": `import { z } from "zod";
export const env = z.object({
  /** How many jobs run at once. */
  WORKERS: z.coerce.number().int().max(32).default(4),
  API_TOKEN: z.string().default("fake-token"),
}).parse(process.env);`,
};

function source(files, marked: string, name = "src/a.ts") {
  const text = marked.replace("‸", "");
  const document = TextDocument.create("", "", 0, text);
  const project = projectOf({ ...files, [name]: text });
  return [{ project, path: `${ROOT}/${name}`, document }, document.positionAt(marked.indexOf("‸"))];
}

test.each([[{}], [{ ".env": "OTHER=1\n" }], [{ ".env": "WORKERS=2\n" }]])(
  "a declared key is known in code, with %j",
  (envFiles) => {
    const at = (marked: string) => source({ ...SCHEMA, ...envFiles }, `import { env } from "../env";\n${marked}`);
    expect(sourceHover(...at("env.‸WORKERS")).contents.value).toMatch(/integer[^]*How many jobs[^]*32[^]*default `4`/);
    expect(sourceHover(...at("env.‸API_TOKEN")).contents.value).not.toContain("fake-token");
    expect(sourceDefinition(...at("env.‸WORKERS")).at(-1)).toMatchObject({
      uri: `file://${ROOT}/env.ts`,
      range: { start: { line: 3 } },
    });
    expect(sourceCompletion(...at("process.env.‸")).map(({ label }) => label)).toContain("WORKERS");
  },
);

test.each([
  ["{{ env.‸ }}", true],
  ["{{ other.‸ }}", false],
  ["<!-- env.‸ -->", false],
])("completion in a component's markup at %j: %s", (markup, offers) => {
  const text = `<script setup>\nimport { env } from "../env";\n</script>\n<template>${markup}</template>\n`;
  const labels = sourceCompletion(...source(SCHEMA, text, "src/a.vue")).map(({ label }) => label);
  expect(labels.includes("WORKERS")).toBe(offers);
});

test("hover shows no value where the read cannot get it", () => {
  const files = { "package.json": npm("vite"), ".env": "HOST_NAME=private.example\n" };
  const { value } = sourceHover(...source(files, "import.meta.env.‸HOST_NAME")).contents;
  expect([value.includes("private.example"), value.includes("VITE")]).toEqual([false, true]);
});

test.each([
  ["process.env.‸", true],
  ["const { ‸ } = process.env", true],
  ['need("‸")', true],
  ["vars.DB‸", true],
  ["items.ma‸", false],
  ["const Butt‸", false],
])("completion at %j looks further: %s", (marked, looks) => {
  expect(mayCompleteKey(...source({}, marked))).toBe(looks);
});
