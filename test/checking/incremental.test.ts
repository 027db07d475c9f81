import fc from "fast-check";
import { expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { Checker } from "../../server/src/checking/checker";
import { LOADERS } from "../../server/src/loaders";
import { findingsOf, npm, open, rethrow } from "../support/project";
import { editSeed, editWithin, everydayFile, runs } from "../support/random";

const pick = fc.constantFrom;
const ids = LOADERS.map(({ id }) => id);
const firstWins = LOADERS.filter(({ duplicates }) => duplicates === "first-wins").map(({ id }) => id);
const loaders = fc.oneof(pick([]), fc.subarray(ids, { maxLength: 2 }), fc.subarray(firstWins, { maxLength: 1 }));

// Long enough to have near misses, and some are one edit from two others.
const name = pick("SHOP_HOST", "SHOP_HOST", "SHOP_HOSTS", "SHOP_HOT", "shop_host", "SHOP_H'OST", "VITE_SHOP", "AA");
const value = fc.oneof(
  pick("", "a", "80", "80;", "a#b", '"open', "QUJD".repeat(16), `${"QUJD".repeat(16)}\nQg==`),
  name.map((each) => `\${${each}}`),
  name.map((each) => `x$${each}`),
);
const relatedKeys = fc
  .array(fc.tuple(name, value), { minLength: 2, maxLength: 5 })
  .map((settings) => settings.map(([key, text]) => `${key}=${text}\n`).join(""));
const twoFiles = fc.tuple(everydayFile, everydayFile).map((parts) => parts.join("\n"));

const template = { ".env.example": "# @required\nAA=\nCC=1\n# @required\nSHOP_HOST=\nSHOP_PORT=1\n" };
const layer = { ".env": "NOPE=outer\nBB=outer\nSHOP_HOSTS=outer\n" };
const compose = "services:\n  db:\n    image: x:${SHOP_HOST}-${AA}\n";
const PROJECTS = {
  "a file alone": { name: ".env", files: {} },
  "a template and a layer": { name: ".env.local", files: { ...template, ...layer } },
  "a template itself": { name: ".env.example", files: layer },
  "Vite's layers": { name: ".env.local", files: { ...layer, "package.json": npm("vite") } },
  "Next's lowest layer": { name: ".env", files: { ".env.local": layer[".env"], "package.json": npm("next") } },
  "the keys that Compose names": { name: ".env", files: { ...template, "compose.yaml": compose } },
};

const typed = fc.record({
  at: fc.nat(),
  removed: fc.nat(2),
  text: pick("", "A", "B", "\n", "${BB}", "\nCC=${AA}", "# @type=port\n", "# @sensitive\n", "# @required\n"),
});
const inKey = fc.record({
  statement: fc.nat(),
  column: fc.nat(10),
  removed: pick(0, 0, 1),
  text: pick("", "'", "#", " ", "S", "T", "s", "-", "="),
});

function editOf({ source }, seed) {
  if (!("statement" in seed)) return editWithin(source.length, seed);
  const at = source.startOf(seed.statement % Math.max(1, source.items.length)) + seed.column;
  return editWithin(source.length, { ...seed, at });
}

const summary = (findings) =>
  findings.map(({ rule, index, problem: { span, detail }, severity, message }) =>
    [rule.name, index, span.start, span.end, severity, message, detail].join(" "),
  );

test.each(Object.entries(PROJECTS))("findings after an edit equal those of a fresh check: %s", (_title, project) => {
  const edits = fc.array(fc.oneof(editSeed, typed, { weight: 3, arbitrary: inKey }), { maxLength: 10 });
  const property = fc.property(fc.oneof(twoFiles, relatedKeys), loaders, edits, (start, chosen, seeds) => {
    const options = { ...project, loader: chosen.join() };
    let file = open(start, options);
    const checker = new Checker(rethrow);
    checker.check(file);
    for (const seed of seeds) {
      file = new Analysis(file.project, file.context, file.document.typed(editOf(file.document, seed)));
      const { text } = file.document;
      if (!text.isWellFormed() || text.startsWith("\ufeff")) return;
      expect(summary(checker.check(file)), JSON.stringify(text)).toEqual(summary(findingsOf(open(text, options))));
    }
  });
  fc.assert(property, runs(150));
});

test("a mark on a distant commented-out twin takes a secret's text out of a message at once", () => {
  const text = "# @type=enum(alpha, beta)\nMOTTO=other\nOTHER=1\nMORE=1\n\n# MOTTO=\nLAST=1\n";
  const before = open(text, { loader: "dotenv-expand" });
  const checker = new Checker(rethrow);
  expect(summary(checker.check(before)).join()).toContain("alpha");
  const at = text.indexOf("# MOTTO");
  const document = before.document.typed({ start: at, end: at, text: "# @sensitive\n" });
  const findings = summary(checker.check(new Analysis(before.project, before.context, document)));
  expect(findings.join()).not.toContain("alpha");
  expect(findings).toEqual(summary(findingsOf(open(document.text, { loader: "dotenv-expand" }))));
});
