import { describe, expect, test } from "vitest";
import { answers, api, NODE, PASSES_SHOP, reading, SHOP, withCompose } from "../support/compose-shop";
import { checkProject, projectFindingsOf, projectOf, repaired, ROOT } from "../support/project";

const OVERLAY = "services:\n  api:\n    env_file: .env\n";

describe("not-passed", () => {
  const WARNING = "warning not-passed compose.yaml[api]";
  const INFORMATION = "information not-passed compose.yaml[api]";

  test.each([
    ["the file is kept out of the image", {}, WARNING],
    ["only the code is copied", { ".dockerignore": "", Dockerfile: NODE.replace(". .", "server.js .") }, WARNING],
    ["the code has a default", { "server.js": reading('process.env.SENDER ?? "x"') }, INFORMATION],
    [
      "the code computes a default",
      { "server.js": reading("process.env.SHOP", "process.env.SENDER ?? me()") },
      INFORMATION,
    ],
    ["it stands in for another key", { "server.js": reading("process.env.SHOP || process.env.SENDER") }, INFORMATION],
    [
      "only one mode reads it",
      { "server.js": 'const isLocal = process.env.NODE_ENV !== "production";\nif (isLocal) use(process.env.SENDER);' },
      INFORMATION,
    ],
    ["a branch that no key decides reads it", { "server.js": "if (order.isPaid) use(process.env.SENDER);" }, WARNING],
    ...[
      'function f() { if (process.env.NODE_ENV === "production") return; use(process.env.SENDER); }',
      'switch (process.env.SHOP) { case "a": use(process.env.SENDER); }',
      "module.exports = { development: { sender: process.env.SENDER }, production: {} };",
      'let sender = process.env.SENDER; if (!sender) sender = "x"; use(sender);',
      'const sender = process.env.SENDER; use(sender || "x");',
      'if (process.env.SENDER === "true") trace();',
    ].map((text) => [text, { "server.js": text }, INFORMATION]),
    ...[
      "const sender = process.env.SENDER; if (!sender) throw 1; use(sender);",
      "function f() { if (process.env.SHOP) return; } use(process.env.SENDER);",
      "module.exports = { production: { sender: process.env.SENDER } };",
    ].map((text) => [text, { "server.js": text }, WARNING]),
    [
      "Python catches the failure",
      {
        Dockerfile: "FROM python\nCOPY . .\nCMD python a.py\n",
        "a.py": 'import os\ntry:\n  os.environ["SENDER"]\nexcept KeyError:\n  pass\n',
      },
      INFORMATION,
    ],
    ...[
      ["import mail\n", INFORMATION],
      ["", WARNING],
    ].map(([other, expected]) => [
      `it is read under __main__, and another file has ${JSON.stringify(other)}`,
      {
        Dockerfile: "FROM python\nCOPY . .\nCMD python mail.py\n",
        "server.js": "",
        "other.py": other,
        "mail.py": 'import os\nif __name__ == "__main__":\n  send(os.environ["SENDER"])\n',
      },
      expected,
    ]),
    ["a guard demands it", { "server.js": "if (!process.env.SHOP || !process.env.SENDER) throw 1;" }, WARNING],
    ["a secret is another file", withCompose("    secrets: [a]\nsecrets:\n  a: { file: a.txt }\n"), WARNING],
    ["watch only rebuilds", withCompose("    develop:\n      watch: [{ action: rebuild, path: .env }]\n"), WARNING],
    [
      "watch syncs only the code",
      withCompose("    develop:\n      watch: [{ action: sync, path: src, target: /app/src }]\n"),
      WARNING,
    ],
    ["only its one override passes it", { "compose.prod.yaml": OVERLAY }, WARNING],
    [
      "COMPOSE_FILE names a file of any name",
      { ".env": `${SHOP[".env"]}COMPOSE_FILE=stack.yml\n`, "compose.yaml": "", "stack.yml": api(PASSES_SHOP) },
      "warning not-passed stack.yml[api]",
    ],
    ["the file leaves it empty", { ".env": "SHOP=Corner\nSENDER=\n" }, INFORMATION],
    ["the service takes nothing from the file", { "compose.yaml": api("") }, INFORMATION],
    [
      "an imported module reads it",
      { "server.js": 'require("./mail");', "mail.js": "use(process.env.SENDER);" },
      WARNING,
    ],
    [
      "the image copies one package of several",
      {
        Dockerfile: "FROM python\nCOPY jobs .\nCMD celery worker\n",
        "jobs/requirements.txt": "",
        "jobs/a.py": 'import os\nos.environ["SENDER"]\n',
      },
      WARNING,
    ],
    ["an override adds other keys", { "compose.override.yaml": api("    environment: [A=1]\n") }, WARNING],
  ])("speaks where %s", (_, files, finding) => {
    expect(checkProject({ ...SHOP, ...files })).toEqual([finding]);
  });

  test.each([
    ["env_file has it", withCompose("    env_file: .env\n")],
    ["its name stands alone", withCompose("      SENDER:\n")],
    ["an override passes it", { "compose.override.yaml": api("    environment: [SENDER]\n") }],
    [
      "an anchor passes it",
      { "compose.yaml": `x-all: &all\n  SENDER: \${SENDER}\n${api(PASSES_SHOP)}      <<: *all\n` },
    ],
    ["the service runs tests", withCompose("    profiles: [test]\n")],
    ["the folder is mounted", withCompose("    volumes: [.:/app]\n")],
    ["another file is mounted in its place", withCompose("    volumes: [/etc/shop:/app/.env]\n")],
    ...["configs", "secrets"].map((kind) => [
      `the file is among its ${kind}`,
      withCompose(`    ${kind}: [{ source: a, target: /app/.env }]\n${kind}:\n  a: { file: .env }\n`),
    ]),
    [
      "it borrows a mount of the folder",
      withCompose("    volumes_from: [code:ro]\n  code:\n    image: busybox\n    volumes: [.:/app]\n"),
    ],
    [
      "watch syncs the file",
      withCompose("    develop:\n      watch: [{ action: sync+restart, path: .env, target: /app/.env }]\n"),
    ],
    ["each of several overrides passes it", { "compose.dev.yaml": OVERLAY, "compose.prod.yaml": OVERLAY }],
    ["the file is copied in", { ".dockerignore": "" }],
    ["the image sets it", { Dockerfile: `${NODE}ENV SENDER=image\n` }],
    ["the image makes a .env", { Dockerfile: `${NODE}RUN cp .env.example .env\n` }],
    ["an env_file is outside the project", withCompose("    env_file: /etc/shop.env\n")],
    ["its base is outside the project", withCompose("    extends: { file: ../base.yaml, service: base }\n")],
    ["a secret file stands for it", withCompose("      SENDER_FILE: /run/secrets/sender\n")],
    ["the command sets it", withCompose('    command: sh -c "SENDER=x node server.js"\n')],
    ["a secrets manager starts the program", withCompose("    command: doppler run -- node server.js\n")],
    ["an entrypoint sets it", { "entry.sh": "export SENDER=$(cat /run/sender)\n" }],
    ["the service runs another file", { ...withCompose("    command: node jobs.js\n"), "jobs.js": "" }],
    [
      "the image only serves files",
      { Dockerfile: "FROM node AS build\nCOPY . .\nFROM nginx\nCOPY --from=build /dist /www\n" },
    ],
    ["the service runs a published image", { "compose.yaml": `services:\n  db:\n    image: postgres\n${PASSES_SHOP}` }],
    ["a comment in the env file ignores it", { ".env": "SHOP=Corner\n# envsight: ignore=not-passed\nSENDER=orders\n" }],
    [
      "a comment in the Compose file ignores it",
      { "compose.yaml": api(PASSES_SHOP).replace("\n", "\n  # envsight: ignore=not-passed\n") },
    ],
    ["the rule is off", { "envsight.json": '{ "rules": { "not-passed": "off" } }' }],
  ])("is quiet where %s", (_, files) => {
    expect(checkProject({ ...SHOP, ...files })).toEqual([]);
  });

  test("one finding names all the keys, with their lines and reads", () => {
    const files = {
      ...SHOP,
      ".env": "SHOP=1\nA=1\nB=1\nUNREAD=1\n",
      "server.js": reading("process.env.A", "process.env.B"),
    };
    const [finding, ...others] = projectFindingsOf(projectOf(files));
    expect(others).toEqual([]);
    expect(finding.message).toBe(
      "Compose service api reads A and B, but does not get them from .env. Add them to its environment.",
    );
    expect(finding.related.map(({ place }) => place.path.slice(ROOT.length + 1))).toEqual([
      ".dockerignore",
      ".env",
      "server.js",
      ".env",
      "server.js",
    ]);
  });

  test.each([
    [PASSES_SHOP, `${PASSES_SHOP}      SENDER: \${SENDER}\n`],
    [
      '    environment:\n    - "SHOP=${SHOP}" # name\n\n    # Ports\n    ports: [80]\n',
      '    environment:\n    - "SHOP=${SHOP}" # name\n    - "SENDER=${SENDER}"\n\n    # Ports\n    ports: [80]\n',
    ],
    ["    environment:\n      - SHOP", "    environment:\n      - SHOP\n      - SENDER"],
    ["    environment: [SHOP]\n", '    environment: [SHOP, "SENDER"]\n'],
    ["    environment: { SHOP: '${SHOP}' }\n", "    environment: { SHOP: '${SHOP}', SENDER: \"${SENDER}\" }\n"],
    ["    environment:\r\n      SHOP:\r\n", "    environment:\r\n      SHOP:\r\n      SENDER:\r\n"],
    ["  db:\n    image: x\n", "    environment:\n      SHOP: ${SHOP}\n      SENDER: ${SENDER}\n  db:\n    image: x\n"],
  ])("the fix follows the style of %j", (before, after) => {
    const files = repaired({ ...SHOP, "compose.yaml": api(before) });
    expect(files["compose.yaml"]).toBe(api(after));
    expect(checkProject(files)).toEqual([]);
  });

  test("the project's own published image gives an answer, and no finding", () => {
    const files = {
      ...SHOP,
      "server.js": reading("process.env.KEY_A", "process.env.KEY_B", "process.env.KEY_C", "process.env.SENDER"),
      "compose.yaml": "services:\n  api:\n    image: shop/api\n    environment: [KEY_A, KEY_B, KEY_C]\n",
    };
    expect(answers(files, "SENDER")).toEqual(["Compose service api: lost on purpose"]);
    const server = files["compose.yaml"].replace("shop/api", "key-server");
    expect(answers({ ...files, "compose.yaml": server }, "SENDER")).toEqual([]);
    expect(checkProject(files)).toEqual([]);
  });

  test("no fix edits an anchor that other services share", () => {
    const compose = `x-all: &all\n  SHOP: \${SHOP}\n${api("    environment: *all\n")}  db:\n    image: x\n    environment: *all\n`;
    expect(repaired({ ...SHOP, "compose.yaml": compose })).toBeUndefined();
  });
});
