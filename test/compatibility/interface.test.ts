// What was written against a release keeps working. Each JSON file was recorded from its release: never edit one to pass.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { RULES } from "../../server/src/rules";
import { envsight, folderWith } from "../support/disk";
import { start } from "../support/server";
import { recordings } from "./recordings";

const releases = recordings("interface.json");
const [first] = releases;
const { contributes } = JSON.parse(fs.readFileSync("package.json", "utf8"));

/** The wording of a message may improve. */
function withoutWords(key: string, value: unknown) {
  if (key === "notes") return Object.keys(value);
  return ["message", "error", "evidence"].includes(key) && typeof value === "string" ? "(words)" : value;
}

/** A schema may come to allow more values, in a longer list or among alternatives. */
function expectToAllow(schema, { enum: values = [], items, additionalProperties, ...rest }) {
  expect(schema).toMatchObject(rest);
  const allowed = [schema, ...(schema.anyOf ?? [])].flatMap((each) => each.enum ?? []);
  expect(allowed).toEqual(expect.arrayContaining(values));
  if (items) expectToAllow(schema.items, items);
  if (additionalProperties) expectToAllow(schema.additionalProperties, additionalProperties);
}

describe.each(releases)("as in $commit", (released) => {
  test.each(Object.entries(released.settings))("the setting %s keeps its type, values and default", (name, schema) => {
    const current = contributes.configuration.properties[name];
    expectToAllow(current, schema);
    expect(current.default).toEqual(schema.default);
  });

  test("the command ids and rule names remain", async () => {
    const { capabilities } = (await start()).result;
    expect(contributes.commands.map(({ command }) => command)).toEqual(expect.arrayContaining(released.commandIds));
    expect(capabilities.executeCommandProvider.commands).toEqual(expect.arrayContaining(released.serverCommandIds));
    expect(RULES.map(({ name }) => name)).toEqual(expect.arrayContaining(released.rules));
  });

  test("each loader id reads the same values", () => {
    const ids = Object.keys(released.values);
    const files = ids.map((id) => [`${id}.env`, `# envsight: loader=${id}\n${released.files[".env"]}`]);
    const { stdout } = envsight(folderWith(Object.fromEntries(files)), [
      "print",
      "--json",
      ...files.map(([name]) => name),
    ]);
    const printed = stdout.trimEnd().split("\n");
    expect(printed.map((line) => JSON.parse(line).values)).toEqual(Object.values(released.values));
  });

  test.each(released.commands)("envsight $args", ({ args, status, json, annotations }) => {
    const result = envsight(folderWith(released.files), args);
    expect(result.status).toBe(status);
    if (annotations) expect(result.stdout.match(/^::.*?::/gm)).toEqual(annotations);
    if (!json) return;
    const texts = args.startsWith("print") ? result.stdout.trimEnd().split("\n") : [result.stdout];
    expect(texts.map((text) => JSON.parse(text, withoutWords))).toMatchObject(json);
  });
});

test("the settings keep their effect", async () => {
  const { client, open, ask } = await start();
  const settings = { loaders: ["dotenv-expand"], rules: { "value-cut": "hint" }, inlayHints: true };
  client.notify("workspace/didChangeConfiguration", { settings: { envsight: settings } });
  open(".env", "AA=one#two\nBB=${AA}\n");
  const range = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };
  expect((await ask("diagnostic", ".env")).items).toMatchObject([{ code: "value-cut", severity: 4 }]);
  expect(await ask("inlayHint", ".env", { range })).toMatchObject([{ label: expect.stringContaining("one") }]);
});

test("check --fix rewrites the file", () => {
  const folder = folderWith(first.files);
  expect(envsight(folder, "check --fix --strict fix.env").status).toBe(0);
  expect(fs.readFileSync(path.join(folder, "fix.env"), "utf8")).toBe("AA=1\n");
});

test("run takes a loader and files, and passes the exit code on", () => {
  const flags = "run --loader dotenv --file clean.env --file later.env --".split(" ");
  const script = "console.log(process.env.AA); process.exitCode = 7";
  const result = envsight(folderWith(first.files), [...flags, process.execPath, "-e", script]);
  expect(result).toMatchObject({ status: 7, stdout: "2\n" });
});
