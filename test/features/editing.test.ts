import { describe, expect, test } from "vitest";
import { codeActions } from "../../server/src/features/code-actions";
import { format } from "../../server/src/features/formatting";
import { lineBreakRewrite } from "../../server/src/features/line-break-rewrite";
import { chooseLoaders } from "../../server/src/features/loader-choice";
import { sortKeys } from "../../server/src/features/sorting";
import { createEnvFile, updateTemplate } from "../../server/src/features/templates";
import { applyEdits } from "../../server/src/syntax/edits";
import { check, FAKE, findingsOf, open, openAt, rethrow, withTextEdits } from "../support/project";

const editsOf = (edit) => edit.documentChanges?.[1].edits ?? Object.values(edit.changes)[0];

function actionsAt(marked: string, options?) {
  const [file, position] = openAt(marked, options);
  const context = { diagnostics: [], only: ["quickfix"] };
  return codeActions(file, findingsOf(file), { start: position, end: position }, context, {
    docs: () => "",
    reportError: rethrow,
  });
}

describe("quick fixes", () => {
  test.each(["‸A=1\nA=2\nA=3\n", "A=1\n‸A=2\nA=3\n", "A=1\nA=2\nA=‸3\n"])(
    "the duplicate fix works from %j",
    (marked) => {
      const preferred = actionsAt(marked).filter(({ isPreferred }) => isPreferred);
      expect(preferred.map(({ edit }) => withTextEdits("A=1\nA=2\nA=3\n", editsOf(edit)))).toEqual(["A=3\n"]);
    },
  );

  test.each([/^Ignore/, /^Disable/])("%s silences the finding", (title) => {
    const { edit } = actionsAt("B=1\n‸A=a#b\n").find((action) => title.test(action.title));
    expect(check(withTextEdits("B=1\nA=a#b\n", editsOf(edit)))).toEqual([]);
  });

  test("a new key goes into the template without its value", () => {
    const [{ edit }] = actionsAt("A=1\n‸B=fake\n", { files: { ".env.example": "A=" } });
    expect([Object.keys(edit.changes), withTextEdits("A=", editsOf(edit))]).toEqual([
      ["file:///project/.env.example"],
      "A=\nB=\n",
    ]);
  });

  test.each([
    [{ ".gitignore": "dist\r\n" }, "dist\r\n", "dist\r\napp/.env\r\n"],
    [{}, "", "app/.env\n"],
  ])("an exposed file goes into .gitignore (%#)", (files, before, after) => {
    const [{ edit }] = actionsAt(`‸A=${FAKE.github}\n`, { name: "app/.env", files: { ".git/HEAD": "", ...files } });
    expect(withTextEdits(before, editsOf(edit))).toBe(after);
  });
});

describe("formatting", () => {
  test.each([
    ['  A = 1  \n\n \n\n\t# note \nB= "x " \nC= # c', "dotenv", 'A=1\n\n# note\nB="x "\nC= # c\n'],
    ['A="one  \r\n\r\n\r\n  two"\r\nB=1', "dotenv", 'A="one  \r\n\r\n\r\n  two"\r\nB=1\r\n'],
    ['  not a line \n A = "x \n B = 1\n', "dotenv", '  not a line \n A = "x \nB=1\n'],
    ["  A=1 \n", "docker", "A=1 \n"],
    ["A = 1\n  B=2 \n", "bash", "A = 1\nB=2\n"],
    ["A= \nB=1\n", "node", "A= \nB=1\n"],
  ])("%j for %s", (text, loader, expected) => expect(applyEdits(text, format(open(text, { loader })))).toBe(expected));

  test("a range gets small edits on its own lines", () => {
    expect(format(open(" A=1\n B=2\n C=3\n"), { start: 6, end: 8 })).toEqual([{ start: 5, end: 6, text: "" }]);
  });
});

test.each([
  ["# about b\nB=1\n# about a\nA=2", "# about a\nA=2\n# about b\nB=1"],
  ["# --- One ---\nD=1\nC=2\n# --- Two ---\nB=1\nA=2\n", "# --- One ---\nC=2\nD=1\n# --- Two ---\nA=2\nB=1\n"],
  ["# Database\nD=1\nC=2\n\n# Mail\nB=1\nA=2\n", "# Database\nC=2\nD=1\n\n# Mail\nA=2\nB=1\n"],
  ["# on b\nB=1\n\n# on a\nA=2\n", "# on a\nA=2\n\n# on b\nB=1\n"],
  ["# envsight: loader=python\nZ=1\nB=2\nA=${Z}\n", "# envsight: loader=python\nZ=1\nA=${Z}\nB=2\n"],
])("sorting %j", (text, expected) => expect(applyEdits(text, sortKeys(open(text)))).toBe(expected));

test.each([
  ['A="x\ny"\n', "dotenv", 'A="x\\ny"\n'],
  ['A="x\\ny"\n', "python", 'A="x\ny"\n'],
  ["A='x\ny'\n", "compose", 'A="x\\ny"\n'],
  ['A="x\ny"\n', "bash", undefined],
  ['A="x\\ny"\n', "docker", undefined],
])("the line breaks of %j are rewritten for %s as %j", (text, loader, expected) => {
  const rewrite = lineBreakRewrite(open(text, { loader }).line(0));
  expect(rewrite && applyEdits(text, rewrite.edits)).toBe(expected);
});

test.each([
  ["A=1\n", ["go", "bash"], "# envsight: loader=go,bash\nA=1\n"],
  ["# envsight: loader=go\nA=1\n", ["php"], "# envsight: loader=php\nA=1\n"],
  ["# envsight: loader=go\nA=1\n", [], "A=1\n"],
])("choosing loaders for %j", (text, ids, expected) =>
  expect(withTextEdits(text, editsOf(chooseLoaders(open(text), ids)))).toBe(expected),
);

describe("template commands", () => {
  test(".env is made from the template, unless it exists", () => {
    const { uri, edit } = createEnvFile(open("# a\nA=1\n", { name: ".env.example" }));
    expect([uri, editsOf(edit)[0].newText]).toEqual(["file:///project/.env", "# a\nA=1\n"]);
    expect(() => createEnvFile(open("A=1\n", { name: ".env.example", files: { ".env": "" } }))).toThrow(
      ".env exists already",
    );
  });

  test.each([
    [{ ".env.example": "A=1\n", ".env.production.example": "B=2\n" }, ".env"],
    [{ "app.env.example": "A=1\n" }, "app.env"],
  ])("another env file stands for the template beside it: %j", (files, created) => {
    const { uri, edit } = createEnvFile(open("A=2\n", { name: ".env.production", files }));
    expect([uri, editsOf(edit)[0].newText]).toEqual([`file:///project/${created}`, "A=1\n"]);
  });

  test("a template gets keys and harmless notes, and nothing that might be a secret", () => {
    const text = `# The port\nPORT=80\nDEBUG=true\nNAME=hunter\n# was hunter\n# @required\nPIN=1234\n# OLD=hunter\n# see ${FAKE.random}\nURL=pg://u:hunter@h # hunter\n`;
    expect(editsOf(updateTemplate(open(text)).edit)[0].newText).toBe(
      "# The port\nPORT=80\nDEBUG=true\nNAME=\n\n# @required\nPIN=\nURL=\n",
    );
  });

  test.each(['# KEY="fake\n# fake two"\nA=1\n', "# Staging: fake\nA=1\n"])(
    "the comments of %j stay out of the template",
    (text) => {
      expect(editsOf(updateTemplate(open(text)).edit)[0].newText).toBe("A=1\n");
    },
  );

  test("an existing template is only added to", () => {
    const { edit } = updateTemplate(open("A=2\nB=x\nC=x\n", { files: { ".env.sample": "A=1\n# C=3\n" } }));
    expect(withTextEdits("A=1\n# C=3\n", editsOf(edit))).toBe("A=1\n# C=3\nB=\n");
  });
});
