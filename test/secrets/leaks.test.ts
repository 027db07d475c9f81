// Plants secrets in generated projects, and searches every answer of the server and the command line for them.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as comparison from "../../server/src/comparison-protocol";
import * as environment from "../../server/src/environment-protocol";
import * as explanation from "../../server/src/explanation-protocol";
import * as protocol from "../../server/src/protocol";
import { connectAgent, everyAnswer } from "../support/agent";
import { envsight, folderWith, git } from "../support/disk";
import { runs } from "../support/random";
import { PULL, start } from "../support/server";
import { projectWithSecrets } from "./plantings";

/** So long a piece of a secret counts as a leak. */
const PIECE = 12;
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 10_000, character: 0 } };

function leaksIn(answer: unknown, secrets: string[]) {
  // Markdown escapes would break a secret up.
  const text = JSON.stringify(answer ?? null).replaceAll("\\", "");
  return secrets.flatMap((secret) => {
    const pieces = Array.from({ length: secret.length - PIECE + 1 }, (_, at) => secret.slice(at, at + PIECE));
    const at = pieces.map((piece) => text.indexOf(piece)).find((found) => found !== -1);
    return at === undefined ? [] : [`${secret} in ${text.slice(Math.max(0, at - 100), at + 60)}`];
  });
}

/** An edit may move a secret within a file or out of a template, but never into a template that lacks it. */
function withoutHarmlessEdits(answer: unknown, name: string, { files, secrets }) {
  const harmful = (edit: unknown, uri: string) => {
    const target = uri.split("/").at(-1);
    const isTemplate = /example|schema/.test(target);
    return isTemplate ? secrets.filter((each) => !files[target]?.includes(each) && leaksIn(edit, [each]).length) : [];
  };
  const visit = (value, uri: string) => {
    if (typeof value !== "object" || value === null) return value;
    if ("newText" in value) return harmful(value.newText, uri);
    return Object.entries(value).map(([key, each]) =>
      // Completion shows what it will insert.
      key === "textEdit" ? each : visit(each, key.startsWith("file:") ? key : (value.textDocument?.uri ?? uri)),
    );
  };
  return visit(answer, name);
}

/** The start and end of each line, and the places round each `=`, `$` and `.`. */
function positionsIn(text: string) {
  return text
    .split("\n")
    .flatMap((content, line) => {
      const marks = [...content.matchAll(/[=$]|env\./g)].flatMap(
        (match) => match.index + match[0].length + Number(match[0] === "$"),
      );
      const characters = content === "" ? [] : [2, ...marks];
      return [...new Set(characters)].map((character) => ({ line, character }));
    })
    .concat({ line: text.split("\n").length - 1, character: 0 });
}

const once =
  (method: string, params = {}) =>
  () => [[method, params]];
const everywhere =
  (method: string, params = {}) =>
  (text: string) =>
    positionsIn(text).map((position) => [method, { position, ...params }]);

/** How to ask for each thing that the server can register. What is not here fails the test. */
const REQUESTS = {
  textDocumentSync: () => [],
  workspace: () => [],
  diagnosticProvider: once("textDocument/diagnostic"),
  hoverProvider: everywhere("textDocument/hover"),
  completionProvider: everywhere("textDocument/completion"),
  codeActionProvider: (text: string) =>
    text.split("\n").flatMap((content, line) => {
      const range = { start: { line, character: 0 }, end: { line, character: content.length } };
      return content === "" ? [] : [["textDocument/codeAction", { range, context: { diagnostics: [] } }]];
    }),
  definitionProvider: everywhere("textDocument/definition"),
  referencesProvider: everywhere("textDocument/references", { context: { includeDeclaration: true } }),
  documentHighlightProvider: everywhere("textDocument/documentHighlight"),
  documentSymbolProvider: once("textDocument/documentSymbol"),
  workspaceSymbolProvider: once("workspace/symbol", { query: "" }),
  foldingRangeProvider: once("textDocument/foldingRange"),
  documentLinkProvider: once("textDocument/documentLink"),
  semanticTokensProvider: once("textDocument/semanticTokens/full"),
  inlayHintProvider: once("textDocument/inlayHint", { range: WHOLE }),
  documentFormattingProvider: once("textDocument/formatting", { options: {} }),
  documentRangeFormattingProvider: once("textDocument/rangeFormatting", { range: WHOLE, options: {} }),
  renameProvider: (text: string) => [
    ...everywhere("textDocument/prepareRename")(text),
    // A rename reads the disk again, which is slow.
    ...everywhere("textDocument/rename", { newName: "RENAMED" })(text).filter((_, order) => order % 8 === 0),
  ],
  executeCommandProvider: (_: string, uri: string, { commands }) =>
    commands.map((command) => ["workspace/executeCommand", { command, arguments: [uri, ["dotenv"]] }]),
};

const CUSTOM_REQUESTS = Object.entries(protocol).flatMap(([name, method]) =>
  name.endsWith("_REQUEST") ? [method] : [],
);

/** Without the pieces of broken secrets that look like keys, since an answer may repeat what it was asked. */
function keysIn({ files, secrets }) {
  const keys = new Set(
    Object.values(files)
      .join("\n")
      .match(/^\w+(?==)/gm),
  );
  return [...keys].filter((key) => leaksIn(key, secrets).length === 0);
}

/** The parameters to try for each request of the table and the explanation. One that is not here fails the test. */
const PAGE_PARAMS = {
  KEY_CHOICE_REQUEST: (uri: string, { files }) => [
    { uri },
    ...positionsIn(files[uri.split("/").at(-1)] ?? "")
      .filter((_, order) => order % 8 === 0)
      .map((position) => ({ uri, position })),
  ],
  // The explanation is the same from every file of a folder.
  EXPLANATION_REQUEST: (uri: string, project) =>
    uri.endsWith("/.env") ? keysIn(project).map((key) => ({ uri, key })) : [],
  COMPARABLE_FOLDERS_REQUEST: () => [{}],
  COMPARISON_REQUEST: (uri: string) => ["files", "modes"].map((view) => ({ uri, view })),
  ADD_KEY_REQUEST: (uri: string, { files }) => {
    const keys = [
      ...new Set(
        Object.values(files)
          .join("\n")
          .match(/^\w+(?==)/gm),
      ),
    ];
    // Each reads the disk again, which is slow.
    return keys.filter((_, order) => order % 8 === 0).map((key) => ({ uri, key }));
  },
};

function pageRequests(uri: string, project) {
  return Object.entries({ ...comparison, ...explanation }).flatMap(([name, method]) =>
    PAGE_PARAMS[name](uri, project).map((params) => [method, params]),
  );
}

/** A mode, and a file alone. */
const choicesAt = (uri: string) => [{ uri, mode: "production" }, { uri: `${uri}.local` }];

/** How to ask for each message of Choose an Environment, given the URI of `.env`. One that is not here fails the test. */
const ENVIRONMENT_ANSWERS = {
  ENVIRONMENTS_REQUEST: (client, method, uri) => [client.request(method, { uri: uri.replace(/\/\.env$/, "") })],
  // The two lists of variables are there to hold the values.
  VARIABLES_REQUEST: (client, method, uri) =>
    choicesAt(uri).map(async (choice) => {
      const answer = await client.request(method, { choice, isForTerminal: true });
      expect(answer.refusals).toBeInstanceOf(Array);
      return { ...answer, ordinary: [], steering: answer.steering.map(([key]) => key) };
    }),
  ENVIRONMENTS_CHOSEN: (client, method, uri, { files }) => [
    (async () => {
      const answers = [];
      for (const choice of choicesAt(uri)) {
        client.notify(method, { choices: [choice] });
        const requests = [REQUESTS.hoverProvider, REQUESTS.inlayHintProvider].flatMap((each) => each(files[".env"]));
        const asked = requests.map(([name, params]) => client.request(name, { textDocument: { uri }, ...params }));
        answers.push(await Promise.all(asked));
      }
      expect(JSON.stringify(answers)).toContain("the chosen environment");
      return answers;
    })(),
  ],
};

const CAPABILITIES = { ...PULL, workspace: { ...PULL.workspace, applyEdit: true } };

async function leaksOfServer(project) {
  const { files, secrets } = project;
  const handlers = { "workspace/applyEdit": () => ({ applied: true }) };
  const initializationOptions = { explainCommand: "explain" };
  const { client, result, open, uriOf } = await start(files, CAPABILITIES, { handlers, initializationOptions });
  expect(Object.keys(REQUESTS)).toEqual(expect.arrayContaining(Object.keys(result.capabilities)));
  const leaks = [];
  for (const name of Object.keys(files).filter((each) => each !== "package.json")) {
    open(name, files[name], name.endsWith(".js") ? "javascript" : "dotenv");
    const textDocument = { uri: uriOf(name) };
    const requests = [
      ...Object.entries(result.capabilities).flatMap(([each, options]) =>
        REQUESTS[each](files[name], textDocument.uri, options),
      ),
      ...pageRequests(textDocument.uri, project),
      ...CUSTOM_REQUESTS.map((method) => [method, { scope: "secrets" }]),
    ];
    const answers = await Promise.all(
      requests.map(([method, params]) => client.request(method, { textDocument, ...params }).catch(String)),
    );
    expect(answers.filter((answer) => /^Error: Unhandled method/.test(answer))).toEqual([]);
    if (name === ".env") expect(answers.filter((answer) => answer?.explanation).length).toBeGreaterThan(10);
    leaks.push(...leaksIn(withoutHarmlessEdits(answers, name, project), secrets).map((leak) => `${name}: ${leak}`));
  }
  for (const [name, method] of Object.entries(environment))
    leaks.push(
      ...leaksIn(await Promise.all(ENVIRONMENT_ANSWERS[name](client, method, uriOf(".env"), project)), secrets),
    );
  return [...leaks, ...leaksIn(withoutHarmlessEdits(client.notifications, "", project), secrets)];
}

const ENV_FILES = [".env", ".env.local", ".env.production", ".env.example"];

const someKeysIn = (project) => keysIn(project).filter((_, order) => order % 12 === 0);

/** How to run each command. `--reveal` is there to show secrets, and `lsp` and `mcp` are servers. */
const COMMAND_LINES = {
  // The server is asked about every key, and gives the same explanation.
  explain: (project) => someKeysIn(project).flatMap((key) => [[key], [key, "--json", "--mode", "production"]]),
  check: [
    [],
    ["--format", "json"],
    ["--format", "github"],
    ["--format", "sarif"],
    ["--staged"],
    ["--write-baseline", "known.json"],
    // It comes last, because it changes the files.
    ["--fix"],
  ],
  generate: [["markdown"], ["types"]],
  print: [ENV_FILES, ["--json", "--loader", "python", ...ENV_FILES], ["--mode", "production", ".env"]],
  run: [["--", process.execPath, "--version"]],
  export: [["--shell", "sh"]],
  readers: [[], ["--json"]],
  setup: [["--yes"], [".env.production"]],
  sync: ENV_FILES.flatMap((name) => [["--check", name], [name]]),
  add: (project) => someKeysIn(project).map((key) => [`${key}_MORE`, "--dry-run"]),
  remove: (project) => someKeysIn(project).map((key) => [key, "--dry-run"]),
  rename: (project) => someKeysIn(project).map((key) => [key, "PLAIN_NAME", "--dry-run"]),
  compare: [[], ["--json"]],
  lsp: [],
  mcp: [],
};

function leaksOfCommand(project, command: string) {
  const { files, secrets } = project;
  const folder = folderWith(files);
  git(folder, "init");
  git(folder, "add", "--all", "--force");
  const variants = COMMAND_LINES[command];
  return (Array.isArray(variants) ? variants : variants(project)).flatMap((args) => {
    const result = envsight(folder, [command, ...args]);
    // What `export` prints for the shell is there to hold the values.
    const output = command === "export" ? result.stderr : result;
    const baseline = args.includes("--write-baseline") ? fs.readFileSync(`${folder}/known.json`, "utf8") : "";
    return leaksIn([output, baseline], secrets).map((leak) => `${args.join(" ")}: ${leak}`);
  });
}

function expectNoLeaks(leaksOf) {
  return fc.assert(
    fc.asyncProperty(projectWithSecrets, async (project) => {
      expect(await leaksOf(project)).toEqual([]);
    }),
    { ...runs(1), endOnFailure: true },
  );
}

test("no answer to an agent holds a planted secret", () =>
  expectNoLeaks(async (project) => {
    const agent = await connectAgent(folderWith(project.files));
    return leaksIn(await everyAnswer(agent, keysIn(project)), project.secrets);
  }));

test("every command is known to this test", () => {
  // The table cannot be imported: loading its file runs the command line.
  const [, table] = /const COMMANDS = [^]*?\{([^}]*)\}/.exec(fs.readFileSync("server/src/cli/main.ts", "utf8"));
  expect(table.match(/(?<!: )\b\w+/g).sort()).toEqual(Object.keys(COMMAND_LINES).sort());
});

test("no answer of the server holds a planted secret", () => expectNoLeaks(leaksOfServer));

test.each(Object.keys(COMMAND_LINES).filter((command) => !["lsp", "mcp"].includes(command)))(
  "no output of %s holds a planted secret",
  (command) => expectNoLeaks((project) => leaksOfCommand(project, command)),
);
