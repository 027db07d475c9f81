import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { valueHints } from "../../server/src/features/inlay-hints";
import { masksOf } from "../../server/src/features/masks";
import { definition, highlights, links, references } from "../../server/src/features/navigation";
import { documentSymbols, foldingRanges, workspaceSymbols } from "../../server/src/features/outline";
import { presentRename, rename } from "../../server/src/features/rename";
import { semanticTokens, TOKEN_TYPES } from "../../server/src/features/semantic-tokens";
import { sourceCompletion, sourceDefinition, sourceHover } from "../../server/src/features/source-files";
import { check, FAKE, open, openAt, projectOf, ROOT, withTextEdits } from "../support/project";

const nameOf = (uri: string) => uri.replace(`file://${ROOT}/`, "");
const places = (locations) => locations.map(({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1}`);

test.each([
  ["A=1\nB=${‸A}\nA=2\n", "python", [".env:1"]],
  ["A=1\nB=${‸A}\nA=2\n", "vite", [".env:3"]],
  ["‸C=1\n", "", [".env.example:2"]],
  ["B=${‸NOPE}\n", "", []],
])("definition from %j for %j", (marked, loader, expected) => {
  expect(places(definition(...openAt(marked, { loader, files: { ".env.example": "A=\n# C=\n" } })))).toEqual(expected);
});

test("highlights tell the definition from its uses, and pass over plain text", () => {
  const found = highlights(...openAt("‸A=1\nB=$A${C:-${A}}\nD='$A'\n", { loader: "bash" }));
  expect(found.map(({ range, kind }) => [range.start.line, kind])).toEqual([
    [0, 3],
    [1, 2],
    [1, 2],
  ]);
});

describe("a monorepo", () => {
  const files = {
    ".env": "PORT=1\nSHARED=1\n",
    "tool.js": "process.env.PORT",
    "a/.env.local": "# The web port\nPORT=3\n",
    "a/.env.example": "# PORT=\n# URL=:${PORT}\n",
    "a/src/x.ts": "const { PORT, SHARED } = process.env;\nconst { PORT: p } = process.env;\n// process.env.PORT",
    "a/compose.yaml": "ports: ['${PORT}']",
    "a/node_modules/m/i.js": "process.env.PORT",
    "a/dist/x.js": "process.env.PORT",
    ".gitignore": "dist\n",
    "b/.env": "PORT=4\n",
    "b/y.py": 'os.getenv("PORT")',
  };
  const text = "PORT=2\nURL=:${PORT}\n";
  const inA = () => openAt(`‸${text}`, { name: "a/.env", files });

  function source(name: string, marked: string) {
    const document = TextDocument.create("", "", 0, marked.replace("‸", ""));
    const project = projectOf({ ...files, "a/.env": `${text}API_TOKEN=fake\n` });
    return [{ project, path: `${ROOT}/${name}`, document }, document.positionAt(marked.indexOf("‸"))];
  }

  test("references stay in the package", () => {
    expect(places(references(...inA(), false))).toEqual([
      "a/.env:2",
      "a/.env.example:2",
      "a/compose.yaml:1",
      "a/src/x.ts:1",
      "a/src/x.ts:2",
    ]);
    expect(places(references(...openAt("‸PORT=1\n", { files }), true))).toEqual([".env:1", "tool.js:1"]);
    expect(places(references(...openAt("‸SHARED=1\n", { files }), false))).toEqual(["a/src/x.ts:1"]);
  });

  test("rename changes layers, template and reads, and keeps local names", () => {
    const all = { ...files, "a/.env": text };
    const edited = Object.entries(presentRename(inA()[0], rename(...inA(), "WEB"), false).edit.changes).map(
      ([uri, edits]) => [nameOf(uri), withTextEdits(all[nameOf(uri)], edits)],
    );
    expect(Object.fromEntries(edited)).toEqual({
      "a/.env": "WEB=2\nURL=:${WEB}\n",
      "a/.env.local": "# The web port\nWEB=3\n",
      "a/.env.example": "# WEB=\n# URL=:${WEB}\n",
      "a/src/x.ts": "const { WEB: PORT, SHARED } = process.env;\nconst { WEB: p } = process.env;\n// process.env.PORT",
      "a/compose.yaml": "ports: ['${WEB}']",
    });
  });

  test("rename names the files where the old name stays", () => {
    const sources = { "env.ts": "z.object({ PORT: z.number() })", "app.ts": "process.env.PORT", "notes.md": "PORT" };
    const [file, position] = openAt("‸PORT=1\n", { files: sources });
    const { message } = presentRename(file, rename(file, position, "WEB"), false);
    expect(message).toMatch(/^PORT also appears in env\.ts and notes\.md, where it was not renamed/);
  });

  test("rename refuses a bad name, a clash, and a name that changes a value", () => {
    expect(() => rename(...inA(), "A B")).toThrow("letters, digits");
    expect(() => rename(...openAt("‸A=1\nB=${C:-2}\n"), "C")).toThrow("has a key C already");
    expect(() => rename(...openAt("‸AA=1\n", { files: { "a.js": "process.env.AA; process.env.BB" } }), "BB")).toThrow(
      "a.js reads BB already",
    );
    expect(() => rename(...openAt("A=${‸HOME}\n"), "B")).toThrow("No env file here sets this key");
    expect(() => rename(...inA(), "URL")).toThrow("has a key URL already");
    expect(() => rename(...openAt(`‸${text}`, { loader: "go" }), "port")).toThrow(
      "godotenv would read a different value for URL",
    );
  });

  test("a source file sees its own package first", () => {
    expect(places(sourceDefinition(...source("a/src/z.ts", "process.env.PO‸RT")))).toEqual([
      "a/.env:1",
      "a/.env.local:2",
    ]);
    expect(places(sourceDefinition(...source("a/src/z.ts", "process.env.SH‸ARED")))).toEqual([".env:2"]);
    expect(places(sourceDefinition(...source("b/z.go", 'var port = os.Getenv("PO‸RT")\n')))).toEqual(["b/.env:1"]);
  });

  test("a package called config keeps its env file to itself", () => {
    const packages = {
      "config/package.json": "{}",
      "config/.env": "AA=2\n",
      "ui/package.json": "{}",
      "ui/a.js": "process.env.AA",
    };
    expect(places(references(...openAt("‸AA=1\n", { name: "config/.env", files: packages }), false))).toEqual([]);
  });

  test("hover in code shows each layer, with secrets masked", () => {
    expect(sourceHover(...source("a/z.ts", "process.env.‸PORT ?? 80")).contents.value).toContain(
      "with the default `80`.\n\n| File&emsp; | Value |\n| :-- | :-- |\n| `a/.env`&emsp; | `2` |\n| `a/.env.local`&emsp; | `3` |",
    );
    expect(sourceHover(...source("a/z.ts", 'process.env.‸API_TOKEN ?? "fake"')).contents.value).not.toContain("fake");
    expect(sourceHover(...source("a/z.ts", "const ‸PORT = 1"))).toBeUndefined();
  });

  test.each([
    ["z.ts", "process.env.‸", true],
    ["z.ts", "f(process.env.PO‸)", true],
    ["z.ts", 'process.env["‸"]', true],
    ["z.ts", "const { ‸ } = process.env", true],
    ["z.py", 'os.getenv(\n  "‸', true],
    ["z.sh", "echo ${‸}", true],
    ["z.ts", "// process.env.‸", false],
    ["z.ts", "config.‸", false],
    ["z.ts", "process.env.PORT.‸", false],
  ])("completion in %s at %j: %s", (name, marked, offers) => {
    expect(sourceCompletion(...source(`b/${name}`, marked)).map(({ label }) => label)).toEqual(
      offers ? ["PORT", "SHARED"] : [],
    );
  });
});

test("a key is unused only if nothing else names it and no tool reads it", () => {
  const files = { "a.js": "process.env.READ", "notes.md": "See NAMED.", ".env.local": "OLD=2\n" };
  const text = "READ=${PART}\nPART=1\nNAMED=1\nOLD=1\nNODE_ENV=test\nAWS_PROFILE=x\n";
  expect(check(text, { files, loader: "vite" })).toEqual(["unused-key[OLD]"]);
  expect(check("OLD=1\n", { files: { "notes.md": "" } })).toEqual([]);
});

describe("the shape of a file", () => {
  const text = '# ======\n# One\n# ======\nA=fake\nB="x\ny"\n\n# --- Two ---\n# a\n# b\nC=3\n';

  test("the outline follows the banners, and has no values", () => {
    const symbols = documentSymbols(open(`TOP=1\n${text}`));
    expect(symbols.map(({ name, children }) => [name, ...(children ?? []).map((child) => child.name)])).toEqual([
      ["TOP"],
      ["One", "A", "B"],
      ["Two", "C"],
    ]);
    expect(JSON.stringify(symbols)).not.toContain("fake");
  });

  test("sections, comments and long values fold", () => {
    expect(foldingRanges(open(text)).map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
      [0, 5],
      [4, 5],
      [7, 10],
      [8, 9],
    ]);
  });

  test("workspace symbols match loosely", () => {
    const { project, path } = open("DB_HOST=1\nPORT=2\n");
    expect(workspaceSymbols(project, [path], "dbh").map(({ name }) => name)).toEqual(["DB_HOST"]);
  });

  test("URLs are links, unless they hold a secret or a reference", () => {
    const file = open(
      "# See https://a.example/x.\nA=https://u:fake@b.example\nB=https://${A}/\nWEBHOOK_URL=https://c.example/x\nC='http://d.example'\n",
    );
    expect(links(file).map(({ target }) => target)).toEqual(["https://a.example/x", "http://d.example"]);
  });

  test("inlay hints give resolved values, masked", () => {
    const file = open("H=db\nPASS=fake\nA=${H}:1\nB=${H}/${PASS}\n");
    expect(valueHints(file, file.document.rangeOf({ start: 0, end: 99 })).map(({ label }) => label)).toEqual([
      "= db:1",
      "= db/••••••",
    ]);
  });
});

test.each([
  ["dotenv", "property:A string:$B comment:#c # d"],
  ["bash", "property:A variable:$B string:#c comment:# d"],
  ["docker", "property:A string:$B#c # d"],
])("semantic tokens show what %s takes", (loader, expected) => {
  const line = "A=$B#c # d";
  const { data } = semanticTokens(open(line, { loader }));
  const tokens = [];
  for (let at = 0, column = 0; at < data.length; at += 5)
    tokens.push(`${TOKEN_TYPES[data[at + 3]]}:${line.substr((column += data[at + 1]), data[at + 2])}`);
  expect(tokens.join(" ")).toBe(expected);
});

test.each([
  ["secrets", ["s1", "s2", "s3", "s4", "s5", "s6", 's7"', FAKE.github, "s8 s8"]],
  ["all", ["1", "s1", "s2", "s3", "pg://u:s4@h", "s5", "s6", 's7"', FAKE.github, "s8 s8"]],
])("masking %s", (scope, hidden) => {
  const text = `A=1\nPASS="s1\ns2"\n# OLD_PASS=s3\nDB=pg://u:s4@h\nB=s5 # @sensitive\n# KEY="s6\n# s7"\n# use ${FAKE.github}\ns8 s8\n`;
  const document = TextDocument.create("", "", 0, text);
  expect(masksOf(open(text), scope).map((range) => document.getText(range))).toEqual(hidden);
});

test("references include the places that set the key or pass it on, but no prose and no outside store", () => {
  const files = {
    "app.js": "use(process.env.QUEUE);",
    Dockerfile: "FROM node\nARG QUEUE\n",
    "turbo.json": '{"globalEnv":["QUEUE"]}',
    ".github/workflows/ci.yml": "env:\n  QUEUE: a\n  OTHER: ${{ secrets.QUEUE }}\n",
    "README.md": "Set QUEUE.",
  };
  expect(places(references(...openAt("‸QUEUE=a\n", { files }), false)).sort()).toEqual([
    ".github/workflows/ci.yml:2",
    "Dockerfile:2",
    "app.js:1",
    "turbo.json:1",
  ]);
});
