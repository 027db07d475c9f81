import fc from "fast-check";
import { expect, test } from "vitest";
import { fixAll, fixesFor } from "../../server/src/checking/fixes";
import { codeActions } from "../../server/src/features/code-actions";
import { complete } from "../../server/src/features/completion";
import { format } from "../../server/src/features/formatting";
import { hover } from "../../server/src/features/hover";
import { valueHints } from "../../server/src/features/inlay-hints";
import { masksOf } from "../../server/src/features/masks";
import { links } from "../../server/src/features/navigation";
import { documentSymbols, foldingRanges } from "../../server/src/features/outline";
import { semanticTokens } from "../../server/src/features/semantic-tokens";
import { sortKeys } from "../../server/src/features/sorting";
import { LOADERS } from "../../server/src/loaders";
import { applyEdits } from "../../server/src/syntax/edits";
import { checkDeclared } from "../../server/src/values/declared-types";
import { parseDecorators } from "../../server/src/values/decorators";
import { findingsOf, open, rethrow, valuesOf } from "../support/project";
import { everydayFile, joined, noise, runs, scaled } from "../support/random";

const ids = LOADERS.map(({ id }) => id);
const someLoaders = fc.subarray(ids, { minLength: 1, maxLength: 3 });
const anyLoaders = fc.subarray(ids, { maxLength: 2 });
const anyFile = fc.oneof(
  { weight: 3, arbitrary: everydayFile },
  noise,
  everydayFile.map((text) => `\ufeff${text}`),
);
const readings = (loaders: string[], text: string) => loaders.map((id) => valuesOf(id, text));
const afterEdits = (file, edits) => (file.hasBom ? "\ufeff" : "") + applyEdits(file.document.body, edits);

test("a safe fix, and fix-all, leave every value as it was read", () => {
  let safeFixes = 0;
  const property = fc.property(anyFile, someLoaders, (text, loaders) => {
    const file = open(text, { loader: loaders.join() });
    const fixes = findingsOf(file).flatMap((finding) => fixesFor(file, finding));
    for (const { edits } of fixes.filter((fix) => fix.isSafe)) {
      safeFixes++;
      expect(readings(loaders, afterEdits(file, edits))).toEqual(readings(loaders, text));
    }
    const fixed = fixAll(file, rethrow);
    expect(readings(loaders, (file.hasBom ? "\ufeff" : "") + fixed.document.text)).toEqual(readings(loaders, text));
    expect(fixAll(fixed, rethrow)).toBe(fixed);
  });
  fc.assert(property, runs(1500));
  expect(safeFixes).toBeGreaterThan(scaled(100));
});

test("a fix that corrects one key leaves alone the keys that do not depend on it, and ends its finding", () => {
  let corrections = 0;
  const property = fc.property(everydayFile, someLoaders, (start, loaders) => {
    const text = `FIRST=1\n${start}\nLAST=2\n`;
    const file = open(text, { loader: loaders.join() });
    const findings = findingsOf(file);
    for (const finding of findings) {
      for (const fix of fixesFor(file, finding).filter((each) => each.corrects && !each.loaders)) {
        corrections++;
        const after = afterEdits(file, fix.edits);
        readings(loaders, text).forEach((before, at) => {
          if (before.LAST === "2") expect(readings(loaders, after)[at]).toMatchObject({ FIRST: "1", LAST: "2" });
        });
        const ofKey = (each) =>
          findingsOf(each).filter(({ rule, index }) => rule === finding.rule && each.line(index).key === fix.corrects);
        if (!file.document.keys.repeated.has(fix.corrects))
          expect(ofKey(open(after, { loader: loaders.join() }))).toEqual([]);
      }
    }
  });
  fc.assert(property, runs(700));
  expect(corrections).toBeGreaterThan(scaled(100));
});

test("a line that is misread only because of a later line gets no fix that changes nothing", () => {
  const file = open("URL='$AA\n'\nAA=''\n", { loader: "dotenvx,nuxt" });
  const findings = findingsOf(file);
  expect(findings.map(({ rule }) => rule.name)).toEqual(["dollar-expanded"]);
  expect(fixesFor(file, findings[0])).toEqual([]);
});

test("a file that its loader fails on gets an error, and one that it misreads gets a finding", () => {
  const property = fc.property(everydayFile, fc.constantFrom(...ids), (text, loader) => {
    const file = open(text, { loader });
    const findings = findingsOf(file);
    const { failures, values } = file.exactReadingBy(file.loaders[0]);
    const waitsForLineEnds = findings.some(({ rule }) => rule.name === "line-ending");
    if (failures.size > 0 && !waitsForLineEnds) expect(findings.map(({ severity }) => severity)).toContain("error");
    // Expo 54 leaves a key with an empty value unset, which is what an empty value says.
    const isDroppedOnPurpose = (key) => loader === "expo@54" && valuesOf("dotenv-expand@11", text)[key] === "";
    const lost = [...file.document.keys.last.keys()].filter(
      (key) => !values.has(key) && !/^\(.*\)$/.test(file.lineOf(key).content) && !isDroppedOnPurpose(key),
    );
    if (lost.length > 0) expect(findings.map(({ severity }) => severity).join()).toMatch(/error|warning/);
  });
  fc.assert(property, runs(3000));
});

test("formatting changes no reading, and a second run changes nothing", () => {
  const property = fc.property(anyFile, someLoaders, (text, loaders) => {
    const file = open(text, { loader: loaders.join() });
    const formatted = afterEdits(file, format(file));
    expect(readings(loaders, formatted)).toEqual(readings(loaders, text));
    expect(format(open(formatted, { loader: loaders.join() }))).toEqual([]);
  });
  fc.assert(property, runs(1500));
});

test("sorting changes no reading, and loses no line", () => {
  const lines = (text: string) => text.split(/\r\n?|\n/).sort();
  const property = fc.property(everydayFile, someLoaders, (text, loaders) => {
    const file = open(text, { loader: loaders.join() });
    const sorted = afterEdits(file, sortKeys(file));
    expect(readings(loaders, sorted)).toEqual(readings(loaders, text));
    expect(lines(sorted)).toEqual(lines(text));
  });
  fc.assert(property, runs(700));
});

function everythingShownAbout(file) {
  const findings = findingsOf(file);
  const whole = file.document.rangeOf({ start: 0, end: file.document.source.length });
  const positions = file.document.source.items.flatMap((statement, index) =>
    [statement.start, statement.end].map((at) => file.document.positionAt(file.document.source.startOf(index) + at)),
  );
  const actions = codeActions(file, findings, whole, { diagnostics: [] }, { docs: () => "", reportError: rethrow });
  return JSON.stringify([
    findings.map(({ message, problem }) => [message, problem.related]),
    actions.map(({ title }) => title),
    positions.map((position) => [hover(file, position), complete(file, position)]),
    [valueHints(file, whole), documentSymbols(file), links(file), foldingRanges(file), masksOf(file, "secrets")],
  ]);
}

test("nothing that is shown contains any part of a secret", () => {
  const piece = fc.constantFrom(
    "#",
    "$",
    "${",
    "}",
    " ",
    " #",
    "'",
    '"',
    "\\",
    "\\n",
    "&",
    ";",
    "@",
    "/",
    ":",
    "=",
    "$$",
    "`",
    "(",
    "",
  );
  const secret = fc
    .tuple(piece, piece, piece, fc.constantFrom("Zqzq", "ZQZQ"))
    .map(([a, b, c, word]) =>
      `${word}${a}${word}${b.replace(" #", "")}${c.replace("#", "")}${word}`.replace(/[ ]#.*|# .*/, ""),
    );
  const place = fc.constantFrom(
    "DB_PASSWORD=§",
    'DB_PASSWORD="§"',
    "API_TOKEN='§'",
    "EMPTY= \nDB_PASSWORD=§",
    "# DB_PASSWORD=§",
    "DB_PASSWORD: §",
    "set DB_PASSWORD=§",
  );
  const property = fc.property(secret, place, anyLoaders, (value, template, loaders) => {
    const text = `${template.replace("§", () => value)}\nDSN_COPY=x\${DB_PASSWORD}\nCOPY=\${DSN_COPY}\${API_TOKEN}\nNEXT=$\n`;
    expect(everythingShownAbout(open(text, { loader: loaders.join() }))).not.toMatch(/zqzq/i);
  });
  fc.assert(property, runs(500));
});

test("no feature throws on noise, and semantic tokens never overlap", () => {
  const property = fc.property(anyFile, anyLoaders, (text, loaders) => {
    const file = open(text, { loader: loaders.join() });
    everythingShownAbout(file);
    const { data } = semanticTokens(file);
    for (let at = 5; at < data.length; at += 5)
      expect(data[at] > 0 || (data[at] === 0 && data[at + 1] >= data[at - 3])).toBe(true);
  });
  fc.assert(property, runs(400));
});

test("the decorator reader gives spans inside its text, whatever the text", () => {
  const tokens = [
    "@type=",
    "@required",
    " @",
    "enum",
    "port",
    "string",
    "url",
    "(",
    ")",
    "[",
    "]",
    "{",
    ",",
    "=",
    "min=",
    "matches=",
    "/",
    '"',
    "'",
    "\\",
    " ",
    "#",
    "1",
    "a",
    "$",
  ];
  const property = fc.property(joined(tokens, 20), (text) => {
    for (const { name, start, end, value } of parseDecorators(text, 0, text.length)) {
      expect(text.slice(start, end)).toBe(`@${name}`);
      if (value) expect(["string", "undefined"]).toContain(typeof checkDeclared(value, "1", () => true));
    }
  });
  fc.assert(property, runs(3000));
});
