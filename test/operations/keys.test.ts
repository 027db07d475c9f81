import { expect, test } from "vitest";
import { addKey } from "../../server/src/operations/keys/add";
import { envFileWith } from "../../server/src/operations/keys/changes";
import { hunksOf } from "../../server/src/operations/keys/diff";
import { removeKey } from "../../server/src/operations/keys/remove";
import { renameLeavingProse } from "../../server/src/operations/keys/rename";
import { whenDone } from "../../server/src/query";
import { applyEdits } from "../../server/src/syntax/edits";
import { projectOf, ROOT } from "../support/project";

const APP = { "package.json": '{"dependencies":{"dotenv":"17","zod":"4"}}' };
const code = (text) => ({ "app.js": `require("dotenv").config();\n${text}\n` });
const compose = (environment) => `services:\n  app:\n    build: .\n    environment:${environment}`;

/** The changed files and the notes, or the message of a refusal. */
function outcome(files, plan) {
  const project = projectOf({ ...APP, ...files });
  return whenDone(() => {
    try {
      const { changes, notes } = plan(project);
      const texts = changes.map(({ path, text, edits }) => [path.slice(ROOT.length + 1), applyEdits(text, edits)]);
      return { ...Object.fromEntries(texts), notes: notes.join(" ") };
    } catch (error) {
      return error.message;
    }
  });
}
const added = (files, key = "MAIL_PORT") => outcome(files, (project) => addKey(project, ROOT, key));
const removed = (files, key = "OLD") => outcome(files, (project) => removeKey(envFileWith(project, ROOT, key), key));

test.each([
  ["after its kin", "MAIL_HOST=\n\n# Other\nAA=\n", "", "MAIL_HOST=\nMAIL_PORT=\n\n# Other\nAA=\n"],
  ["apart, with no kin", "AA=1", "", "AA=1\n\nMAIL_PORT=\n"],
  ["with the line ends and export", "export MAIL_HOST=\r\n", "", "export MAIL_HOST=\r\nexport MAIL_PORT=\r\n"],
  ["with the code's default", "MAIL_HOST=", "f(process.env.MAIL_PORT ?? 25)", "MAIL_HOST=\nMAIL_PORT=25"],
  ["quoted where needed", "MAIL_HOST=", 'f(process.env.MAIL_PORT ?? "a #b")', /MAIL_PORT=["']a #b["']$/],
  ["commented out if the default is computed", "", "f(process.env.MAIL_PORT ?? freePort())", "# MAIL_PORT=\n"],
  ["commented out if a pattern has such a default", "", "const { MAIL_PORT = port() } = process.env", "# MAIL_PORT=\n"],
  ["empty if the default is nothing", "", "f(process.env.MAIL_PORT ?? null)", "MAIL_PORT=\n"],
  ["empty if the default stops the program", "", "f(process.env.MAIL_PORT ?? process.exit(1))", "MAIL_PORT=\n"],
  [
    "commented out if defaults differ",
    "",
    "f(process.env.MAIL_PORT ?? 1, process.env.MAIL_PORT ?? 2)",
    "# MAIL_PORT=\n",
  ],
])("add: %s", async (_name, text, source, expected) => {
  const result = await added({ ".env.example": text, ".env": text, ...code(source) });
  for (const name of [".env.example", ".env"])
    expect(result[name]).toEqual(typeof expected === "string" ? expected : expect.stringMatching(expected));
});

test("add copies no secret default, and leaves a value that is set", async () => {
  const files = {
    ".env.example": "",
    ".env": "JWT_SECRET=mine\n",
    ...code('f(process.env.JWT_SECRET ?? "fakeword1")'),
  };
  expect(await added(files, "JWT_SECRET")).toEqual({ ".env.example": "# JWT_SECRET=\n", notes: "" });
});

test("the diff shows how a secret is passed on", async () => {
  const project = projectOf({
    ...APP,
    ...code(""),
    ".env": "A_SECRET=\n",
    "compose.yaml": compose("\n      - A_SECRET=${A_SECRET}\n"),
  });
  const hunks = await whenDone(() => {
    const file = envFileWith(project, ROOT, "A_SECRET");
    return hunksOf(file, removeKey(file, "A_SECRET").changes.at(-1), ["A_SECRET"]);
  });
  expect(hunks).toMatchObject([{ removed: ["    environment:", "      - A_SECRET=${A_SECRET}"], added: [] }]);
});

const MAIL = { ".env.example": "MAIL_HOST=\n", ".env": "MAIL_HOST=a\n", ...code("f(process.env.MAIL_HOST)") };
const WORKFLOW = ".github/workflows/ci.yml";
const job = (rest) => `on: push\njobs:\n  a:\n    steps:\n      - ${rest}\n`;
const WITH_ARGS = "services:\n  app:\n    build:\n      context: .\n      args:\n        - MAIL_HOST\n";
const WITH_ENV = job("run: npm test\n        env:\n          MAIL_HOST: ${{ vars.MAIL_HOST }}");
const BUILDS = job("uses: a/b@v1\n        with:\n          build-args: |\n            MAIL_HOST=${{ vars.MAIL_HOST }}");
const DOCKERFILE = "FROM node\nARG MAIL_HOST\nENV MAIL_HOST=$MAIL_HOST\nRUN true\n";
const ANCHORED = "x-env: &env\n  MAIL_HOST: ${MAIL_HOST}\n";

test.each([
  ["compose.yaml", compose("\n      - MAIL_HOST # a\n      - B=1\n"), "# a\n", "      - MAIL_PORT\n"],
  ["compose.yaml", compose('\n      MAIL_HOST: "${MAIL_HOST}"\n'), '}"\n', '      MAIL_PORT: "${MAIL_PORT}"\n'],
  ["compose.yaml", compose(" [MAIL_HOST]\n"), "MAIL_HOST", ', "MAIL_PORT"'],
  ["compose.yaml", ANCHORED + compose("\n      <<: *env\n"), "}\n", "  MAIL_PORT: ${MAIL_PORT}\n"],
  ["turbo.json", '{"globalEnv":[\n  "MAIL_HOST", // a\n  "B"\n]}', "// a", '\n  "MAIL_PORT",'],
  ["turbo.json", '{"tasks":{"a":{"env":["MAIL_HOST"]},"b":{"env":["B"]}}}', '"MAIL_HOST"', ', "MAIL_PORT"'],
  ["compose.yaml", WITH_ARGS, "HOST\n", "        - MAIL_PORT\n"],
  ["Dockerfile", "FROM node AS a\r\nARG MAIL_HOST=x\r\nFROM node\r\n", "=x\r\n", "ARG MAIL_PORT\r\n"],
  [WORKFLOW, WITH_ENV, "}}\n", "          MAIL_PORT: ${{ vars.MAIL_PORT }}\n"],
  [WORKFLOW, BUILDS, "}}\n", "            MAIL_PORT=${{ vars.MAIL_PORT }}\n"],
])("add passes a key on in %s: %j", async (name, text, after, addition) => {
  expect((await added({ ...MAIL, [name]: text }))[name]).toBe(text.replace(after, () => after + addition));
});

test("add keeps a key in the image as its kin are, unless it would arrive empty", async () => {
  const files = { ...MAIL, Dockerfile: DOCKERFILE, [WORKFLOW]: WITH_ENV };
  const declared = DOCKERFILE.replace("ENV", "ARG MAIL_PORT\nENV");
  expect(await added(files)).toMatchObject({
    Dockerfile: declared.replace("RUN", "ENV MAIL_PORT=$MAIL_PORT\nRUN"),
    notes: expect.stringContaining("Set MAIL_PORT in the repository's settings on GitHub"),
  });
  const withDefault = await added({ ...files, ...code("f(process.env.MAIL_PORT ?? 25)") });
  expect(withDefault).toMatchObject({ Dockerfile: declared, notes: expect.stringContaining("Add it there if") });
  expect(withDefault[WORKFLOW]).toBeUndefined();
});

test("add makes a secret no build argument, and takes it from GitHub's secrets", async () => {
  const builds = { "compose.yaml": WITH_ARGS, Dockerfile: DOCKERFILE, ".github/workflows/image.yml": BUILDS };
  const result = await added({ ...MAIL, ...builds, [WORKFLOW]: WITH_ENV }, "MAIL_PASSWORD");
  expect(Object.keys(result)).toEqual([".env.example", ".env", WORKFLOW, "notes"]);
  expect(result[WORKFLOW]).toContain("MAIL_PASSWORD: ${{ secrets.MAIL_PASSWORD }}");
});

test.each([
  ["turbo.json", '{"globalEnv":["MAIL_*"]}'],
  ["compose.yaml", compose("\n      MAIL_HOST: fixed\n")],
  ["Dockerfile", "FROM node\nENV MAIL_HOST=fixed\n"],
  [WORKFLOW, job("env:\n          MAIL_HOST: fixed")],
])("add leaves %s alone: %j", async (name, text) => {
  expect(Object.keys(await added({ ...MAIL, [name]: text }))).toEqual([".env.example", ".env", "notes"]);
});

test.each([
  [MAIL, "MAIL_HOST", ".env.example has MAIL_HOST already."],
  [MAIL, "A=b", "must consist of letters"],
  [MAIL, "PATH", "The system sets PATH"],
  [{}, "AA", "There is no .env"],
])("add refuses %#", async (files, key, message) => {
  expect(await added(files, key)).toContain(message);
});

test.each([
  ["AA=\n\n# Gone.\n# @optional\nOLD=1\n\nBB=\n", "AA=\n\nBB=\n"],
  ["AA=\r\n\r\n# Gone.\r\n# OLD=1\r\n", "AA=\r\n"],
  ["# --- Flags ---\n# No longer used.\nOLD=\nBB=\n", "# --- Flags ---\nBB=\n"],
  ["# envsight: loader=dotenv\nOLD=\nBB=\n", "# envsight: loader=dotenv\nBB=\n"],
  ["# Both are for the legacy importer.\nOLD=\nOLD_URL=\n", "# Both are for the legacy importer.\nOLD_URL=\n"],
])("remove from the template %j", async (text, expected) => {
  expect((await removed({ ".env.example": text }))[".env.example"]).toBe(expected);
});

test("remove comments a value out, and deletes an empty one", async () => {
  expect(
    await removed({ ".env": 'OLD="a\nb"\nBB=1\n', ".env.local": "OLD=\n", "README.md": "Set OLD.", ...code("") }),
  ).toEqual({
    ".env": '# OLD="a\n# b"\nBB=1\n',
    ".env.local": "",
    notes: "Its value is commented out in .env, not deleted. OLD still appears in README.md.",
  });
});

const workflow = (env) => `on: push\njobs:\n  a:\n    env:\n${env}      B: 1\n    steps:\n      - run: npm test\n`;

test.each([
  ["compose.yaml", compose("\n      - OLD\n      - B=1\n"), compose("\n      - B=1\n")],
  ["compose.yaml", compose("\n      OLD: ${OLD:-1}\n"), "services:\n  app:\n    build: .\n"],
  [
    "turbo.json",
    '{"globalEnv":["OLD", "B"],"tasks":{"a":{"env":["B", "OLD"]}}}',
    '{"globalEnv":["B"],"tasks":{"a":{"env":["B"]}}}',
  ],
  ["turbo.json", '{"globalEnv":[\n  "B", // b\n  "OLD"\n]}', '{"globalEnv":[\n  "B" // b\n]}'],
  ["Dockerfile", "FROM node\nARG OLD\nENV OLD=$OLD\nRUN true\n", "FROM node\nRUN true\n"],
  ["Dockerfile", 'FROM node\nARG OLD B\nENV B=1 \\\n  OLD="$OLD"\nRUN true\n', "FROM node\nARG B\nENV B=1\nRUN true\n"],
  ["Dockerfile", "FROM node\nENV A=1 \\\n  OLD=$OLD \\\n  B=1\n", "FROM node\nENV A=1 \\\n  B=1\n"],
  [".github/workflows/ci.yml", workflow("      OLD: ${{ secrets.OLD }}\n"), workflow("")],
])("remove from %s: %j", async (name, text, expected) => {
  expect(await removed({ ".env": "OLD=1\n", ...code(""), [name]: text })).toMatchObject({ [name]: expected });
});

test.each([
  [code("f(process.env.OLD)"), "OLD is still read at app.js:2."],
  [{ ".env.example": "OLD=\nURL=${OLD}/a\n" }, "the value at .env.example:2"],
  [{ "compose.yaml": compose("\n      OTHER: ${OLD}\n") }, "compose.yaml:5"],
  [{ "compose.yaml": "services:\n  a:\n    image: acme/a\n    env_file: .env\n" }, "may be read by the image"],
  [{ "compose.yaml": "services:\n  a:\n    image: acme/a\n    environment: [OLD]\n" }, "goes to an image"],
  [{ Dockerfile: "FROM node\nARG OLD\nRUN build $OLD\n" }, "Dockerfile:3"],
  [{ ".env": "BB=1\n" }, "No env file or template here has that key."],
])("remove refuses %#", async (files, message) => {
  expect(await removed({ ".env": "OLD=1\n", ...files })).toContain(message);
});

test.each([
  ["API_SECRET", "PLAIN"],
  ["PLAIN", "API_SECRET"],
])("the diff of a rename from %s to %s masks the value on both sides", async (key, newKey) => {
  const project = projectOf({
    ...APP,
    ".env": `AA=1\n${key}=fakeword1\n`,
    ...code(`f(process.env.${key} ?? "fakeword2")`),
  });
  const hunks = await whenDone(() => {
    const file = envFileWith(project, ROOT, key);
    return renameLeavingProse(file, key, newKey).changes.flatMap((change) => hunksOf(file, change, [key, newKey]));
  });
  expect(hunks).toEqual([
    { oldLine: 2, newLine: 2, removed: [`${key}=••••••`], added: [`${newKey}=••••••`] },
    {
      oldLine: 2,
      newLine: 2,
      removed: [`f(process.env.${key} ?? "••••••")`],
      added: [`f(process.env.${newKey} ?? "••••••")`],
    },
  ]);
});

test("a file of types does not keep a key from being removed", async () => {
  const types = "declare namespace NodeJS {\n  interface ProcessEnv {\n    OLD: string;\n  }\n}\n";
  expect(await removed({ ".env": "OLD=\n", "env.d.ts": types })).toEqual({
    ".env": "",
    notes: "OLD still appears in env.d.ts.",
  });
});

test("an outside action keeps the old name beside the new one", async () => {
  const entry = (key) => `\n          ${key}: \${{ vars.MAIL_HOST }}`;
  const step = (...keys) => job(`uses: acme/deploy@v1\n        env:${keys.map(entry).join("")}`);
  const result = await outcome({ ...MAIL, [WORKFLOW]: step("MAIL_HOST") }, (project) =>
    renameLeavingProse(envFileWith(project, ROOT, "MAIL_HOST"), "MAIL_HOST", "RELAY"),
  );
  expect(result[WORKFLOW]).toBe(step("RELAY", "MAIL_HOST"));
});

test.each([
  ["", "may be read by acme-file-drop"],
  ['import { env } from "./env.js";\nuse(env.FILE_DROP_KEY);', undefined],
])("a key that a schema checks for a library keeps its name, with the code %j", async (use, refusal) => {
  const files = {
    "package.json": '{"dependencies":{"dotenv":"17","zod":"4","acme-file-drop":"1"}}',
    ".env": "# FILE_DROP_KEY=1\n",
    "env.js":
      'import { z } from "zod";\nexport const env = z.object({ FILE_DROP_KEY: z.string() }).parse(process.env);',
    "use.js": use,
  };
  const result = await outcome(files, (project) =>
    renameLeavingProse(envFileWith(project, ROOT, "FILE_DROP_KEY"), "FILE_DROP_KEY", "DROP"),
  );
  expect(result).toEqual(
    refusal ? expect.stringContaining(refusal) : expect.objectContaining({ ".env": "# DROP=1\n" }),
  );
});
