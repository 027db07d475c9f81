import { expect, test } from "vitest";
import { check, npm } from "../support/project";

const VARLOCK = { "package.json": npm("varlock") };
const PLACES = [
  { name: ".env.schema", files: VARLOCK },
  { name: ".env.local", files: VARLOCK },
  { name: ".env.local", files: { "package.json": npm("varlock", "next") } },
  { name: ".env.schema" },
];

test.each([
  "HOSTS=[\n  one,\n  two,\n]\n",
  "HOSTS=[ # all\n  \"one\", # it's (the first\n  #two],\n\n  'th]ree',\n] # note\n",
  "LIMITS={\n  users=5,\n  tags=[\n    a,\n  ],\n  url=fallback($BASE, x),\n}\n",
  "URL=concat(\n  $BASE,\n  /x,\n) # note\n",
  "HOSTS=[\r\n  ${BASE},\r\n  $BASE,\r\n]\r\n",
  'LIMITS_JSON={users=5, name="a b"}\n',
  "# @type=port\nPORT=undefined\n",
  "# @type=enum(a, b) @optional\nKIND=undefined # note\n",
  "# @sensitive @type=string(minLength=20)\nAPI_KEY=undefined\n",
  "# @type=url\nSITE=undefined\n# @type=url\nLINK=${SITE}\n",
])("varlock takes %j", (text) => {
  const lineBreak = text.includes("\r") ? "\r\n" : "\n";
  for (const place of PLACES) expect(check(`BASE=1${lineBreak}${text}`, place), JSON.stringify(place)).toEqual([]);
});

test("a schema with decorators speaks for the files beside it", () => {
  expect(check("PORT=undefined\n", { files: { ".env.schema": "# @type=port\nPORT=\n" } })).toEqual([]);
});

test("a reference to a call in another layer is not judged", () => {
  const files = { ...VARLOCK, ".env.schema": "BASE=fallback($OTHER, 80)\nNEXT=$BASE\n# @type=port\nPORT=\n" };
  expect(check("PORT=${NEXT}\n", { name: ".env.local", files })).toEqual([]);
});

test.each([
  ['# @type=port\nPORT="undefined"\n', VARLOCK, 'invalid-value["undefined"]'],
  ['LIMITS={\n  "users": 5\n}\n', VARLOCK, "unquoted-multiline[{]"],
  ["# @type=port\nPORT=undefined\n", { "package.json": npm("dotenv") }, "invalid-value[undefined]"],
  ["# @required\nHOSTS=[\n  one,\n]\n", { "package.json": npm("dotenv") }, "unquoted-multiline[[]"],
])("%j is still wrong", (text, files, finding) => {
  expect(check(text, { files })).toEqual([finding]);
});
