import { expect, test } from "vitest";
import { fixesFor } from "../../server/src/checking/fixes";
import { complete } from "../../server/src/features/completion";
import { applyEdits } from "../../server/src/syntax/edits";
import { findingsOf, npm, open, openAt, withTextEdits } from "../support/project";

function zod(type: string) {
  const schema = `import "dotenv/config";\nimport { z } from "zod";\nz.object({ PACE: ${type} }).parse(process.env);\n`;
  return { files: { "package.json": npm("dotenv", "zod"), "env.ts": schema } };
}

const PACES = zod('z.enum(["very slow", "fast", "#1"])');

/** The text after each fix, with a star before the one that is preferred. */
function offered(text: string, options?) {
  const file = open(text, options);
  return fixesFor(file, findingsOf(file)[0]).map(
    ({ edits, isAlternative }) => (isAlternative ? "" : "*") + applyEdits(text, edits),
  );
}

function completed(marked: string, options?) {
  const [file, position] = openAt(marked, options);
  return complete(file, position).map(({ textEdit }) => withTextEdits(file.document.body, [textEdit]));
}

test.each([
  ["PACE=turbo", ['PACE="very slow"', "PACE=fast", 'PACE="#1"']],
  ["PACE=", ['PACE="very slow"', "PACE=fast", 'PACE="#1"']],
  ["PACE='Fast' # note", ["*PACE='fast' # note", "PACE='very slow' # note", "PACE='#1' # note"]],
])("%j has a fix for each member, and only a near one is preferred", (text, expected) => {
  expect(offered(text, PACES)).toEqual(expected);
});

test.each([
  ['z.enum(["true", "false"])', "yes", "true"],
  ['z.enum(["true", "false"])', "0", "false"],
  ['z.enum(["on", "off"])', "no", "off"],
  ['z.enum(["0", "1"])', "TRUE", "1"],
  ['z.stringbool({ truthy: ["true"], falsy: ["false"] })', "yes", "true"],
])("under %s, %s becomes %s", (type, value, expected) => {
  expect(offered(`PACE=${value}`, zod(type))[0]).toBe(`*PACE=${expected}`);
});

test("a boolean that lists no words is corrected too", () => {
  const main = `package main\nimport "github.com/caarlos0/env/v11"\ntype C struct {\n\tFast bool \`env:"FAST"\`\n}\nfunc main() { env.Parse(&C{}) }\n`;
  expect(offered("FAST=yes", { files: { "main.go": main } })).toEqual(["*FAST=true", "FAST=false"]);
});

test("the members of a secret are not offered", () => {
  const text = "# @sensitive @type=enum(one, two)\nDOOR=";
  expect(offered(`${text}three`, { files: { ".gitignore": ".env" } })).toEqual([]);
  expect(completed(`${text}‸`)).toEqual([]);
});

test.each([
  ["PACE=‸", ['PACE="very slow"', "PACE=fast", 'PACE="#1"']],
  ["PACE=very s‸", ['PACE="very slow"', "PACE=fast", 'PACE="#1"']],
  ["PACE=‸turbo # note", ['PACE="very slow" # note', "PACE=fast # note", 'PACE="#1" # note']],
  ["PACE=‸ # note", ['PACE="very slow" # note', "PACE=fast # note", 'PACE="#1" # note']],
  ["PACE='very‸ slow'", ["PACE='very slow'", "PACE='fast'", "PACE='#1'"]],
  ['PACE="v‸', ['PACE="very slow"', 'PACE="fast"', 'PACE="#1"']],
  ["PACE=fast ‸# note", []],
])("completion at %j writes each member", (marked, expected) => {
  expect(completed(marked, PACES)).toEqual(expected);
});

test("a member is quoted as its loader needs", () => {
  const marked = '# @type=enum("very slow")\nPACE=‸';
  expect(completed(marked, { loader: "bash" })).toEqual([marked.replace("‸", '"very slow"')]);
  expect(completed(marked, { loader: "docker" })).toEqual([marked.replace("‸", "very slow")]);
});
