import { expect, test } from "vitest";
import { ADD_KEY_REQUEST, COMPARABLE_FOLDERS_REQUEST, COMPARISON_REQUEST } from "../../server/src/comparison-protocol";
import { withTextEdits } from "../support/project";
import { at, start } from "../support/server";

const FILES = { "web/.env.example": "A=\nB=2\n", "web/.env": "A=1\n" };

test("the table follows unsaved edits, and a missing key can be added", async () => {
  const { client, uriOf, open, change } = await start(FILES);
  const [folder] = await client.request(COMPARABLE_FOLDERS_REQUEST, {});
  const cells = async (uri: string) =>
    (await client.request(COMPARISON_REQUEST, { uri, view: "files" })).sections[0].rows.map((row) => row.cells[1]);
  expect(await cells(folder.uri)).toEqual([
    { state: "set", value: "1", file: 1, line: 0 },
    { state: "missing", addTo: 1, note: ".env.example has this key." },
  ]);

  const uri = uriOf("web/.env");
  open("web/.env", "\nA=5");
  const { edit, position } = await client.request(ADD_KEY_REQUEST, { uri, key: "B" });
  const text = withTextEdits("\nA=5", Object.values(edit.changes)[0]);
  expect([text, position]).toEqual(["\nA=5\nB=2\n", at(2, 3)]);
  change("web/.env", { text });
  expect(await cells(uri)).toEqual([
    { state: "set", value: "5", file: 1, line: 1 },
    { state: "set", value: "2", file: 1, line: 2 },
  ]);
});

test("a key can be added to a file that is still to be made", async () => {
  const { client, uriOf } = await start(FILES);
  const uri = uriOf("web/.env.test");
  const { edit, position } = await client.request(ADD_KEY_REQUEST, { uri, key: "B", mayCreate: true });
  expect(edit.documentChanges).toMatchObject([{ kind: "create", uri }, { edits: [{ newText: "B=2\n" }] }]);
  expect(position).toEqual(at(0, 3));
});

test.each([
  [COMPARISON_REQUEST, "untitled:Untitled-1", "Save the file first."],
  [ADD_KEY_REQUEST, "web/.env.gone", ".env.gone cannot be read, so nothing was added."],
])("%s refuses %s", async (method, name, message) => {
  const { client, uriOf } = await start(FILES);
  await expect(client.request(method, { uri: uriOf(name), view: "files", key: "B" })).rejects.toThrow(message);
});

test("a closed file's cell follows an edit to its template", async () => {
  const { client, uriOf, open, change } = await start({ ".env.example": "A=\n", ".env": "A=x\n" });
  const state = async () =>
    (await client.request(COMPARISON_REQUEST, { uri: uriOf(".env"), view: "files" })).sections[0].rows[0].cells[1]
      .state;
  open(".env.example");
  expect([await state(), await state()]).toEqual(["set", "set"]);
  change(".env.example", { text: "# @type=port\nA=\n" });
  expect(await state()).toBe("invalid");
});
