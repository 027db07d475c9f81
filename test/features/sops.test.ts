import { expect, test } from "vitest";
import { codeActions } from "../../server/src/features/code-actions";
import { addMissingKey } from "../../server/src/features/comparison/add-key";
import { format } from "../../server/src/features/formatting";
import { chooseLoaders } from "../../server/src/features/loader-choice";
import { rename } from "../../server/src/features/rename";
import { findingsOf, open, rethrow } from "../support/project";
import { sealed, sopsFile } from "../support/sops";

const START = { line: 0, character: 0 };
const SETTINGS = `WORKERS=${sealed}\nWORKERS=${sealed}\n\n\nALPHA=${sealed}\n`;
const files = { ".env.example": "WORKERS=\nALPHA=\nQUEUE=\n" };

function editsOffered(text) {
  const file = open(text, { files, loader: "dotenv" });
  const range = { start: START, end: { line: 9, character: 0 } };
  const options = { docs: () => undefined, reportError: rethrow };
  return [...codeActions(file, findingsOf(file), range, { diagnostics: [] }, options), ...format(file)];
}

test("no action and no formatting is offered that edits a SOPS file", () => {
  expect(editsOffered(SETTINGS)).not.toEqual([]);
  expect(editsOffered(sopsFile(SETTINGS))).toEqual([]);
});

test.each([
  ["a rename in it", ".env", (file) => rename(file, START, "THREADS")],
  ["a rename in its template", ".env.example", (file) => rename(file, START, "THREADS")],
  ["a key from the table", ".env", (file) => addMissingKey(file, "QUEUE")],
  ["a choice of loader", ".env", (file) => chooseLoaders(file, ["dotenv"])],
])("a SOPS file refuses %s", (_what, name, edit) => {
  const all = { ...files, ".env": sopsFile(SETTINGS) };
  expect(() => edit(open(all[name], { name, files: all }))).toThrow("SOPS could not decrypt .env");
});
