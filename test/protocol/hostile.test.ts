import { expect, test } from "vitest";
import { SERVER } from "../support/disk";
import { HOSTILE } from "../support/hostile";
import { at, PULL, start } from "../support/server";

test.each(Object.keys(HOSTILE))("every request is answered on %s", async (name) => {
  const { open, ask } = await start({}, PULL, { args: ["--max-old-space-size=400", SERVER, "--stdio"] });
  open(".env", HOSTILE[name]());
  expect((await ask("diagnostic", ".env")).kind).toBe("full");
  const params = {
    position: at(1, 0),
    range: { start: at(0, 0), end: at(60, 0) },
    context: { diagnostics: [] },
    options: {},
  };
  for (const method of [
    "completion",
    "codeAction",
    "documentSymbol",
    "foldingRange",
    "documentLink",
    "formatting",
    "references",
  ]) {
    expect(await ask(method, ".env", params), method).toBeInstanceOf(Array);
  }
  await ask("hover", ".env", params);
  expect((await ask("semanticTokens/full", ".env")).data).toBeInstanceOf(Array);
});
