import { expect, test, vi } from "vitest";
import { presentRename, rename } from "../../server/src/features/rename";
import { whenDone } from "../../server/src/query";
import { npm, openAt, ROOT, withTextEdits } from "../support/project";

const nameOf = (uri: string) => uri.replace(`file://${ROOT}/`, "");

function renamed(files, name = ".env", canConfirm = false) {
  const [file, position] = openAt(`‸${files[name]}`, { name, files });
  return presentRename(file, rename(file, position, "NEW"), canConfirm);
}

const MONOREPO = {
  ".git/HEAD": "",
  "web/package.json": npm("next", "mail"),
  "web/.env": "OLD=1\n",
  "jobs/package.json": npm("dotenv", "mail"),
  "jobs/.env": "OLD=2\n",
  "jobs/.env.example": "OLD=\n",
  "jobs/a.js": "process.env.OLD",
  "mail/package.json": '{"name":"mail"}',
  "mail/a.js": "process.env.OLD",
  "other/package.json": npm("next"),
  "other/.env": "OLD=3\n",
  "other/a.js": "process.env.OLD",
};

test("a read that two programs share takes both along", () => {
  expect(Object.keys(renamed(MONOREPO, "web/.env").edit.changes).map(nameOf).sort()).toEqual([
    "jobs/.env",
    "jobs/.env.example",
    "jobs/a.js",
    "mail/a.js",
    "web/.env",
  ]);
});

test.each([
  [{ "jobs/.env": "OLD=2\nNEW=1\n" }, "has a key NEW already"],
  [{ "jobs/b.js": "process.env.NEW" }, "b.js reads NEW already"],
])("a clash in the other program is refused: %j", (more, message) => {
  expect(() => renamed({ ...MONOREPO, ...more }, "web/.env")).toThrow(message);
});

test.each([
  ["cannot be edited", [undefined]],
  ["needs edits that overlap", [[{ start: 2, end: 5, text: "A" }], [{ start: 3, end: 4, text: "B" }]]],
])("a place that %s is named", (_name, editsByRead) => {
  const [file, position] = openAt("‸OLD=1\n", { files: { "src/a.js": "\n\nOLD" } });
  const reads = editsByRead.map((edits) => ({
    key: "OLD",
    path: `${ROOT}/src/a.js`,
    role: "declare",
    via: "declaration",
    start: 2,
    end: 5,
    rename: () => edits,
  }));
  vi.spyOn(file.project.codeOf(file.path), "readsOf").mockImplementation(
    (key) => new Map(key === "OLD" ? [[`${ROOT}/src/a.js`, reads]] : []),
  );
  expect(() => rename(file, position, "NEW")).toThrow("src/a.js:3 ");
});

test("other mentions are edits to confirm, or else a message", () => {
  const files = {
    ".env": "OLD=1\n# Set OLD first.\n",
    "a.js": "process.env.OLD; // OLD, not OLDER",
    "README.md": "`OLD`",
  };
  const { edit, message } = renamed(files, ".env", true);
  const after = (isKept) =>
    edit.documentChanges.map(({ textDocument, edits }) =>
      withTextEdits(files[nameOf(textDocument.uri)], edits.filter(isKept)),
    );
  expect(after(() => true)).toEqual(["NEW=1\n# Set NEW first.\n", "process.env.NEW; // NEW, not OLDER", "`NEW`"]);
  expect(after(({ annotationId }) => !edit.changeAnnotations[annotationId]?.needsConfirmation)).toEqual([
    "NEW=1\n# Set OLD first.\n",
    "process.env.NEW; // OLD, not OLDER",
    "`OLD`",
  ]);
  expect(message).toBe("");
  expect(renamed(files).message).toContain("OLD also appears in .env, a.js and README.md");
});

test("a key that an image gets through another env file is not renamed", () => {
  const files = {
    ".env": "POSTGRES_USER=a\n",
    "docker.env": "POSTGRES_USER=b\n",
    "a.js": "process.env.POSTGRES_USER",
    "compose.yaml": "services:\n  a: {build: ., env_file: docker.env}\n  b: {image: postgres, env_file: docker.env}\n",
  };
  expect(() => renamed(files)).toThrow("may be read by the image postgres in compose.yaml");
});

test.each([
  ["NEXTAUTH_SECRET", { "package.json": npm("next", "next-auth") }, "next-auth"],
  ["SECRET_KEY_BASE", { Gemfile: 'gem "rails"\n' }, "rails"],
  ["DJANGO_SETTINGS_MODULE", { "requirements.txt": "Django\n" }, "django"],
])("%s is not renamed where a library reads it", (key, files, library) => {
  const env = { ".env": `${key}=fake\n` };
  expect(() => renamed({ ...env, ...files })).toThrow(`${library} looks for ${key} by itself`);
  expect(Object.keys(renamed(env).edit.changes).map(nameOf)).toEqual([".env"]);
});

test("without its parser, a rename is refused", async () => {
  const [file, position] = openAt("‸OLD=1\n", { files: { "a.js": "const { OLD } = process.env;" } });
  vi.spyOn(file.project.host, "parser", "get").mockReturnValue({ load: async () => {}, has: () => false });
  await expect(whenDone(() => rename(file, position, "NEW"))).rejects.toThrow("failed to load");
});
