// Runs inside VS Code's extension host, on a copy of test/workspace. The tests build on one another.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { RULES } from "../../server/src/rules";

const tests = [];
const test = (name, body) => tests.push({ name, body });
const command = vscode.commands.executeCommand;
const uriOf = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const open = async (name) => (await vscode.window.showTextDocument(uriOf(name))).document;
const write = (name, text) => vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(text));
const positionOf = (document, text) => document.positionAt(document.getText().indexOf(text) + 1);
const findings = (document) =>
  vscode.languages.getDiagnostics(document.uri).filter(({ source }) => source === "envsight");
const codes = (document) => findings(document).map(({ code }) => code.value);

async function eventually(check) {
  for (const deadline = Date.now() + 30_000; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function append(document, text) {
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, document.positionAt(Infinity), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

async function applyFirstFix(document, code, isWanted = ({ isPreferred }) => isPreferred) {
  // VS Code drops the request if another extension registers a provider meanwhile.
  const action = await eventually(async () => {
    const { range } = findings(document).find((each) => each.code.value === code) ?? assert.fail(`No ${code}`);
    const actions = await command("vscode.executeCodeActionProvider", document.uri, range, "quickfix");
    return actions.find(isWanted) ?? assert.fail(`No such fix for ${code}`);
  });
  if (action.edit) assert.ok(await vscode.workspace.applyEdit(action.edit));
  if (action.command) await command(action.command.command, ...action.command.arguments);
  await eventually(() => assert.ok(!codes(document).includes(code), `${code} is still there`));
}

async function hoverText(document, text) {
  const hovers = await command("vscode.executeHoverProvider", document.uri, positionOf(document, text));
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join("\n");
}

test("the demo file gets its findings", async () => {
  const document = await open(".env");
  await eventually(() =>
    assert.deepEqual(codes(document).sort(), [
      "duplicate-key",
      "invalid-line",
      "invalid-value",
      "missing-keys",
      "value-cut",
    ]),
  );
});

test("env files are claimed, and lookalikes keep their own language", async () => {
  const claimed = [
    ".env.local",
    "a.env",
    ".flaskenv",
    ".dev.vars",
    "env.example",
    "env-example",
    "vpn.env.example",
    ".envs/.local/.django",
  ];
  const expected = {
    ...Object.fromEntries(claimed.map((name) => [name, "dotenv"])),
    ".env.ts": "typescript",
    ".env.json": "json",
    ".env.local.yaml": "yaml",
  };
  for (const [name, language] of Object.entries(expected)) {
    await write(`names/${name}`, "");
    assert.equal((await vscode.workspace.openTextDocument(uriOf(`names/${name}`))).languageId, language, name);
  }
});

test("the duplicate fix removes the overridden definition", async () => {
  const document = await open(".env");
  await applyFirstFix(document, "duplicate-key");
  assert.deepEqual(document.getText().match(/^PORT=.*/gm), ["PORT=8080"]);
});

test("missing keys are added, and come back when the template is edited", async () => {
  const document = await open(".env");
  await applyFirstFix(document, "missing-keys");
  assert.match(document.getText(), /# The sender of order confirmations.\nMAIL_FROM=shop@example.com\n$/);
  await append(await vscode.workspace.openTextDocument(uriOf(".env.example")), "ADDED=1\n");
  await eventually(() =>
    assert.match(findings(document).find(({ code }) => code.value === "missing-keys").message, /ADDED/),
  );
});

for (const [name, text] of Object.entries({
  crlf: "A=1\r\nB=2\r\nC=3\r\n",
  "mostly-crlf": "A=1\r\nB=2\r\nC=3\n",
  "mostly-lf": "A=1\r\nB=2\nC=3\n",
})) {
  test(`the line ends of a ${name} file are converted`, async () => {
    await write(`${name}/run.sh`, 'source "$(dirname "$0")/.env"\n');
    await write(`${name}/.env`, text);
    await applyFirstFix(await open(`${name}/.env`), "line-ending");
    const stored = await vscode.workspace.fs.readFile(uriOf(`${name}/.env`));
    assert.equal(Buffer.from(stored).toString(), "A=1\nB=2\nC=3\n");
    await command("workbench.action.closeActiveEditor");
    await vscode.workspace.fs.delete(uriOf(name), { recursive: true });
  });
}

// VS Code hides a byte order mark, line ends have their tests above, and the others' examples have no fix.
const UNTRIED = ["byte-order-mark", "line-ending", "unsupported-operator", "value-differs", "required-key"];
const ENV_RULES = RULES.filter(({ kind }) => kind !== "project");
for (const { name, docs } of ENV_RULES.filter(
  ({ name, docs }) => docs.fix && docs.example && !UNTRIED.includes(name),
)) {
  test(`the fix for the example of ${name} works`, async () => {
    const { env, loader, otherFiles } = docs.example;
    const others = RULES.filter((rule) => rule.name !== name).map((rule) => [rule.name, "off"]);
    const config = { loaders: { ".env": loader?.split(",") ?? [] }, rules: Object.fromEntries(others) };
    // A repository of its own keeps the rest of the workspace out of it.
    const files = {
      ".git/HEAD": "ref: refs/heads/main\n",
      "envsight.json": JSON.stringify(config),
      ...otherFiles,
      ".env": env,
    };
    for (const [path, text] of Object.entries(files)) await write(`${name}/${path}`, text);
    try {
      await applyFirstFix(
        await open(`${name}/.env`),
        name,
        ({ title }) => !/^(?:Ignore|Disable|Fix|Explain)\b/.test(title),
      );
    } finally {
      await command("workbench.action.revertAndCloseActiveEditor");
      await vscode.workspace.fs.delete(uriOf(name), { recursive: true });
    }
  });
}

test("hover gives the type and masks the password", async () => {
  const text = await hoverText(await open(".env"), "DATABASE_URL");
  assert.match(text, /URL.*app:••••••@db/s);
  assert.doesNotMatch(text, /fake-password/);
});

test("an untitled file gets findings and completions", async () => {
  const { document } = await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: "dotenv", content: "?\nNODE_ENV=" }),
  );
  await eventually(() => assert.deepEqual(codes(document), ["invalid-line"]));
  const { items } = await command("vscode.executeCompletionItemProvider", document.uri, new vscode.Position(1, 9));
  assert.ok(items.some(({ label }) => label === "production"));
});

test("TypeScript jumps to .env", async () => {
  const document = await open("src/config.ts");
  await eventually(async () => {
    const targets = await command("vscode.executeDefinitionProvider", document.uri, positionOf(document, "APP_URL"));
    assert.ok(targets.some((target) => (target.uri ?? target.targetUri).path.endsWith("/.env")));
  });
  assert.match(await hoverText(document, "POOL_SIZE"), /production.*`.env.production`.*`20`/);
});

test("rename edits the file, its template and the code at once", async () => {
  const document = await open(".env");
  const edit = await command(
    "vscode.executeDocumentRenameProvider",
    document.uri,
    positionOf(document, "HOST="),
    "BIND",
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
  const textOf = async (name) => (await vscode.workspace.openTextDocument(uriOf(name))).getText();
  for (const name of [".env", ".env.example"]) assert.match(await textOf(name), /^BIND=localhost$[^]*\$\{BIND\}/m);
  assert.match(await textOf("src/config.ts"), /const \{ BIND: HOST, LOG_LEVEL \}/);
});

test("a manifest that changes on disk changes the findings", async () => {
  const document = await open(".env");
  await write("package.json", '{"dependencies": {"dotenv": "*"}}');
  await eventually(() => assert.ok(codes(document).includes("unexpanded-reference")));
});

test("an exposed file is added to a new .gitignore", async () => {
  await write("repository/.git/HEAD", "");
  await write("repository/.env", `API_TOKEN=${"fAk3".repeat(6)}\n`);
  await applyFirstFix(await open("repository/.env"), "unignored-secrets");
  assert.equal(String(await vscode.workspace.fs.readFile(uriOf("repository/.gitignore"))), ".env\n");
});

test("the commands make a template from .env, and .env from it", async () => {
  const read = async (name) => String(await vscode.workspace.fs.readFile(uriOf(name)));
  await write("other/.env", "PORT=80\nAPI_TOKEN=fake\n");
  await open("other/.env");
  await command("envsight.updateTemplate");
  assert.equal(await read("other/.env.example"), "PORT=80\nAPI_TOKEN=\n");
  await write("third/.env.example", "A=1\n");
  await open("third/.env.example");
  await command("envsight.createEnvFile");
  assert.equal(await read("third/.env"), "A=1\n");
});

test("masking changes neither the file nor the settings", async () => {
  const document = await open(".env");
  const state = () => [
    document.version,
    JSON.stringify(vscode.workspace.getConfiguration("envsight")),
    JSON.stringify(vscode.workspace.getConfiguration("editor")),
  ];
  const before = state();
  await command("envsight.toggleValueMasking");
  await command("envsight.revealLine");
  assert.deepEqual(state(), before);
  await command("envsight.showValues");
});

test("masking all values covers hover, also after a restart", async () => {
  await write("masked/.env", "GREETING=plain-hello\n");
  const document = await open("masked/.env");
  const expectHover = (pattern) => eventually(async () => assert.match(await hoverText(document, "GREETING"), pattern));
  await expectHover(/plain-hello/);
  await command("envsight.toggleValueMasking");
  await expectHover(/••••••/);
  await command("envsight.restartServer");
  await expectHover(/••••••/);
  await command("envsight.showValues");
  await expectHover(/plain-hello/);
});

test("the client recovers when the server dies", async () => {
  if (process.platform === "win32") return "skipped";
  const { execFileSync } = await import("node:child_process");
  const children = execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
  const [pid] = children.find(
    ([, parent, ...args]) => Number(parent) === process.pid && args.some((each) => each.endsWith("dist/server.js")),
  );
  process.kill(Number(pid), "SIGKILL");
  await sleep(1000);
  const document = await open(".env");
  await append(document, "=1\n");
  await eventually(() => assert.ok(codes(document).includes("empty-key")));
});

export async function run() {
  const failed = [];
  for (const { name, body } of tests) {
    try {
      console.log(`${(await body()) ?? "ok"} - ${name}`);
    } catch (error) {
      failed.push(name);
      console.log(`FAILED - ${name}\n${error.stack}`);
    }
  }
  if (failed.length > 0) throw new Error(`${failed.length} of ${tests.length} tests failed.`);
}
