import fc from "fast-check";
import { expect, test } from "vitest";
import { findLoader, readText } from "../../server/src/loaders";
import { Evaluation } from "../../server/src/loaders/evaluation";
import { replaying } from "../../server/src/loaders/replay";
import { open } from "../support/project";
import { runs } from "../support/random";

const LENGTH = 40;
const CHAIN = Array.from({ length: LENGTH }, (_, n) => `K${n}=\${K${n + 1}}/\n`).join("") + `K${LENGTH}=end\n`;

test("a long expansion runs again only when a lookup has another answer", () => {
  let count = 0;
  const expand = replaying((_run, _raw, lookup) => {
    count++;
    return Array.from({ length: LENGTH }, (_, n) => lookup(`K${n}`)).join("");
  });
  const [chunk] = open("A=$B\n").document.scanBy(findLoader("dotenv")).items;
  const resultWith = (last: string) => {
    const run = new Evaluation();
    return run.attempt(chunk, chunk.assignments[0], () => expand(run, "$B", (name) => (name === "K39" ? last : "")));
  };
  expect([resultWith("a"), resultWith("a"), count]).toEqual(["a", "a", 1]);
  expect([resultWith("b"), count]).toEqual(["b", 2]);
});

const namesAsked = ({ lookups }) => lookups.map(([key, names]) => [key, [...new Set(names)]]);

test.each(["dotenv-expand", "vite", "vite@7"])("%s reads an edited chain as it reads the same text anew", (id) => {
  const loader = findLoader(id);
  const key = fc.nat(LENGTH).map((n) => `K${n}`);
  const value = fc.oneof(
    fc.constantFrom("", "x"),
    key.map((name) => `\${${name}:-d}`),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(LENGTH), key, value), { maxLength: 3 }), (insertions) => {
      let { document } = open(CHAIN);
      for (const [line, name, text] of insertions) {
        loader.evaluate(document.scanBy(loader).items, () => undefined);
        const at = document.source.startOf(line);
        document = document.withEdits([{ start: at, end: at, text: `${name}=${text}\n` }]);
        const reading = loader.evaluate(document.scanBy(loader).items, () => undefined);
        const anew = readText(loader, document.body);
        expect([reading.values, namesAsked(reading)]).toEqual([anew.values, namesAsked(anew)]);
      }
    }),
    // The example makes a circle, which uses up the limit on work.
    { ...runs(150), examples: [[[[37, "K36", "${K10:-d}"]]]] },
  );
});
