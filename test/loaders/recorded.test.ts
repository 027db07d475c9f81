import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { firstFailure, LOADERS, readText } from "../../server/src/loaders";
import { compareWithReal } from "../support/readings";

// Model-written inputs, and what the real loaders returned for them with an empty environment.
const { loaders, cases } = JSON.parse(fs.readFileSync(new URL("recorded.json", import.meta.url), "utf8"));

const hasRecordings = ({ id }) => id in loaders;

test("only expo@55 has no recordings", () => {
  expect(LOADERS.filter((loader) => !hasRecordings(loader)).map(({ id }) => id)).toEqual(["expo@55"]);
});

describe.each(LOADERS.filter(hasRecordings))("$id", (loader) => {
  const results = cases.map((each) => {
    const recorded = each.readings.find((reading) => reading.loaders.includes(loader.id));
    const dependsOnRuntime = each.dependsOnRuntime?.includes(loader.id);
    return { ...each, recorded, dependsOnRuntime, ...compareWithReal(loader, each.input, recorded) };
  });

  // Where a command runs, whether it fails is a matter of run time too.
  const decided = results.filter((each) => !(each.dependsOnRuntime && each.hasUnknown && each.recorded.error));

  test("reads every recorded input as the real loader did", () => {
    for (const { input, model, real } of decided) expect.soft(model, JSON.stringify(input)).toEqual(real);
  });

  test("tells a rejection, a crash and a hang apart", () => {
    const kinds = { "rejects the file": ["rejects", "needs-variable"], crashes: ["crashes"], hangs: ["hangs"] };
    for (const { input, recorded } of decided) {
      const kind = firstFailure(readText(loader, input))?.kind;
      expect.soft(kinds[recorded.error] ?? [undefined], JSON.stringify(input)).toContain(kind);
    }
  });

  test("answers unknown only where the result depends on run time", () => {
    expect(results.filter((each) => each.hasUnknown && !each.dependsOnRuntime).map((each) => each.input)).toEqual([]);
  });
});
