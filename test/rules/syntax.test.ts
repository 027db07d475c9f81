import { describe, expect, test } from "vitest";
import { fixAll } from "../../server/src/checking/fixes";
import { check, FAKE, fixed, messages, open, rethrow } from "../support/project";

test.each([
  ["// note\n", "invalid-line[// note]", "# note\n"],
  ["; note\n", "invalid-line[; note]", "# note\n"],
  ["[db]\r\n", "invalid-line[[db]]", "# [db]\r\n"],
  ["set A=1\n", "invalid-line[set A=1]", "A=1\n"],
  ['$env:A = "1"\n', 'invalid-line[$env:A = "1"]', 'A="1"\n'],
  ["PORT 80\n", "invalid-line[PORT 80]", "PORT=80\n"],
  ["PORT:80\n", "invalid-line[PORT:80]", "PORT=80\n"],
  ["DEBUG\n", "invalid-line[DEBUG]", "DEBUG=\n"],
  ["just some words\n", "invalid-line[just some words]", "# just some words\n"],
  ["KEY=\nfAk3_x\n", "invalid-line[fAk3_x]", "KEY=fAk3_x\n"],
  ["A=1\nexport A\n", "invalid-line[export A]", "A=1\n# export A\n"],
  ["ENV D=1\n", "invalid-key[ENV D]", "D=1\n"],
  ["pg://h/db?ssl=1\n", "invalid-key[pg://h/db?ssl]", "# pg://h/db?ssl=1\n"],
  ['A="Shop" <a@b.example>\n', "warning text-after-quote[<a@b.example>]", 'A="Shop <a@b.example>"\n'],
  ["=1\n", "empty-key[=]", "# =1\n"],
  ["MY KEY=1\n", "invalid-key[MY KEY]", "MY_KEY=1\n"],
  ['"A"=1\n', 'invalid-key["A"]', "A=1\n"],
  ["CLÉ=1\n", "warning invalid-key[CLÉ]", "CLE=1\n"],
  ['A="x\nB="y"\n', 'unclosed-quote["x]', 'A="x"\nB="y"\n'],
  ['A="x\nB=y\n', 'unclosed-quote["x]', 'A="x"\nB=y\n'],
  ["A='x # note\n", "unclosed-quote['x # note]", "A='x' # note\n"],
  ["A=\"x'\n", "unclosed-quote[\"x']", 'A="x"\n'],
  ['B=1\nA="${B}x', 'unclosed-quote["${B}x]', 'B=1\nA="${B}x"'],
  ['A="x"y\n', "text-after-quote[y]", 'A="xy"\n'],
  ['A="x" the note\n', "text-after-quote[the note]", 'A="x" # the note\n'],
  ['A="x";\n', "text-after-quote[;]", 'A="x"\n'],
  ['A="{"k":1}"\n', 'warning text-after-quote[k":1}"]', "A='{\"k\":1}'\n"],
  ['A="{\n  "k": 1\n}"\n', 'text-after-quote[k": 1\n}"]', "A='{\n  \"k\": 1\n}'\n"],
  ["B=1\nA=${B/x\n", "unclosed-reference[${B]", "B=1\nA=${B}/x\n"],
  ['A={\n  "k": [1]\n}\nB=2\n', "unquoted-multiline[{]", "A='{\n  \"k\": [1]\n}'\nB=2\n"],
  [`A=${FAKE.pem}\nB=2\n`, `unquoted-multiline[${FAKE.pem.split("\n")[0]}]`, `A="${FAKE.pem}"\nB=2\n`],
  [`A="${FAKE.pem}\nB="2"\n`, `unclosed-quote["${FAKE.pem.split("\n")[0]}]`, `A="${FAKE.pem}"\nB="2"\n`],
  ["<<<<<<< a\nA=1\n=======\nA=2\n>>>>>>> b\nB=3\n", "merge-conflict[<<<<<<<]", "A=1\nB=3\n"],
  ["A=1\u200b\n", "invisible-character[\u200b]", "A=1\n"],
  ["\u00a0A=1\n", "invisible-character[\u00a0]", "A=1\n"],
  ["A\u200bB=1\n", "invisible-character[\u200b]", "AB=1\n"],
  ["A=1\n\ufeffB=2\n", "invisible-character[\ufeff]", "A=1\nB=2\n"],
  ["A=“b c”\n", "smart-quotes[“b c”]", 'A="b c"\n'],
  ["A: b\n", "colon-separator[:]", "A=b\n"],
  ["DB_HOST=x\nA=${DB_HSOT}\n", "undefined-reference[DB_HSOT]", "DB_HOST=x\nA=${DB_HOST}\n"],
])("%j gives one finding, and its first fix mends it", (text, finding, mended) => {
  expect(check(text)).toEqual([finding]);
  expect(fixed(text)[0]).toBe(mended);
  expect(check(mended)).toEqual([]);
});

test.each([
  ["", ""],
  ["\ufeffA=1\rB=2\r\nC=3", ""],
  ["__proto__=1\nconstructor=2\ntoString=3\nA=${constructor}\n", ""],
  ["app.name=1\nAPP-NAME=2\n2FA=3\n", ""],
  ['A="👩‍👩‍👧 oui\u00a0!"\nB=می‌خواهم\n# a\u00a0note\n', ""],
  ["A=${NOPE:-x}\nB=${NOPE-}\n", "compose"],
  ["A=1\n# A=2\n", ""],
  ["A=1\nA=${A}:2\n", "bash"],
  ["http_proxy=http://p\nHTTP_PROXY=http://p\n", ""],
  ["A='${'\n", ""],
  ["PASSED_THROUGH\n", "docker"],
  ['case "$E" in\n  prod)\n    H=a\n    ;;\n  *)\n    H=b\n    ;;\nesac\n', "bash"],
  ["CLÉ=1\n", "python"],
  ['A="say "hi" now"\n', "dotenv"],
  [
    "set -a\nA=1\nexport A\nif [ \"$A\" = 1 ]; then\n  B=2\nelse\n  B=3\nfi\nC='it'\\''s'\nD=(a b)\nE=one\\\ntwo\n",
    "bash",
  ],
])("%j is quiet for %j", (text, loader) => {
  expect(check(text, { loader })).toEqual([]);
});

test.each([
  ["Key=1\nKEY=2\n", "", "case-collision[KEY]"],
  ["A=${FROM_SHELL}\n", "", "information undefined-reference[FROM_SHELL]"],
  ["HOST_1=a\nA=${HOST_2}\n", "", "information undefined-reference[HOST_2]"],
  ["APP-NAME=1\n", "go", "invalid-key[APP-NAME]"],
  ["A='it's'\nB=1 # it's\n", "bash", "text-after-quote[s']"],
  ['A="say "hi" now"\n', "bash", 'text-after-quote[hi" now"]'],
  ["2FA=1\n", "bash", "invalid-key[2FA]"],
  ["A: 1\n", "php", "error colon-separator[:]"],
  [`${FAKE.pem}\n`, "", `invalid-line[${FAKE.pem.split("\n")[0]}]`],
])("%j for %j gives %s", (text, loader, finding) => {
  expect(check(text, { loader })).toEqual([finding]);
});

test("a finding on a bad line does not quote it", () => {
  expect(messages("hunter2 hunter2\nhunter2/x=hunter2\n=hunter2\nA='hunter2' hunter2\n").join()).not.toContain(
    "hunter2",
  );
});

describe("duplicate keys", () => {
  test("the fixes remove, comment out, or keep the earlier one", () => {
    expect(fixed('A="x\r\ny"\r\nB=1\r\nA=2')).toEqual([
      "B=1\r\nA=2",
      '# A="x\r\n# y"\r\nB=1\r\nA=2',
      'A="x\r\ny"\r\nB=1\r\n',
    ]);
  });

  test("each overridden copy is reported, and one fix removes them all", () => {
    expect(check("A=1\nA=2\nA=3\n")).toEqual(["duplicate-key[A]", "duplicate-key[A]"]);
    expect(fixed("A=1\nA=2\nA=3\n")[0]).toBe("A=3\n");
  });

  test("removal is offered only where no reference reads the earlier value", () => {
    const text = "AA=1\nBB=${AA}\nAA=2\n";
    expect(fixed(text, { loader: "vite" })[0]).toBe("BB=${AA}\nAA=2\n");
    expect(fixed(text, { loader: "python" })).toEqual(["BB=1\nAA=2\n", "AA=1\nBB=${AA}\n"]);
    expect(fixed(text)).toEqual([`# envsight: ignore=duplicate-key\n${text}`, "AA=1\nBB=${AA}\n"]);
  });

  test("removal does not hand a BOM or a decorator to the next key", () => {
    expect(fixAll(open("\ufeffA=1\nB=2\nA=3\n", { loader: "node" }), rethrow).document.body).toBe("A=1\nB=2\nA=3\n");
    expect(fixed("# @type=port\nA=1\nB=x\nA=3\n")[0]).toBe("# @type=port\n# A=1\nB=x\nA=3\n");
  });
});

test.each([
  ["H=a\nsource ./shared\nH=b\n", "bash", "H=a\nsource ./shared\nH=b\n"],
  ["if x; then\nH=a\nelse\nH=b\nfi\n", "", "if x; then\nH=a\nelse\nH=b\nfi\n"],
  ["[dev]\nH=a\n[prod]\nH=b\n", "dotenv", "# [dev]\nH=a\n# [prod]\nH=b\n"],
  ["export HOST=a\nHOST=b\n", "bash", "# export HOST=a\nexport HOST=b\n"],
])("fix-all loses nothing that %j may rely on", (text, loader, expected) => {
  expect(fixAll(open(text, { loader }), rethrow).document.body).toBe(expected);
});

test("fix-all applies the safe fixes only", () => {
  const file = open("// note\nA=1\nP=a#b\nA=2\nset B=1\n", { loader: "dotenv" });
  expect(fixAll(file, rethrow).document.body).toBe("# note\n# A=1\nP=a#b\nA=2\nset B=1\n");
});
