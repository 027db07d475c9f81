import fc from "fast-check";
import { expect, test } from "vitest";
import { fixAll, fixesFor } from "../../server/src/checking/fixes";
import { LOADERS } from "../../server/src/loaders";
import { applyEdits } from "../../server/src/syntax/edits";
import { findingsOf, fixed, open, rethrow } from "../support/project";
import { everydayFile, noise, runs, scaled } from "../support/random";

test.each([
  ["dotenv", "A=prod # only copy\nA=stage\nB=1\nB=1\n", "# A=prod # only copy\nA=stage\nB=1\n"],
  ["dotenv", "A=1 # why\nA=1\n", "# A=1 # why\nA=1\n"],
  ["dotenv", "A=1\nA=1 # why\n", "A=1 # why\n"],
  ["dotenv", 'A="1"\nA=1\n', "A=1\n"],
  ["dotenv", "A='x\\ny'\nA=\"x\\ny\"\n", "# A='x\\ny'\nA=\"x\\ny\"\n"],
  ["dotenv", "A=1\nA=2\nA=2\n", "# A=1\nA=2\n"],
  ["dotenv", 'A="x\r\ny"\r\nA=2\r\n', '# A="x\r\n# y"\r\nA=2\r\n'],
  ["dotenvy", "A=1\nA=2\nA=1\nA=1 # why", "A=1\n# A=2\n# A=1 # why"],
  ["dotenv", "// a note\n;A=1\n", "# a note\n#A=1\n"],
  ["dotenv", "A=1\n\n//8fAk3+fAk3\n", "A=1\n\n# //8fAk3+fAk3\n"],
])("under %s, fix-all makes %j into %j", (loader, text, expected) => {
  expect(fixAll(open(text, { loader }), rethrow).document.text).toBe(expected);
});

test("removal stays the first quick fix", () => {
  expect(fixed("A=1\nA=2\n").slice(0, 2)).toEqual(["A=2\n", "# A=1\nA=2\n"]);
});

/** Every run of visible text, leaving out the marks that only spell a setting or start a comment. */
function wordsIn(text: string) {
  const commentMark = /^\s*(?:\/\/+|;+)(?=\s|$|[A-Z_]\w*=|[A-Za-z]+[ \t])/gm;
  const visible = text.replace(/[\u200b\ufeff]/g, "").replace(commentMark, "");
  return visible.split(/[\s"'`#=:]+/).filter((word) => word !== "export");
}

test("a fix that runs unattended loses no text that is nowhere else in the file", () => {
  const pick = fc.constantFrom;
  const line = fc
    .tuple(
      pick("", "", "", "export ", "// ", ";", "\u00a0"),
      pick("AA=", "AA=", "BB="),
      pick("one", "two", '"one"', "'three'", '"four\nfive"', "", "${BB}", "six\u200b", '"one"seven', "eight\n//nine"),
      pick("", "", " # ten", " # eleven"),
    )
    .map((parts) => `${parts.join("")}\n`);
  const crowded = fc.array(line, { minLength: 2, maxLength: 6 }).map((lines) => lines.join(""));
  const loaders = fc.subarray(
    LOADERS.map(({ id }) => id),
    { maxLength: 2 },
  );
  let changed = 0;
  const property = fc.property(fc.oneof(crowded, everydayFile, noise), loaders, (text, ids) => {
    const file = open(text, { loader: ids.join() });
    const safe = findingsOf(file).flatMap((finding) => fixesFor(file, finding).filter((fix) => fix.isSafe));
    const results = [
      fixAll(file, rethrow).document.text,
      ...safe.map(({ edits }) => applyEdits(file.document.body, edits)),
    ];
    if (results[0] !== file.document.text) changed++;
    for (const result of results) {
      const kept = result.replace(/[\u200b\ufeff]/g, "");
      expect(wordsIn(text).filter((word) => !kept.includes(word))).toEqual([]);
    }
  });
  fc.assert(property, runs(600));
  expect(changed).toBeGreaterThan(scaled(80));
});
