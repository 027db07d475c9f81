import { expect, test } from "vitest";
import { withTextEdits } from "../support/project";
import { at, eventually, PULL, start } from "../support/server";

const FILES = {
  "package.json": '{"dependencies":{"dotenv":"17"}}',
  "app.js":
    'require("dotenv").config();\nf(process.env.MAIL_PORT ?? 25);\nf(process.env.MAIL_HOST);\nf(process.env.NODE_ENV);\n' +
    "f(process.env.npm_package_version);\nf(process.env.mailSender);\n",
  ".env.example": "MAIL_HOST=\nOLD_FLAG=\n",
  ".env": "MAIL_HOST=mail\nOLD_FLAG=1\n",
};

async function editor() {
  const texts = {};
  const applyEdit = ({ edit }) => {
    for (const [uri, edits] of Object.entries(edit.changes)) {
      const name = uri.split("/").at(-1);
      texts[name] = withTextEdits(FILES[name], edits);
    }
    return { applied: true };
  };
  const capabilities = { ...PULL, workspace: { ...PULL.workspace, applyEdit: true } };
  const server = await start(FILES, capabilities, { handlers: { "workspace/applyEdit": applyEdit } });
  server.open("app.js", FILES["app.js"], "javascript");
  server.open(".env");
  const commandsAt = async (name, position) => {
    const params = { range: { start: position, end: position }, context: { diagnostics: [] } };
    const actions = (await server.ask("codeAction", name, params)) ?? [];
    return actions.flatMap(({ command }) => command ?? []);
  };
  return { ...server, texts, commandsAt, run: (command) => server.client.request("workspace/executeCommand", command) };
}

test("a read of an undeclared key offers to add it", async () => {
  const { commandsAt, run, texts, uriOf } = await editor();
  const [command] = await commandsAt("app.js", at(1, 16));
  expect(command.title).toBe("Add MAIL_PORT to the template and the env file");
  expect(await run(command)).toEqual([uriOf(".env.example"), uriOf(".env")]);
  expect(texts[".env"]).toBe("MAIL_HOST=mail\nMAIL_PORT=25\nOLD_FLAG=1\n");
  for (const line of [2, 3, 4]) expect(await commandsAt("app.js", at(line, 16))).toEqual([]);
  expect(await commandsAt("app.js", at(5, 16))).toMatchObject([{ title: expect.stringContaining("Add mailSender") }]);
});

test("an unused key offers to remove it, and one that is read is refused", async () => {
  const { codes, commandsAt, run, texts, uriOf } = await editor();
  await eventually(async () => expect(await codes(".env")).toContain("unused-key"));
  const [command] = await commandsAt(".env", at(1, 2));
  await expect(run({ ...command, arguments: [uriOf(".env"), ["MAIL_HOST"]] })).rejects.toThrow("app.js:3");
  await run(command);
  expect(texts).toEqual({ ".env": "MAIL_HOST=mail\n# OLD_FLAG=1\n", ".env.example": "MAIL_HOST=\n" });
});
