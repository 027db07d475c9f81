import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { connectAgent, everyAnswer } from "../support/agent";
import { envsight, folderWith } from "../support/disk";

const SHOP = {
  "package.json": JSON.stringify({ dependencies: { next: "16", zod: "4" }, scripts: { dev: "next dev" } }),
  "app.js": "use(process.env.CITY, process.env.ONLY_IN_CODE);\n",
  "wait.sh": 'echo "$BASH_SOURCE $ATTEMPTS_LEFT"\n',
  ".env.example": "# Where we are.\nCITY=\n# @type=port @required\nPORT=\nREGION=\nTITLE=\n",
  ".env": "CITY=\nPORT=80a\nTITLE=\nCOLOUR=red#blue\n",
  ".env.local": "CITY=Oslo\n",
  ".env.production": "REGION=north\n",
};

test("the tools give the keys, one key's explanation and the findings of check", async () => {
  const folder = folderWith(SHOP);
  const { client, call, json } = await connectAgent(folder);
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(["list_keys", "explain", "list_findings"]);
  expect(tools.every(({ annotations }) => annotations.readOnlyHint)).toBe(true);

  expect((await json("list_keys")).keys).toMatchObject([
    { key: "CITY", documentation: "Where we are.", state: "set", setIn: { ".env": "empty", ".env.local": "set" } },
    { key: "COLOUR" },
    { key: "ONLY_IN_CODE", state: "missing", required: false },
    { key: "PORT", type: "port", required: true, state: "invalid" },
    { key: "REGION", state: "missing", setIn: { ".env.production": "set" } },
    { key: "TITLE", state: "empty" },
  ]);
  expect((await call("explain", { key: "CITY" })).text).toMatch(/Where we are[^]*\.env\.local:1[^]*app\.js:1/);
  expect(await call("explain", { key: "CITI" })).toMatchObject({
    isError: true,
    text: expect.stringMatching(/Did you mean CITY/),
  });
  expect((await call("explain", { key: "CITY", mode: "prodution" })).text).toMatch(/no mode "prodution"/);

  const checked = JSON.parse(envsight(folder, "check --format json").stdout);
  expect(checked.length).toBeGreaterThan(1);
  const placesOf = (findings) => findings.map(({ file, line, rule, severity }) => [file, line, rule, severity]);
  expect(placesOf((await json("list_findings")).findings)).toEqual(placesOf(checked));
});

test("a call sees the disk as it is now, and each package's keys in its folder", async () => {
  const folder = folderWith({ ".env": "A=\n", "api/.env": "B=1\n" });
  const { json } = await connectAgent(folder);
  expect(await json("list_keys")).toMatchObject({ keys: [{ key: "A", state: "empty" }], otherFolders: ["api"] });
  fs.writeFileSync(path.join(folder, ".env"), "A=1\n");
  expect((await json("list_keys")).keys).toMatchObject([{ key: "A", state: "set" }]);
  expect((await json("list_keys", { folder: "api" })).keys).toContainEqual(expect.objectContaining({ key: "B" }));
});

test("a package has the keys of the files above it", async () => {
  const { json } = await connectAgent(
    folderWith({ ".env": "A=1\n", "api/package.json": "{}", "api/a.js": "use(process.env.A);" }),
  );
  expect((await json("list_keys", { folder: "api" })).keys).toMatchObject([{ key: "A", state: "set" }]);
});

const PRIVATE = [
  "# envsight: ignore=plainrule",
  "# plainnote\nA=plainvalue # plainbeside",
  "# plainkey=plainold",
  "# --- plainheading ---",
  "# @type=enum(plainone, plaintwo)\nB=plainthree",
  "# @type=string(startsWith=plainstart)\nC=x",
  '# @deprecated="plainreason"\nD=x',
  "# @type=plaintype @example=plainexample\nE=x",
  "F=a${plainreference}",
  "G=plainred#plainblue",
  "APP_ENV=plainmode",
  "NODE_ENV=plainnodemode",
  "ENV_FILE=plainfile",
  "COMPOSE_PROFILES=plainprofile",
  "plain broken line",
];

test.each([
  [
    "Next.js",
    {
      "package.json": JSON.stringify({
        dependencies: { next: "16", zod: "4" },
        scripts: { dev: "A=plainscript next dev" },
      }),
    },
  ],
  ["Symfony", { "composer.json": JSON.stringify({ require: { "symfony/dotenv": "7", "symfony/runtime": "7" } }) }],
])("no answer holds a value or a comment of any file but a template: %s", async (_name, manifests) => {
  const agent = await connectAgent(
    folderWith({
      ...manifests,
      ".env": `${PRIVATE.join("\n\n")}\n`,
      ".env.local": "LOCAL=plainlocal\n",
      ".env.prod": "A=plainprod\n",
      ".env.example": "# From the template.\nA=\nABSENT=\n",
      "app.js": `import { z } from "zod";\nuse(process.env.A ?? "plaindefault");\nz.object({\n/** plaindoc */\nH: z.string().default("plainfallback").describe("plaindescribed") }).parse(process.env);\n`,
      Dockerfile: "FROM node\nENV A=plainimage\nCOPY . .\n",
      "compose.yaml":
        "services:\n  web:\n    build: .\n    env_file: [.env, '${ENV_FILE}']\n    environment:\n      A: plaincompose\n      H: ${H:-plaininline}\n",
    }),
  );
  const said = JSON.stringify(await everyAnswer(agent, [..."ABCDEFGH", "APP_ENV", "ABSENT", "plankey"]));
  expect(said).toContain("From the template.");
  expect((await agent.call("explain", { key: "A", mode: "absent" })).text).toMatch(/^(?!.*plain).*no mode/);
  expect(said.match(/.{0,80}(?<!ex)plain.{0,30}/g)).toBeNull();
});

test.skipIf(process.platform === "win32")("nothing outside the folder is read, by a path or by a link", async () => {
  const top = folderWith({
    ".git/HEAD": "",
    ".env": "FAR_ABOVE=1\n",
    "other/.env": "FAR_LINKED=1\n",
    "other/far.js": "use(process.env.FAR_CODE);\n",
    "other/.env.example": "FAR_TEMPLATE=\n",
    "app/.env": "# private note\nNEAR=1\n",
    "app/compose.yaml": "services:\n  web:\n    image: x\n    env_file: [.env, ../other/.env, linked/.env]\n",
  });
  const links = {
    ".env.local": "../other/.env",
    linked: "../other",
    "far.js": "../other/far.js",
    ".env.example": ".env",
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(top, "app", name));
  const agent = await connectAgent(path.join(top, "app"));
  const said = JSON.stringify(await everyAnswer(agent, ["NEAR"]));
  expect(said).toContain("Cannot read .env.local: it is outside the folder");
  expect(said).not.toMatch(/FAR_|private note/);
  for (const folder of ["..", "../other", "linked", top])
    expect(await agent.call("list_keys", { folder })).toMatchObject({
      isError: true,
      text: expect.stringMatching(/outside/),
    });
});

test("only its own bundle has the SDK", () => {
  const hasSdk = (name) => fs.readFileSync(`dist/${name}.js`, "utf8").includes("notifications/tools/list_changed");
  expect(["mcp", "cli", "server", "client"].filter(hasSdk)).toEqual(["mcp"]);
});

test("it has a help of its own, and refuses a folder that is not there", () => {
  expect(envsight(folderWith(), "mcp --help").stdout).toMatch(/^Usage: envsight mcp[^]*Example/);
  expect(envsight(folderWith(), "mcp --folder absent")).toMatchObject({ status: 2, stdout: "" });
});
