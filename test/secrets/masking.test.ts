import fs from "node:fs";
import { fileURLToPath } from "node:url";
import picomatch from "picomatch";
import { describe, expect, test } from "vitest";
import { contributes } from "../../package.json";
import { MASK, shownValue } from "../../server/src/analysis/gate";
import { COMPARISON_REQUEST } from "../../server/src/comparison-protocol";
import { masksOf } from "../../server/src/features/masks";
import { updateTemplate } from "../../server/src/features/templates";
import { MASKING_CHANGED, MASKS_REQUEST } from "../../server/src/protocol";
import { matchesKey } from "../../server/src/workspace/key-patterns";
import { envsight, folderWith } from "../support/disk";
import { open } from "../support/project";
import { at, eventually, PULL, start } from "../support/server";

describe("key patterns", () => {
  test.each([
    ["*_PIN", "DOOR_PIN", true],
    ["*_PIN", "door_pin", true],
    ["*_PIN", "DOOR_PING", false],
    ["PIN", "DOOR_PIN", false],
    ["ACME_*", "ACME_", true],
    ["A*B*B", "AB", false],
    ["A*B*B", "AxByB", true],
    ["AB*BA", "ABA", false],
    ["app.*", "appXid", false],
  ])("%s against %s is %s", (pattern, key, matches) => expect(matchesKey(pattern, key)).toBe(matches));

  test.each([
    ['{ "secrets": ["*_DOOR"] }', [MASK, "shop", `x${MASK}`]],
    ['{ "secrets": [1, "*_DOOR"] }', [MASK, "shop", `x${MASK}`]],
    ['{ "secrets": ["*_DOOR"], }', [MASK, MASK, MASK]],
    ['{ "rules": {}, }', ["4711", "shop", "x4711"]],
    ["{}", ["4711", "shop", "x4711"]],
  ])("with %s", (config, shown) => {
    const files = { "envsight.json": config };
    const file = open("# @public\nFRONT_DOOR=4711\nNAME=shop\nCOPY=x${FRONT_DOOR}\n", { files, loader: "compose" });
    const values = Object.entries({ FRONT_DOOR: "4711", NAME: "shop", COPY: "x4711" });
    expect(values.map(([key, value]) => shownValue(file.lineOf(key), value))).toEqual(shown);
  });

  test.each(["print", "compare"])("%s masks them", (command) => {
    const folder = folderWith({ ".env": "FRONT_DOOR=4711\nNAME=shop\n", "envsight.json": '{"secrets":["*_DOOR"]}' });
    const printed = JSON.stringify(envsight(folder, [command]));
    expect([printed.includes("4711"), printed.includes("shop")]).toEqual([false, true]);
  });

  test("a change needs no restart", async () => {
    const { client, open, ask, uriOf, writeFile } = await start({ ".env": "FRONT_DOOR=4711\n", "envsight.json": "{}" });
    open(".env");
    const state = async () => [
      JSON.stringify(await ask("hover", ".env", { position: at(0, 1) })).includes("4711"),
      (await client.request(MASKS_REQUEST, { textDocument: { uri: uriOf(".env") }, scope: "secrets" })).length,
    ];
    expect(await state()).toEqual([true, 0]);
    writeFile("envsight.json", '{ "secrets": ["*_DOOR"] }', 2);
    expect(await state()).toEqual([false, 1]);
  });
});

test.each([
  ["A=1\nB=2\n", ["0-0", "1-1"]],
  ['A="\none\n\ntwo\n"\nB=2', ["0-4", "5-5"]],
  ['# A="one\n# two"\n# B=2\n', ["0-1", "2-2"]],
  ["A=1\r\n\r\nB=2\r\n", ["0-0", "2-2"]],
])("the masks of %j are on the lines %j", (text, lines) => {
  const values = new Set(masksOf(open(text), "all").map(({ firstLine, lastLine }) => `${firstLine}-${lastLine}`));
  expect([...values]).toEqual(lines);
});

describe("masking all values", () => {
  // Every value, default and example has "zz" in it, and nothing else has.
  const FILES = {
    "package.json": '{ "dependencies": { "vite": "7.0.0", "zod": "4.0.0" } }',
    ".env": [
      "### OLD=zzbanner ###",
      "",
      "# Usually zzhost.",
      "## HOST=zzloose",
      "HOST=zzhost",
      "SITE_URL=https://${HOST}/zzpath?zzquery=1",
      "DOCS_URL=https://zzdocs.example/a",
      'NOTE="zzfirst',
      'zzsecond"',
      "CUT=zzleft#zzright",
      "DRIVER=zzsmpt",
      "# @type=enum(zzred,zzblue)",
      "COLOUR=zzgreen",
      "# GONE=zzgone",
      "LATER=${zzname}",
      "COPY=$",
      "SIZE=",
      "",
    ].join("\n"),
    ".env.production": "HOST=zzproduction\n",
    ".env.example": "# @example=zzexample\nHOST=zzsample\nSIZE=zzlarge\nEXTRA=zzextra\n",
    "app.js": [
      'import { z } from "zod";',
      'z.object({ DRIVER: z.enum(["zzsmtp", "zzresend"]).default("zzsmtp") }).parse(process.env);',
      'process.env.HOST ?? "zzfallback";',
      "process.env.DRIVER;",
    ].join("\n"),
  };
  const range = { start: at(0, 0), end: at(99, 0) };

  /** The words with "zz" in the answers to each kind of request. */
  async function valuesShown({ ask, client, uriOf }) {
    const shown = {};
    const collect = (method: string, answer: unknown) => {
      // The scratch folder has a random name, and a quick fix's edit is not shown.
      const text = JSON.stringify(answer, (key, value) => (key === "edit" ? undefined : value));
      const words = text.replace(/file:[^")]*/g, "").match(/zz\w+/g) ?? [];
      if (words.length > 0) shown[method] = [...new Set([...(shown[method] ?? []), ...words])];
    };
    for (const name of [".env", "app.js"]) {
      for (const [line, text] of FILES[name].split("\n").entries())
        for (const character of new Set([2, 14, 20, text.indexOf("=") + 1, text.length]))
          for (const method of ["hover", "completion"])
            collect(method, await ask(method, name, { position: at(line, character) }));
      for (const method of ["diagnostic", "inlayHint", "documentSymbol", "documentLink", "codeAction"])
        collect(method, await ask(method, name, { range, context: { diagnostics: [] } }));
    }
    for (const view of ["files", "modes"])
      collect(view, await client.request(COMPARISON_REQUEST, { uri: uriOf(".env"), view }));
    return shown;
  }

  test("no answer has a value while it is on", async () => {
    const workspace = { ...PULL.workspace, inlayHint: { refreshSupport: true } };
    const server = await start(FILES, { ...PULL, workspace });
    const { client, open, sent } = server;
    client.notify("workspace/didChangeConfiguration", { settings: { envsight: { inlayHints: true } } });
    open(".env");
    open("app.js", FILES["app.js"], "javascript");
    const before = await valuesShown(server);
    expect(Object.keys(before)).toEqual(
      expect.arrayContaining(["hover", "completion", "diagnostic", "inlayHint", "documentLink", "files", "modes"]),
    );

    const refreshes = sent("workspace/inlayHint/refresh").length;
    client.notify(MASKING_CHANGED, { masking: "all" });
    expect(await valuesShown(server)).toEqual({});
    await eventually(() => expect(sent("workspace/inlayHint/refresh").length).toBeGreaterThan(refreshes));

    client.notify(MASKING_CHANGED, { masking: "secrets" });
    const freeText = ["zzfirst", "zzsecond", "zzleft", "zzright", "zzextra"];
    const rest = Object.entries(before).map(([kind, words]) => [
      kind,
      words.filter((word) => !freeText.includes(word)),
    ]);
    expect(await valuesShown(server)).toEqual(Object.fromEntries(rest));

    client.notify(MASKING_CHANGED, { masking: "off" });
    expect(await valuesShown(server)).toEqual(before);
  });

  test("it changes neither which findings there are, nor what goes into a template", async () => {
    const { client, open: openInEditor, ask, codes } = await start(FILES);
    openInEditor(".env");
    await ask("hover", ".env", { position: at(4, 1) });
    const before = await codes(".env");
    client.notify(MASKING_CHANGED, { masking: "all" });
    expect(await codes(".env")).toEqual(before);

    const file = open("# @type=enum(small,large)\nSIZE=small\n");
    file.project.setMasking("all");
    expect(JSON.stringify(updateTemplate(file))).toContain("@type=enum(small,large)");
  });
});

test("an installed rule's page opens in the Markdown preview", async () => {
  const { open, ask } = await start({ ".env": "A=1\nA=2\n" });
  open(".env");
  const page = fileURLToPath((await ask("diagnostic", ".env")).items[0].codeDescription.href);
  const installed = `/extensions/envsight.envsight-1.0.0/${page.split(/[\\/]/).slice(-3).join("/")}`;
  const associations = Object.entries(contributes.configurationDefaults["workbench.editorAssociations"]);
  expect(fs.existsSync(page)).toBe(true);
  expect(associations.find(([glob]) => picomatch(glob)(installed))?.[1]).toBe("vscode.markdown.preview.editor");
});
