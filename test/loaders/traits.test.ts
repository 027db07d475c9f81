import { describe, expect, test } from "vitest";
import { LOADERS, readText } from "../../server/src/loaders";

describe.each(LOADERS)("$id does as its traits say", (loader) => {
  const read = (text: string, key: string) => readText(loader, text).values.get(key);

  test("duplicates", () => {
    expect(`${read("A=first\nA=last\n", "A")}-wins`).toBe(loader.duplicates);
  });

  test("needsBraces", () => {
    const text = "A=1\nBARE=$A\nBRACED=${A}\n";
    expect(read(text, "BRACED") === "1" && read(text, "BARE") !== "1").toBe(loader.needsBraces);
  });

  test("needsUpperCaseReferences", () => {
    const text = "A=1\nb=1\nUPPER=${A}\nLOWER=${b}\n";
    expect(read(text, "UPPER") === "1" && read(text, "LOWER") !== "1").toBe(loader.needsUpperCaseReferences);
  });

  test("escapesDollarByDoubling", () => {
    expect(read("B=1\nA=x$$B\n", "A") === "x$B").toBe(loader.escapesDollarByDoubling);
  });

  test("readOnlyKeys", () => {
    const keys = ["PORT", ...loader.readOnlyKeys];
    expect(keys.filter((key) => read(`${key}=x\n`, key) === "x")).toEqual(["PORT"]);
  });

  test("copiedKeys", () => {
    const originals = ["PORT", "NODE_ENV", ...loader.copiedKeys.map(({ original }) => original)];
    const { values } = readText(loader, originals.map((key) => `${key}=${key}\n`).join(""));
    const added = [...values].filter(([key]) => !originals.includes(key));
    expect(added.map(([copy, original]) => ({ original, copy }))).toEqual(loader.copiedKeys);
  });
});
