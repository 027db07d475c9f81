import { describe, expect, test } from "vitest";
import { fixesFor } from "../../server/src/checking/fixes";
import { addMissingKey } from "../../server/src/features/comparison/add-key";
import { syncOf } from "../../server/src/operations/sync";
import { createEnvFile, updateTemplate } from "../../server/src/features/templates";
import { decode, textOf } from "../../server/src/workspace/encoding";
import { check, FAKE, findingsOf, messages, npm, open } from "../support/project";

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
const windows1252 = (text: string) => Buffer.from(text, "latin1");
/** What PowerShell's `>>` leaves. */
const appended = (text: string, added: string) => Buffer.concat([Buffer.from(text), Buffer.from(added, "utf16le")]);
const BINARY = windows1252("\0GITCRYPT\0\x01\x02\x93\x07\xff\n=\x03");

describe("a project's files in UTF-16", () => {
  const loadersOf = (files) => open("A=1\n", { files }).loaders.map(({ version }) => version);

  test.each([
    ["package.json", npm("next"), {}],
    ["requirements.txt", "Flask==3.0.0\r\npython-dotenv==1.0.1\r\n", {}],
    ["compose.yaml", "services:\r\n  app:\r\n    image: x\r\n    env_file: .env\r\n", {}],
    ["start.sh", "docker run --env-file .env app\n", {}],
    ["envsight.json", '{"loaders":{".env":["go"]}}', {}],
    [
      "package-lock.json",
      '{"packages":{"node_modules/dotenv":{"version":"10.0.0"}}}',
      { "package.json": npm("dotenv") },
    ],
  ])("%s names the same readers", (name, text, others) => {
    const expected = loadersOf({ ...others, [name]: text });
    expect(expected).not.toEqual(loadersOf(others));
    for (const bytes of [utf16(text), utf16(text).swap16(), utf16(text).subarray(2)])
      expect(loadersOf({ ...others, [name]: bytes })).toEqual(expected);
  });

  test("an appended requirement counts", () => {
    expect(loadersOf({ "requirements.txt": appended("requests==2\r\n", "python-dotenv==1.0.1\r\n") })).toEqual(
      loadersOf({ "requirements.txt": "python-dotenv==1.0.1\n" }),
    );
  });

  test.each([
    [".env\n", false],
    [utf16(".env\r\n"), true],
    [appended("dist\r\n", ".env\r\n"), true],
    [appended(".env\r\n", "dist\r\n"), false],
  ])("git reads only the UTF-8 of a .gitignore, case %#", (ignored, isExposed) => {
    const found = check(`TOKEN=${FAKE.github}\n`, { files: { ".git/HEAD": "", ".gitignore": ignored } });
    expect(found.some((each) => each.includes("unignored-secrets"))).toBe(isExposed);
  });

  test.each([BINARY, windows1252("\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), windows1252("text\0more\n")])(
    "binary file %# has no text",
    (bytes) => expect(textOf(bytes)).toBeUndefined(),
  );
});

describe("lines that PowerShell has appended", () => {
  test.each([
    ["a short file", appended("A=1\r\n", "PORT=3000\r\nCITY=Zürich\r\n"), 1],
    ["a long file", appended("# note\n".repeat(900), "PORT=3000\r\n"), 900],
    ["a file with no last line end", appended("A=1\nB=2", "PORT=3000\r\n"), 1],
    ["a BOM of their own", appended("A=1\n", "\ufeffPORT=3000\r\n"), 1],
    ["UTF-8 after them", Buffer.concat([appended("A=1\n", "PORT=3000\r\n"), Buffer.from("\nB=2\n")]), 1],
  ])("give one finding, on the first of them: %s", (_, bytes, line) => {
    expect(decode(bytes).encoding).toBe("partly UTF-16");
    const file = open(bytes, { loader: "dotenv" });
    expect(findingsOf(file).map(({ index, message }) => [file.line(index).number - 1, message])).toEqual([
      [line, expect.stringContaining("in UTF-16, as PowerShell's `>>` does: dotenv misses the keys")],
    ]);
  });

  test("the other lines are still checked", () => {
    expect(messages(appended("A=ab#c\n", "B=2\r\n"), { loader: "dotenv" })).toHaveLength(2);
  });
});

describe("text that could not be decoded is never written", () => {
  const LOST = "is not UTF-8, so some of its characters would be lost";
  const fixTexts = (file) =>
    findingsOf(file).flatMap((finding) =>
      fixesFor(file, finding).map((fix) => fix.append?.path ?? fix.edits.map(({ text }) => text).join("")),
    );

  test.each(["CITY=Zürich\n", "# Où\nCITY=Bern\n", "# @required\nCITY=Bern # où\n"])("from the template %j", (text) => {
    const template = windows1252(`A=\nPORT=80\n${text}`);
    const file = open("A=1\n", { files: { ".env.example": template } });
    expect(() => syncOf(file)).toThrow(`.env.example ${LOST}`);
    expect(() => addMissingKey(file, "CITY")).toThrow(`.env.example ${LOST}`);
    expect(() => createEnvFile(open(template, { name: ".env.example" }))).toThrow(`.env.example ${LOST}`);
    expect(fixTexts(file)).toEqual(["PORT=80\n"]);
  });

  test.each([windows1252("A=é\nCITY=Bern\n"), utf16("A=é\nCITY=Bern\n")])(
    "what was decoded is copied, case %#",
    (bytes) => {
      expect(syncOf(open("A=1\n", { files: { ".env.example": bytes } })).addition.edits[0].text).toBe("CITY=Bern\n");
    },
  );

  test("from an env file to its template", () => {
    const env = windows1252("# @type=enum(Bern, Zürich)\nCITY=Bern\n");
    expect(() => updateTemplate(open(env))).toThrow(`.env ${LOST}`);
    expect(() => syncOf(open("", { name: ".env.example", files: { ".env": env } }))).toThrow(`.env ${LOST}`);
  });

  test("over the file that gets the keys", () => {
    const file = open("A=1\nPORT=80\n", { files: { ".env.example": windows1252("# Où\nA=\n") } });
    expect(() => updateTemplate(file)).toThrow(`.env.example ${LOST}`);
    expect(fixTexts(file)).not.toContain("/project/.env.example");
    const target = open(windows1252("A=é\n"), { files: { ".env.example": "A=\nB=\n" } });
    expect(() => addMissingKey(target, "B")).toThrow(`.env ${LOST}`);
  });
});

test.each([
  [BINARY, "it is binary"],
  [{ reason: "permission denied" }, "permission denied"],
])("a file that cannot be read is not taken for absent or empty, case %#", (content, reason) => {
  const file = open("A=1\n", { files: { ".env.sample": content } });
  for (const command of [syncOf, updateTemplate])
    expect(() => command(file)).toThrow(`.env.sample cannot be read: ${reason}.`);
  const template = open("A=\n", { name: ".env.example", files: { ".env": content } });
  for (const command of [syncOf, updateTemplate])
    expect(() => command(template)).toThrow(`.env cannot be read: ${reason}.`);
});
