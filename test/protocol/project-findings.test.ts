import { expect, test } from "vitest";
import { withTextEdits } from "../support/project";
import { at, eventually, PULL, start } from "../support/server";

const HINT = 4;
const COMPOSE = "services:\n  api:\n    build: .\n    environment:\n      SHOP: ${SHOP}\n";
const FIXED = `${COMPOSE}      SENDER: \${SENDER}\n`;
const FILES = {
  ".git/HEAD": "",
  ".env": "SHOP=Corner\nSENDER=orders\n",
  Dockerfile: 'FROM node:22\nCOPY server.js .\nCMD ["node", "server.js"]\n',
  "server.js": "use(process.env.SHOP, process.env.SENDER);\n",
  "compose.yaml": COMPOSE,
};

async function workspace() {
  const server = await start(FILES, PULL);
  const { ask, sent, uriOf } = server;
  const pushes = () => sent("textDocument/publishDiagnostics").filter(({ uri }) => uri === uriOf("compose.yaml"));
  const pushed = () => pushes().at(-1)?.diagnostics;
  await eventually(() => expect(pushed()).toMatchObject([{ code: "not-passed", range: { start: at(1, 2) } }]));
  return {
    ...server,
    pushed,
    pulled: async (name: string) => (await ask("diagnostic", name)).items,
    fixedFrom: async (name: string) => {
      const range = { start: at(1, 3), end: at(1, 3) };
      const [action] = await ask("codeAction", name, { range, context: { diagnostics: [] } });
      return withTextEdits(COMPOSE, action.edit.changes[uriOf("compose.yaml")]);
    },
  };
}

test("the env file's line points to a finding in a closed Compose file, and offers its fix", async () => {
  const { open, pulled, fixedFrom } = await workspace();
  open(".env");
  expect(await pulled(".env")).toMatchObject([{ code: "not-passed", severity: HINT, range: { start: at(1, 0) } }]);
  expect(await fixedFrom(".env")).toBe(FIXED);
});

test("an open Compose file shows it once, follows the typing, and has it again when the edit is discarded", async () => {
  const { client, uriOf, open, change, pulled, pushed, fixedFrom } = await workspace();
  const uri = uriOf("compose.yaml");
  open("compose.yaml", COMPOSE, "dockercompose");
  expect(await pulled("compose.yaml")).toMatchObject([{ code: "not-passed" }]);
  expect(pushed()).toEqual([]);
  expect(await fixedFrom("compose.yaml")).toBe(FIXED);
  change("compose.yaml", { text: FIXED });
  await eventually(async () => expect(await pulled("compose.yaml")).toEqual([]));
  client.notify("textDocument/didClose", { textDocument: { uri } });
  await eventually(() => expect(pushed()).toMatchObject([{ code: "not-passed" }]));
});
