import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { apply, batches, changingProject, type Change } from "../support/changing-project";
import { envsight, folderWith } from "../support/disk";
import { runs } from "../support/random";
import { eventually, start } from "../support/server";

const WATCHES = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

/** The findings in env files that a client shows, in the form of `checked`. */
function shownBy({ sent }, folder: string) {
  const last = new Map(sent("textDocument/publishDiagnostics").map(({ uri, diagnostics }) => [uri, diagnostics]));
  const lines = [...last].flatMap(([uri, diagnostics]) => {
    const file = path.relative(folder, fileURLToPath(uri));
    return diagnostics.map(({ range, code, message }) => `${file}:${range.start.line + 1} ${code} ${message}`);
  });
  return lines.sort();
}

function checked(folder: string) {
  const reports = JSON.parse(envsight(folder, "check --format json").stdout).filter(({ file }) =>
    file.includes(".env"),
  );
  return reports.map(({ file, line, rule, message }) => `${file}:${line} ${rule} ${message}`).sort();
}

/** A server on the project, which has `.env` open and checks the other env files as closed ones. */
async function serverOn(folder: string) {
  const server = await start({}, WATCHES, { folder });
  const text = () => fs.readFileSync(path.join(folder, ".env"), "utf8");
  server.open(".env", text());
  const agreesWith = (expected) => eventually(() => expect(shownBy(server, folder)).toEqual(expected));
  const follow = async (batch: Change[]) => {
    const changes = batch
      .map((change) => apply(folder, change))
      .map(({ name, type }) => ({ uri: server.uriOf(name), type }));
    server.client.notify("workspace/didChangeWatchedFiles", { changes });
    if (batch.some(([name]) => name === ".env")) server.change(".env", { text: text() });
    const expected = checked(folder);
    await agreesWith(expected);
    return expected;
  };
  return { agreesWith, follow };
}

const TOOL: Change = ["tools/bin/a.py", 1];

test.each<[string, Change[], Change[]]>([
  ["a git-ignored module of the schema is generated again", [], [["src/generated/levels.ts", 1]]],
  ["a folder becomes a virtualenv", [TOOL], [["tools/pyvenv.cfg", 1]]],
  ["a module behind a linked folder is edited", [["src/env.ts", 1]], [["shared/levels.ts", 1]]],
  ["a file behind a link is edited", [], [["shared/size.txt", 1]]],
])("the findings follow when %s", async (_, before, change) => {
  const server = await serverOn(changingProject());
  const first = await server.follow(before);
  expect(await server.follow(change)).not.toEqual(first);
});

test.each(["levels.ts", "."])("the findings follow an edit behind a link to %s outside the workspace", async (name) => {
  const folder = changingProject();
  const outside = folderWith({ "levels.ts": 'export const LEVELS = ["info"] as const;' });
  apply(folder, ["src/env.ts", name === "." ? 1 : 2]);
  const link = path.join(folder, name === "." ? "src/linked" : "src/levels.ts");
  fs.rmSync(link);
  fs.symlinkSync(path.join(outside, name), link);
  const server = await serverOn(folder);
  const first = await server.follow([]);
  fs.writeFileSync(path.join(outside, "levels.ts"), 'export const LEVELS = ["loud"] as const;');
  expect(await server.follow([])).not.toEqual(first);
});

test("after random file events, the running server shows what check and a fresh server do", async () => {
  const property = fc.asyncProperty(batches(5), async (all) => {
    const folder = changingProject();
    const running = await serverOn(folder);
    for (const batch of [[], ...all]) await running.follow(batch);
    await (await serverOn(folder)).agreesWith(checked(folder));
  });
  await fc.assert(property, { ...runs(10), endOnFailure: true });
}, 600_000);
