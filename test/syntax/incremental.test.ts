import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LOADERS } from "../../server/src/loaders";
import { applyEdits } from "../../server/src/syntax/edits";
import { Pieces } from "../../server/src/syntax/pieces";
import { scanStatement } from "../../server/src/syntax/scanner";
import { offsetAt, parse, positionAt } from "../../server/src/syntax/source";
import { editSeed, editWithin, everydayFile, noise, runs } from "../support/random";

const longFile = fc.array(fc.oneof(noise, everydayFile), { maxLength: 6 }).map((parts) => parts.join(""));
const print = (pieces) => pieces.items.map((piece) => piece.text).join("");

test("statements print back to the exact text", () => {
  const anyText = fc.oneof(longFile, fc.string({ unit: "binary" }));
  fc.assert(
    fc.property(anyText, (text) => print(parse(text)) === text),
    runs(2000),
  );
});

describe.each([{ id: "the parser", scan: scanStatement }, ...LOADERS])("$id", ({ scan }) => {
  test("an incremental scan equals a full one", () => {
    const property = fc.property(longFile, fc.array(editSeed, { maxLength: 8 }), (start, seeds) => {
      let text = start;
      let pieces = Pieces.scan(scan, text);
      for (const seed of seeds) {
        const edit = editWithin(text.length, seed);
        text = applyEdits(text, [edit]);
        pieces = pieces.edit(edit);
        expect(JSON.stringify(pieces.items)).toBe(JSON.stringify(Pieces.scan(scan, text).items));
        expect(pieces.length).toBe(text.length);
      }
    });
    fc.assert(property, runs(scan === scanStatement ? 3000 : 400));
  });
});

test("positions agree with the LSP library's after an edit", () => {
  const property = fc.property(longFile, editSeed, fc.nat(30), fc.nat(30), (start, seed, line, character) => {
    const source = parse(start).edit(editWithin(start.length, seed));
    const reference = TextDocument.create("", "", 0, print(source));
    const offset = offsetAt(source, { line, character });
    expect(offset).toBe(reference.offsetAt({ line, character }));
    expect(positionAt(source, offset)).toEqual(reference.positionAt(offset));
  });
  fc.assert(property, runs(2000));
});

describe("one character typed into 10,000 lines", () => {
  const body = Array.from({ length: 5000 }, (_, index) => `# About ${index}\nKEY_${index}="value ${index}"\n`).join("");

  function countScans(text: string, at: number, typed: string) {
    let scans = 0;
    const source = Pieces.scan((...args) => (scans++, scanStatement(...args)), text);
    scans = 0;
    const edited = source.edit({ start: at, end: at, text: typed });
    const old = new Set(source.items);
    return { scans, fresh: edited.items.filter((statement) => !old.has(statement)).length };
  }

  test.each(["x", '"', "#", "\n", "\\", "="])("%j rescans a few statements", (typed) => {
    const property = fc.property(fc.nat(body.length), (at) => {
      const { scans, fresh } = countScans(body, at, typed);
      expect(scans).toBeLessThanOrEqual(4);
      expect(fresh).toBeLessThanOrEqual(4);
    });
    fc.assert(property, runs(10));
  });

  test("an unclosed quote above is rescanned, but not the lines between", () => {
    expect(countScans(`OPEN='x\n${body}`, body.length - 5, "x").fresh).toBe(2);
  });
});
