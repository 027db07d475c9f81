import { describe, expect, test } from "vitest";
import { fixesFor } from "../../server/src/checking/fixes";
import { findLoader } from "../../server/src/loaders";
import { applyEdits } from "../../server/src/syntax/edits";
import { check, FAKE, findingsOf, fixed, messages, open, valuesOf } from "../support/project";

const JS = "dotenv dotenv-expand node vite next";
const PEM_ON_ONE_LINE = FAKE.pem.replaceAll("\n", "\\n");

describe.each([
  ["DB_PASSWORD=abc#def", `${JS} php ruby`, "value-cut", { DB_PASSWORD: "abc#def" }],
  ["COLOR=#363636", `${JS} php ruby`, "value-cut", { COLOR: "#363636" }],
  ['SALT="ab3$CDE*fg"', "dotenv-expand vite next compose bash ruby go", "dollar-expanded", { SALT: "ab3$CDE*fg" }],
  ["HASH='$2a$10$Qw7eRt.y'", "dotenv-expand vite next", "dollar-expanded", { HASH: "$2a$10$Qw7eRt.y" }],
  ["DB_PASS=pa$$word", "vite ruby bash", "dollar-expanded", { DB_PASS: "pa$$word" }],
  ['PORT="8080"', "docker", "quotes-kept", { PORT: "8080" }],
  ["A=`x`", "python compose php", "quotes-kept", { A: "x" }],
  ["MODE=fast # or slow", "docker", "comment-in-value", { MODE: "fast" }],
  ["A= # note", "python@1.2.3 compose go docker", "comment-in-value", { A: "" }],
  ["A=v # one # two", "go", "comment-in-value", { A: "v" }],
  ["A=v ", "docker", "whitespace-kept", { A: "v" }],
  ["AA= \nZZ=after", "node vite", "swallowed-line", { AA: "", ZZ: "after" }],
  ["URL=https://h.example/?a=1&b=2", "bash", "shell-character", { URL: "https://h.example/?a=1&b=2" }],
  ['A={"k":"v"}', "bash", "shell-character", { A: '{"k":"v"}' }],
  ["A=it's", "bash", "rejected-line", { A: "it's" }],
  ["APP_NAME=My App", "php", "rejected-line", { APP_NAME: "My App" }],
  ["APP_NAME=My App", "bash", "shell-character", { APP_NAME: "My App" }],
  ["export A=1", "docker", "rejected-line", { A: "1" }],
  ["export A=", "node", "skipped-line", { A: "" }],
  ["A = 1", "bash", "skipped-line", { A: "1" }],
  ["A: 1", "node python bash docker php", "colon-separator", { A: "1" }],
  ['DIR="C:\\new\\table"', `${JS} python compose ruby go`, "changed-escape", { DIR: "C:\\new\\table" }],
  ['B=1\nA="\\$B"', "dotenv node", "changed-escape", { B: "1", A: "$B" }],
  ["DIR=C:\\new\\table", "bash ruby", "changed-escape", { DIR: "C:\\new\\table" }],
  [`KEY="${PEM_ON_ONE_LINE}"`, "bash ruby", "changed-escape", { KEY: FAKE.pem }],
  [`KEY='${PEM_ON_ONE_LINE}'`, "dotenv python php", "changed-escape", { KEY: FAKE.pem }],
  ['A="say \\"hi\\""', "dotenv node go", "changed-escape", { A: 'say "hi"' }],
  [`KEY=${FAKE.pem}`, "bash dotenv python php", "unquoted-multiline", { KEY: FAKE.pem }],
  ["B=1\nA=$B/x", "python php dotenv docker", "unexpanded-reference", { B: "1", A: "1/x" }],
  ["B=1\nA=${B:-d}", "next ruby go php", "unsupported-operator", { B: "1", A: "1" }],
  ["A=${B}\n# About B\nB=1", "python compose bash php ruby go", "forward-reference", { A: "1", B: "1" }],
  ["\ufeffA=1", "node vite bash go", "byte-order-mark", { A: "1" }],
  ["A=1\r\nB=2\r", "bash", "line-ending", { A: "1", B: "2" }],
  ["A=1\rB=2", "node docker compose", "line-ending", { A: "1", B: "2" }],
])("%j", (line, loaders, rule, meant) => {
  test.each(loaders.split(" "))(`is a ${rule} for %s, and the first fix gives what was meant`, (loader) => {
    const text = `${line}\n`;
    const plain = open("", { loader });
    const file = plain.withEdits([{ start: 0, end: 0, text }]);
    const findings = findingsOf(file);
    expect(findings.map((finding) => finding.rule.name)).toEqual([rule]);
    if (rule !== "unquoted-multiline") expect(findings[0].message).toContain(findLoader(loader).name);
    const [fix] = fixesFor(file, findings[0]);
    const mended = file.withEdits(fix.edits).document.text;
    expect([fix.isSafe, valuesOf(loader, mended), check(mended, { loader })]).toEqual([false, meant, []]);
  });
});

test.each([
  ["DB_PASSWORD=abc#def", "python compose docker bash go"],
  ["A: 1", "dotenv ruby compose go"],
  ["A='pa$word'", "dotenv python compose bash php ruby go"],
  ["HASH=$$2y$$05$$abc", "compose"],
  ['A="\\$5"', "vite bash php compose"],
  ["B=1\nA='${B}'", "python vite php bash"],
  ["A=${B}\nB=1", "dotenv-expand vite next"],
  ["A=$(date)\nB=~/x\nC=`date`", "bash"],
  ['CHECK="curl $(hostname)"', "dotenv python"],
  ["DIR=\"C:\\\\data\"\nRE='^\\d+$'", "dotenv python php bash"],
  ["A=a\\ b", "bash"],
  ["DB_PASS=$ECRET99x", "dotenv python"],
  ["\ufeff# note\nA=1", "node bash"],
  ['A="x\r\ny"\r\nB=2\r', "dotenv node compose python"],
])("%j is read as meant by %s", (line, loaders) => {
  for (const loader of loaders.split(" ")) expect(check(`${line}\n`, { loader }), loader).toEqual([]);
});

test.each([
  ["PATH_X=${PATH_X}:x", "next", ["error reference-cycle[${PATH_X}:x]"]],
  ["PATH_X=${PATH_X}:x", "python", ["information undefined-reference[PATH_X]"]],
  ["A=${B}\nB=${A}\nC=${A}", "next", ["error reference-cycle[${B}]"]],
  ["A=${B}\nB=${A}", "python", ["reference-cycle[${B}]"]],
  ["A=x${B}\nB=y${B}", "dotenv-expand", ["rejected-line[x${B}]", "information undefined-reference[B]"]],
  ["A=a#b\nB=${A}", "vite", ["value-cut[#b]"]],
  ['# try A="x\nB=1\nC="2"', "php", ['swallowed-line[# try A="x]']],
  ["A=${B:?needed}", "compose", ["information undefined-reference[B]"]],
  ["UID=1000", "bash", ["skipped-line[UID]"]],
  ["A=$(date)", "dotenv", ["unexpanded-reference[$(date)]"]],
  ["A=a b\nB=c d", "php", ["rejected-line[a b]", "rejected-line[c d]"]],
  ["A=a$$b", "compose,python", ["dollar-expanded[$$b]"]],
])("%j for %s", (line, loader, findings) => {
  expect(check(`${line}\n`, { loader })).toEqual(findings);
});

test("the message gives lengths, the cause and the cure", () => {
  expect(messages("DB_PASSWORD=abc#def\n", { loader: "dotenv" })).toEqual([
    "dotenv reads only the first 3 of 7 characters of DB_PASSWORD: `#` starts a comment. Put the value in double quotes.",
  ]);
});

test("an unclear `#` gets both readings, the likelier first", () => {
  expect(fixed("A=abc#def\n", { loader: "dotenv" })).toEqual(['A="abc#def"\n', "A=abc #def\n"]);
});

test("a fix suits all the loaders where it can", () => {
  expect(fixed("A=pa$word\n", { loader: "vite,compose,bash" })).toEqual(['A="pa\\$word"\n']);
});

test("where no spelling suits all, the message says so and each loader gets its fix", () => {
  const file = open("A=a#b\n", { loader: "docker,dotenv,bash" });
  const [finding] = findingsOf(file);
  expect(finding.message).toContain("It cannot be written so that Docker, dotenv and bash read it alike");
  const [fix] = fixesFor(file, finding);
  expect([fix.title, applyEdits("A=a#b\n", fix.edits)]).toEqual([
    "Put the value in double quotes (for dotenv and bash)",
    'A="a#b"\n',
  ]);
});

test("no fix is offered for a loader that reads the line as meant already", () => {
  expect(fixed("H=h\nU=${H}/x\n", { loader: "dotenv,compose" })).toEqual(["H=h\nU=h/x\n"]);
});

test("with no loader known, only silent loss of data is reported", () => {
  expect(check('A=abc#def\nB="x$y"\nC="C:\\new"\n')).toEqual([
    "value-cut[#def]",
    "dollar-expanded[$y]",
    'changed-escape["C:\\new"]',
  ]);
  expect(check('A="1" # c\nB=${A}\nC=$A\nD=My App\nE= # note\nF=a&b\nG=${NOPE-x}\nH="a\\tb"\n')).toEqual([]);
});

test("a template's placeholders are not held against it", () => {
  expect(check("A=<your key>\n", { loader: "bash,php", name: ".env.example" })).toEqual([]);
});

describe("encodings", () => {
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  test.each([
    [utf16("\ufeffA=1\r\n"), "dotenv", "UTF-16 LE: dotenv finds none of its keys"],
    [utf16("\ufeffA=1\r\n").swap16(), "python", "UTF-16 BE: python-dotenv rejects it"],
    [utf16("A=1\nB=2\n"), "go", "UTF-16 LE: godotenv rejects it"],
    [Buffer.from("A=café\n", "latin1"), "node", "a legacy code page such as Windows-1252: Node.js garbles"],
    [Buffer.from("\0GITCRYPT\0\x01\x02\x93\x07\xff\n=\x03", "latin1"), "", "binary or encrypted"],
  ])("case %# names the encoding and the effect", (bytes, loader, words) => {
    expect(messages(bytes, { loader })).toEqual([expect.stringContaining(words)]);
  });
});

test.each([
  ["next", "Next.js reads only"],
  ["vite@5", "Vite reads only"],
  ["dotenv,node", "dotenv and Node.js read only"],
  ["vite,vite@5", "Vite reads only"],
])("a message calls %s as its users do", (loader, start) => {
  expect(findingsOf(open(`# envsight: loader=${loader}\nA=ab#c\n`))[0].message).toContain(start);
});
