import { describe, expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { addMissingKey } from "../../server/src/features/comparison/add-key";
import { maskedAndShort } from "../../server/src/features/comparison/display";
import { comparableFolders } from "../../server/src/features/comparison/folders";
import { compareFolder } from "../../server/src/features/comparison/table";
import { FAKE, findingsOf, npm, open, projectOf, ROOT, withTextEdits } from "../support/project";

const NEXT = { "package.json": npm("next") };
const VITE = { "package.json": npm("vite") };
const zod = (fields: string) => ({
  "package.json": npm("next", "zod"),
  "env.ts": `import { z } from "zod";\nexport const env = z.object({ ${fields} }).parse(process.env);\n`,
});

function tableOf(files, view = "files") {
  const project = projectOf(files);
  const source = (path: string) => {
    const file = Analysis.of(project, path);
    return file && { file, findings: findingsOf(file) };
  };
  return compareFolder(project, ROOT, { view, source, display: maskedAndShort });
}

const rowsOf = (table) => table.sections.flatMap(({ rows }) => rows);

/** The cells of the key `K`, or of the first key, in a few words each. */
function cellsOf(files, view = "files") {
  const table = tableOf(files, view);
  const row = rowsOf(table).find(({ key }) => key === "K") ?? rowsOf(table)[0];
  return row.cells.map(({ state, value, mask, overriddenBy, file }) =>
    [
      state !== "set" && state,
      value,
      mask && `[${mask}]`,
      overriddenBy !== undefined && `< ${table.files[overriddenBy].name}`,
      view === "modes" && file !== undefined && `from ${table.files[file].name}`,
    ]
      .filter(Boolean)
      .join(" "),
  );
}

describe("columns", () => {
  const names = ["docker.env", ".env.production.local", ".env.production", ".env.local", ".env", ".env.example"];
  const files = Object.fromEntries(names.map((name) => [name, "K=1\n"]));
  test.each([
    [NEXT, ".env.example .env .env.production .env.local .env.production.local docker.env"],
    [VITE, ".env.example .env .env.local .env.production .env.production.local docker.env"],
    [{ "envsight.json": '{"exclude": [".env.*"]}' }, ".env docker.env"],
  ])("%j", (more, expected) => {
    expect(tableOf({ ...files, ...more }).columns.map(({ title }) => title)).toEqual(expected.split(" "));
  });

  test.each([
    [{ "a.txt": "" }, "files", "This folder has no env files."],
    [
      { ".env": "K=1\n" },
      "modes",
      "Envsight does not know what loads these files, so it cannot tell which go together. Choose Files to compare them.",
    ],
  ])("none for %j", (given, view, note) => {
    expect(tableOf(given, view)).toMatchObject({ columns: [], sections: [], note });
  });
});

test("rows follow the template's sections, then the other files, then the code", () => {
  const table = tableOf({
    ...zod("PORT: z.coerce.number(), IN_CODE: z.string().url(), EXTRA: z.string().optional()"),
    ".env.example": "NAME=\n\n# --- Server ---\nPORT=\n# DEBUG=true\n# @required @type=url\nSITE=\n",
    ".env": "OWN=1\nPORT=1\n",
  });
  const describeRow = ({ key, type, required }) => `${key}${required ? "*" : ""} ${type}`;
  expect(table.sections.map(({ title, rows }) => [title, ...rows.map(describeRow)])).toEqual([
    [undefined, "NAME string"],
    ["Server", "PORT* number", "DEBUG boolean", "SITE* url"],
    ["Not in the template", "OWN integer"],
    ["Required by the code", "IN_CODE* URL"],
  ]);
});

test.each([
  [{ ".env.example": "K=\n", ".env": "A=1\n" }, ["empty", "missing"]],
  [{ ".env.example": "# @optional\nK=\n", ".env": "A=1\n" }, ["empty", "unset"]],
  [{ ".env.example": "# K=1\n", ".env": "A=1\n" }, ["unset", "unset"]],
  [{ ".env.example": "# @required\nK=\n", ".env": "K=\n" }, ["empty", "invalid"]],
  [{ ".env.example": "DATABASE_HOST=\n", ".env": "DATABSE_HOST=db\n" }, ["empty", "missing"]],
  [{ ...NEXT, ".env.example": "K=\n", ".env": "K=1\n", ".env.production": "" }, ["empty", "1", "unset"]],
  [{ ...NEXT, ".env": "K=1\n", ".env.local": "K=2\n" }, ["1 < .env.local", "2"]],
  [{ ...NEXT, ".env": "K=1\n", ".env.production": "K=2\n" }, ["1", "2"]],
  [{ ...NEXT, ".env": 'A=x\nK="${A}\\ny"\n' }, ["x↵y"]],
  [{ ...zod('K: z.string().default("a")'), ".env.example": "K=\n", ".env": "A=1\n" }, ["empty", "unset"]],
  [{ ...zod('K: z.enum(["a"])'), ".env": "K=b\n" }, ["invalid b"]],
  [{ ...zod("K: z.string()"), ".env": "A=1\n" }, ["missing"]],
  [{ ".env": `K=${"ab ".repeat(100)}c\n` }, [`${"ab ".repeat(66)}ab…`]],
])("cells of %j", (files, expected) => expect(cellsOf(files)).toEqual(expected));

test.each([
  [
    ["PASSWORD=fakeword", "PASSWORD=other", 'PASSWORD="fakeword"'],
    ["[A]", "[B]", "[A]"],
  ],
  [
    ["PASSWORD=fakeword", "PASSWORD=", "A=1"],
    ["[A]", "empty", "unset"],
  ],
  [
    ["K=plain", `K=${FAKE.random}`, "K=plain"],
    ["[A]", "[B]", "[A]"],
  ],
  [
    ["K=plain", "K=plain", "# @sensitive\nK="],
    ["[A]", "[A]", "empty"],
  ],
  [
    ["K=db://u:fakeword@a/x", "K=db://u:fakeword@b/y", "K=db://u:fakeother@a/x"],
    ["db://u:••••••@a/x [A]", "db://u:••••••@b/y [A]", "db://u:••••••@a/x [B]"],
  ],
])("masks %j", ([a, b, c], expected) => {
  expect(cellsOf({ "a.env": a, "b.env": b, "c.env": c })).toEqual(expected);
});

test.each([
  [{ ".env.example": "K=\n", ".env": "K=1\n", ".env.production": "K=1\n" }, []],
  [{ ".env.example": "K=your-name-here\n", ".env": "K=1\n" }, []],
  [{ ".env.example": "K=2\n", ".env": "K=1\n" }, ["differs"]],
  [{ ...NEXT, ".env": "K=1\n", ".env.production": "" }, []],
  [{ ...NEXT, ".env": "", ".env.production": "K=1\n" }, ["differs"]],
  [{ "a.env": "TOKEN=fakeword\n", "b.env": "TOKEN=fakeother\n" }, ["differs"]],
  [{ ".env.example": "K=\n", ".env": "" }, ["hasProblem"]],
])("flags of %j", (files, expected) => {
  const [row] = rowsOf(tableOf(files));
  expect(["differs", "hasProblem"].filter((flag) => row[flag])).toEqual(expected);
});

test.each([
  [
    { ...NEXT, ".env": "K=1\n", ".env.local": "K=2\n", ".env.production.local": "K=3\n" },
    ["2 from .env.local", "3 from .env.production.local", "1 from .env"],
  ],
  [{ ...NEXT, ".env": "A=1\nK=${A}x\n", ".env.production": "A=2\n" }, ["1x from .env", "2x from .env", "1x from .env"]],
  [{ ...NEXT, ".env.example": "K=\n", ".env.production": "K=1\n" }, ["missing", "1 from .env.production", "missing"]],
  [{ ...NEXT, ".env": "K=plain\n", "other.env": `K=${FAKE.random}\n` }, Array(3).fill("[A] from .env")],
  [{ ...VITE, ".env": "K=1\n" }, ["unset", "unset"]],
])("modes of %j", (files, expected) => expect(cellsOf(files, "modes")).toEqual(expected));

describe("the table agrees with the list of problems", () => {
  test.each([
    [{ ".env": "K=changeme\n" }, "placeholder-value"],
    [{ ".env": "K=1\nK=1\n" }, "duplicate-key"],
    [{ ".env": "K=1\n", ".env.example": "# A=\n" }, undefined],
    [{ ".env.example": `K=${FAKE.github}\n` }, "secret-in-template"],
    [{ ".env": "K=changeme\n", "envsight.json": '{"rules":{"placeholder-value":"off"}}' }, undefined],
    [{ ".env": "# @deprecated\nK=1\n" }, undefined],
  ])("the row of %j", (files, finding) => {
    for (const view of ".env" in files ? ["files", "modes"] : ["files"]) {
      const table = tableOf({ ...NEXT, ...files }, view);
      const row = rowsOf(table).find(({ key }) => key === "K");
      expect([row.hasProblem, row.cells.at(-1).finding, table.otherProblems]).toEqual([
        finding && true,
        finding,
        undefined,
      ]);
    }
  });

  test.each([
    [{ ".env": "K=1\nnot a setting\n" }, "files", [".env:1"]],
    [{ ".env": Buffer.from("\ufeffK=1\n", "utf16le") }, "files", [".env:0"]],
    [{ ...NEXT, ".env": "K=1\n", ".env.example": `K=${FAKE.github}\n` }, "modes", [".env.example:0"]],
    [{ ".env": "", ".env.example": "K=\n# @required\nB=\n" }, "files", []],
  ])("what no row of %j shows is listed apart", (files, view, expected) => {
    const table = tableOf(files, view);
    expect((table.otherProblems ?? []).map(({ file, line }) => `${table.files[file].name}:${line}`)).toEqual(expected);
  });
});

test("a mode that has no file offers to create its own", () => {
  const { files, ...table } = tableOf({ ...NEXT, ".env.example": "K=\n", ".env.production": "K=1\n" }, "modes");
  expect(rowsOf(table)[0].cells.map(({ addTo }) => files[addTo])).toMatchObject([
    { name: ".env.development", isAbsent: true },
    undefined,
    { name: ".env.test", isAbsent: true },
  ]);
});

test("masking all values covers the table", () => {
  const project = projectOf({ "a.env": "K=1\n", "b.env": "K=2\n", "c.env": "K=1\n" });
  project.setMasking("all");
  const source = (path: string) => ({ file: Analysis.of(project, path), findings: [] });
  const [{ cells }] = rowsOf(compareFolder(project, ROOT, { view: "files", source, display: maskedAndShort }));
  expect(cells.map(({ value, mask }) => value ?? mask)).toEqual(["A", "B", "A"]);
});

describe("adding a key", () => {
  test.each([
    ["A=1\n", "# Where.\nK=north\n", "A=1\n\n# Where.\nK=north‸\n"],
    ["A=1\r\nB=2", 'K="a b" # Why.\n', 'A=1\r\nB=2\r\nK="a b‸" # Why.\r\n'],
    ["", "K=your-name-here\n", "K=‸\n"],
    ["A=1\n", "A=\n", "A=1\nK=‸\n"],
  ])("to %j from %j", (text, template, expected) => {
    const { edit, position } = addMissingKey(open(text, { files: { ".env.example": template } }), "K");
    const after = withTextEdits(text, Object.values(edit.changes)[0]);
    expect(withTextEdits(after, [{ range: { start: position, end: position }, newText: "‸" }])).toBe(expected);
  });

  const EMPTIES = "would replace that with an empty value.";
  test.each([
    [
      ".env.production",
      { ...NEXT, ".env": "K=1\n" },
      `K gets its value from .env. A new line in .env.production ${EMPTIES}`,
    ],
    [".env.local", { ...NEXT, ".env.production": "K=1\n" }, "from .env.production"],
    [".env.production", { ".env": "K=1\n" }, EMPTIES],
    [".env.local", { ...NEXT, ".env": "K=1\n", ".env.example": "K=2\n" }, "with the template's value"],
    [".env", zod('K: z.string().default("a")'), "It has a default in env.ts"],
    [".env.local", { ...NEXT, ".env": "K=1\n", ".env.example": "K=1\n" }, undefined],
    [".env.production", { ...NEXT, ".env": "K=\n" }, undefined],
    [".env.production", { ...NEXT, ".env.development": "K=1\n" }, undefined],
    [".env", { ...NEXT, ".env.local": "K=1\n" }, undefined],
    [".env.example", { ...NEXT, ".env": "K=1\n" }, undefined],
  ])("to %s warns only if a working value would go, case %#", (name, files, words) => {
    expect(addMissingKey(open("A=1\n", { name, files }), "K").warning).toEqual(words && expect.stringContaining(words));
  });

  test.each([
    ["K=1\n", "K", ".env has K already."],
    ["", "K=1\nB", "That is not the name of a key."],
    ["A=1\\", "K", "would then be misread"],
  ])("is refused for %j and %j", (text, key, message) => {
    expect(() => addMissingKey(open(text, { loader: "bash" }), key)).toThrow(message);
  });
});

test("lists the folders that have env files", () => {
  const project = projectOf({ ".env": "", "apps/web/.env.example": "", "node_modules/a/.env": "", "src/a.js": "" });
  expect(comparableFolders(project)).toEqual([
    { uri: "file:///project", name: "project", files: [".env"] },
    { uri: "file:///project/apps/web", name: "project/apps/web", files: [".env.example"] },
  ]);
});
