import fc from "fast-check";
import { expect, test } from "vitest";
import { WordIndex } from "../../server/src/code/parse/word-index";
import { wordsIn } from "../../server/src/code/parse/words";
import { runs } from "../support/random";

test("a file's words are those in upper case, and the fields of its settings classes", () => {
  const text = "TZ A x.DB_URL camelCase aPORT PORTa + '_URL'\n  db_host: str";
  expect(wordsIn(text, [])).toEqual(["TZ", "DB_URL", "_URL"]);
  expect(wordsIn(text, ["BaseSettings"])).toEqual(["TZ", "DB_URL", "_URL", "DB_HOST"]);
});

test("after any changes, it names the files that a plain list does", () => {
  const WORDS = ["PORT", "DB_URL", "TZ", "_URL"];
  const change = fc.tuple(fc.constantFrom("a", "b", "c", "d"), fc.option(fc.array(fc.constantFrom(...WORDS))));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 30 }), (changes) => {
      const index = new WordIndex();
      const files = new Map();
      for (const [path, words] of changes) {
        if (files.has(path)) index.remove(files.get(path).filed);
        files.delete(path);
        if (words) files.set(path, { words, filed: index.add(path, words) });
      }
      for (const word of WORDS) {
        const expected = [...files.keys()].filter((path) => files.get(path).words.includes(word));
        expect([index.filesWith(word), index.has(word)]).toEqual([expected, expected.length > 0]);
      }
    }),
    runs(500),
  );
});

test("it tells apart more words than it has buckets", () => {
  const words = Array.from({ length: 40_000 }, (_, number) => `KEY_${number}`);
  const index = new WordIndex();
  index.add("first", words.slice(0, 20_000));
  index.add("second", words.slice(20_000));
  const wrong = words.filter((word, at) => index.filesWith(word).join() !== (at < 20_000 ? "first" : "second"));
  expect(wrong).toEqual([]);
});
