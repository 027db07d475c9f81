import fc from "fast-check";
import { expect, test } from "vitest";
import { fixAll, fixesFor } from "../../server/src/checking/fixes";
import { hover } from "../../server/src/features/hover";
import { overrideHints } from "../../server/src/features/inlay-hints";
import { LOADERS } from "../../server/src/loaders";
import { applyEdits } from "../../server/src/syntax/edits";
import { check, findingsOf, fixed, messages, npm, open, openAt, rethrow, valuesOf } from "../support/project";
import { everydayFile, runs, scaled } from "../support/random";

const TWICE = "PORT=3000\nPORT=4000\n";
const VITE_5 = { "package.json": JSON.stringify({ dependencies: { vite: "5" } }) };

function duplicatesIn(file) {
  return findingsOf(file).filter(({ rule }) => rule.name === "duplicate-key");
}

/** The title and the result of each fix of the first duplicate. */
function offered(text: string, options) {
  const file = open(text, options);
  return fixesFor(file, duplicatesIn(file)[0]).map(({ title, edits }) => [title, applyEdits(text, edits)]);
}

function opening(marked: string, options) {
  return hover(...openAt(marked, options))
    .contents.value.split("\n\n")
    .slice(1, 3);
}

test.each(["dotenvy", "deno"])("under %s the later copy loses, and its fix keeps the value", (loader) => {
  expect(findingsOf(open(TWICE, { loader })).map(({ index }) => index)).toEqual([1]);
  expect(fixed(TWICE, { loader })[0]).toBe("PORT=3000\n");
});

test("where readers disagree, the message says who gets which line, and nothing is safe", () => {
  const options = { loader: "dotenvy,compose" };
  expect(messages(TWICE, options)).toEqual([
    "PORT is set more than once: dotenvy gets line 1, but Docker Compose gets line 2. Keep one.",
  ]);
  expect(offered(TWICE, options)).toEqual([
    [
      "Keep this PORT on purpose, since the program depends on it",
      "PORT=3000\n# envsight: ignore=duplicate-key\nPORT=4000\n",
    ],
    ["Keep only the PORT on line 1 (changes the value of PORT for Docker Compose)", "PORT=3000\n"],
    ["Keep only the PORT on line 2 (changes the value of PORT for dotenvy)", "PORT=4000\n"],
  ]);
  expect(fixAll(open(TWICE, options), rethrow).document.text).toBe(TWICE);
});

test("a tool with no model is named, and fix-all removes only identical copies", () => {
  const file = open(`${TWICE}A=1\nA=1\n// note\n`, { files: { "package.json": npm("varlock") } });
  const [first] = findingsOf(file);
  expect(first.message).toContain("which value wins in varlock");
  expect(fixesFor(file, first)[0].title).toContain("(not checked against varlock)");
  expect(fixAll(file, rethrow).document.text).toBe(`${TWICE}A=1\n// note\n`);
});

test.each([
  ["bun", "C=c\nHOST=one\nURL=h/${HOST}\nHOST=${C} # new\n", "C=c\nHOST=${C} # new\nURL=h/${HOST}\n"],
  ["vite", "HOST=one\nURL=h/${HOST}\nHOST=two\n", "URL=h/${HOST}\nHOST=two\n"],
  ["python", "HOST=one\nURL=h/${HOST}\nHOST=two\n", "URL=h/one\nHOST=two\n"],
  ["bash", "export HOST=one\nURL=h/$HOST\nHOST=one\n", "export HOST=one\nURL=h/$HOST\n"],
  [
    "python",
    "TOKEN=one\nURL=h/${TOKEN}\nTOKEN=two\n",
    "# envsight: ignore=duplicate-key\nTOKEN=one\nURL=h/${TOKEN}\nTOKEN=two\n",
  ],
])("under %s, the first fix makes %j into %j", (loader, text, expected) => {
  expect(offered(text, { loader })[0][1]).toBe(expected);
  expect(valuesOf(loader, expected)).toEqual(valuesOf(loader, text));
});

test("the loaders that stand in for other keys do not block a fix of a key that Vite takes", () => {
  expect(
    offered("VITE_HOST=one\nVITE_URL=h/${VITE_HOST}\nVITE_HOST=two\n", { files: VITE_5 }).map(([title]) => title),
  ).toEqual([
    "Remove the overridden VITE_HOST on line 1",
    "Comment out the overridden VITE_HOST on line 1",
    "Keep the VITE_HOST on line 1 instead (changes the value of VITE_HOST and VITE_URL)",
  ]);
});

test("a fix keeps what a reference in another mode's file gets", () => {
  const text = "VITE_HOST=one\nVITE_URL=none\nVITE_HOST=\\$two\n";
  const options = { files: { ...VITE_5, ".env.production": "VITE_URL=h/${VITE_HOST}\n" } };
  expect(offered(text, options)[0][1]).toBe("VITE_HOST=\\$two\nVITE_URL=none\n");
  expect(fixAll(open(text, options), rethrow).document.text).toBe(text);
});

test("under every loader, the first fix keeps the values, and one that does not says so", () => {
  const pick = fc.constantFrom;
  const line = fc
    .tuple(
      pick("", "", "", "export "),
      pick("AA=", "AA=", "BB=", "CC="),
      pick(
        ...["one", "two", "", '"one"', "'two words'", '"three\nfour"', '"open', "'open", "a#b"],
        ...["${AA}", "x$AA", '"${BB}/y"', "'${AA}'", "${CC:-d}", "${AA:+z}", "${NOPE:-${AA}}"],
      ),
      pick("", "", "", " # note"),
    )
    .map((parts) => `${parts.join("")}\n`);
  const crowded = fc.array(line, { minLength: 3, maxLength: 6 }).map((lines) => lines.join(""));
  const seen = { findings: 0, withFix: 0, changing: 0 };
  const property = fc.property(fc.oneof({ weight: 3, arbitrary: crowded }, everydayFile), (text) => {
    for (const { id } of LOADERS) {
      const before = valuesOf(id, text);
      const file = open(text, { loader: id });
      for (const finding of before === "error" ? [] : duplicatesIn(file)) {
        const fixes = fixesFor(file, finding);
        seen.findings++;
        seen.withFix += Math.sign(fixes.length);
        fixes.forEach(({ title, edits }, order) => {
          const after = expect(valuesOf(id, applyEdits(text, edits)), `${id}: ${title}`);
          if (order === 0 || !title.includes("(changes ")) return after.toEqual(before);
          seen.changing++;
          after.not.toEqual(before);
        });
      }
    }
  });
  fc.assert(property, runs(300));
  expect(seen.changing).toBeGreaterThan(scaled(1000));
  expect(seen.withFix / seen.findings).toBeGreaterThan(0.97);
}, 600_000);

test("a copy that an open quote swallows neither wins nor loses", () => {
  const options = { loader: "python" };
  const text = 'PORT=1111\nNAME="unclosed\nHOST=a\nPORT=2222\nTITLE="x"\n';
  expect(check(text, options)).toEqual(['unclosed-quote["unclosed]']);
  expect(opening(text.replace("PORT=2", "‸PORT=2"), options)).toEqual([
    "python-dotenv reads `1111` from line 1",
    "This line is not read as a setting.",
  ]);
  expect(messages(`PORT=0\n${text}`, options)[0]).toContain("set again on line 2,");
});

test("a file in which the key is swallowed overrides nothing", () => {
  const files = { "package.json": npm("vite"), ".env.local": 'VITE_NAME="open\nVITE_PORT=2\nVITE_TITLE="x"\n' };
  const [file, start] = openAt("‸VITE_PORT=1\n", { files });
  expect(overrideHints(file, { start, end: start })).toEqual([]);
});

test("a branch that make does not take does not win", () => {
  const file = open("PORT=1\nifdef NOPE\nPORT=2\nendif\n", { loader: "make" });
  expect(file.lineOf("PORT").number).toBe(1);
});

test.each([
  ["next", "‸POOL=55\nPOOL=88\n", "Next.js reads `88` from line 2", "**Overridden** by the definition on line 2."],
  ["deno", "POOL=55\n‸POOL=88\n", "Deno reads `55` from line 1", "**Overridden** by the definition on line 1."],
  [
    "deno,compose",
    "POOL=55\n‸POOL=88\n",
    "Deno reads `55` from line 1",
    "This line is the one that counts for Docker Compose.",
  ],
  [
    "python",
    "POOL=55\nA=${‸POOL}\nPOOL=88\n",
    "python-dotenv reads `55`",
    "**Overridden** by the definition on line 3.",
  ],
])("under %s, hover on %j opens with what the program gets", (loader, marked, ...expected) => {
  expect(opening(marked, { loader })).toEqual(expected);
});

test("hover on an overridden line gives each mode's value, and no secret", () => {
  const files = { ...VITE_5, ".env.production": "VITE_TIER=live\n", ".env.local": "VITE_PASSWORD=Fake2031\n" };
  expect(opening("‸VITE_TIER=dev\n", { files })[0]).toBe(
    "Vite reads `dev` in development; `live` from `.env.production` in production",
  );
  expect(opening("‸VITE_PASSWORD=\n", { files })[0]).toBe("Vite reads •••••• (8 characters) from `.env.local`");
});
