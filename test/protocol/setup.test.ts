import { expect, test } from "vitest";
import { withTextEdits } from "../support/project";
import { at, PULL, start } from "../support/server";

test("a quick fix generates a secret, which is made only when it is chosen", async () => {
  const text = "JWT_SECRET= # signs tokens\n";
  const handlers = { "workspace/applyEdit": () => ({ applied: true }) };
  const { client, open, ask, sent, uriOf } = await start({ ".env": text }, PULL, { handlers });
  open(".env");
  const range = { start: at(0, 2), end: at(0, 2) };
  const [action] = await ask("codeAction", ".env", { range, context: { diagnostics: [] } });
  expect([action.title, action.edit]).toEqual(["Generate a secret for JWT_SECRET", undefined]);
  await client.request("workspace/executeCommand", action.command);
  const [{ edit }] = sent("workspace/applyEdit");
  expect(withTextEdits(text, edit.changes[uriOf(".env")])).toMatch(/^JWT_SECRET=[\da-f]{64} # signs tokens\n$/);
});
