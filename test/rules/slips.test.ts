import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { LOADERS } from "../../server/src/loaders";
import { isEnvFile, isLookalike } from "../../server/src/workspace/file-names";
import { check, fixed, messages, npm } from "../support/project";

const FULL = "ZmFrZWZha2VmYWtl/mFrZWZha2VmYWtlZmFrZWZha2VmYWtlZmFrZWZha2VmYW+l";
const TAILS = ["7mFrZWZha2VmYWtl", "ZmFrZQ==", "ZmFrZWY=", "Zg==", "QUI=", "WXYZ", "//Fr+Q==", "+mE=", FULL];
const rules = (text, options?) => check(text, options).map((finding) => finding.replace(/\[[^]*/, ""));

test.each(["", ...LOADERS.map(({ id }) => id)])("wrapped base64 is one finding, and is joined: %s", (loader) => {
  for (const lines of TAILS.flatMap((tail) => [
    [FULL, tail],
    [FULL, FULL, tail],
  ])) {
    const text = `FIRST=1\nBLOB=${lines.join("\n")}\nLAST=2\n`;
    expect(rules(text, { loader }), text).toEqual(["unquoted-multiline"]);
    expect(fixed(text, { loader }), text).toEqual([`FIRST=1\nBLOB=${lines.join("")}\nLAST=2\n`]);
  }
});

test.each([
  [`BLOB=${FULL}ZmFrZWZha2Vm\nZg==`, `BLOB=${FULL}ZmFrZWZha2VmZg==`],
  [`export BLOB=base64:${FULL} \r\n  Zg== # note\r\n`, `export BLOB=base64:${FULL}Zg== # note\r\n`],
  [`BLOB=-${FULL.slice(1)}\nZm_rZ-Y\n`, `BLOB=-${FULL.slice(1)}Zm_rZ-Y\n`],
])("joins %j", (text, result) => expect(fixed(text)).toEqual([result]));

test("nearly every random last line is recognised", () => {
  const missed = Array.from({ length: 800 }, (_, seed) => {
    const bytes = createHash("sha512").update(String(seed)).digest();
    return bytes
      .subarray(0, 49 + (seed % 16))
      .toString("base64")
      .replace(/.{64}/, "$&\n");
  }).filter((value) => rules(`BLOB=${value}\n`).join() !== "unquoted-multiline");
  expect(missed.length, missed.map((value) => value.slice(65)).join(" ")).toBeLessThan(8);
});

test.each(["TIMEOUT=", "KEY=", "FOO=", "DB_HOST=", "apiHost=", "S3_NAME=", "PORT=1", "HOME", "HOSTNAME", "\nA=1"])(
  "%j below one full line is a line of its own",
  (next) => expect(check(`BLOB=${FULL}\n${next}\n`, { loader: "docker" })).toEqual([]),
);

test.each([
  ["SHOP_NUMBER=417;", "SHOP_NUMBER=417"],
  ["RATE=0.5 , # note", "RATE=0.5 # note"],
  ["MAX_CONNECTIONS=5,", "MAX_CONNECTIONS=5"],
  ["PORT=3000;", "PORT=3000"],
  ["PORT=80,", "PORT=80"],
  ["USE_TLS=true,", "USE_TLS=true"],
  ["API_URL=https://h.example/a;", "API_URL=https://h.example/a"],
])("%s has a stray mark", (text, result) => {
  for (const loader of ["", "dotenv", "dotenv,bash", "docker"].filter((id) => !id || !text.includes(" "))) {
    expect(rules(text, { loader })).toEqual(["stray-punctuation"]);
    expect(fixed(text, { loader })).toEqual([result]);
  }
});

test.each([
  ["DSN=Server=db;Database=shop;"],
  ["DB=jdbc:sqlserver://db:1433;"],
  ["SIZES=1,2,"],
  ["ADMIN_IDS=417,"],
  ["CORS_ORIGINS=https://h.example,"],
  ["SEPARATOR=;"],
  ['COUNT="417;"'],
  ["COUNT=417;", "bash"],
  ["URL=postgres://u:p@w@localhost/db"],
  ["URL=https://u:p@registry/@scope/name"],
  ["URL=https://u:p@gitea/org/repo@main"],
  ["URL=git+ssh://git@h.example:org/repo.git@v1"],
  ["URL=oci://registry:5000/app@sha256:abc"],
  ["URL=smtp://me@h.example:p@smtp.example:587"],
  ["URL=postgresql://u:p@/db?host=/cloudsql/a:b:c"],
  ["URL=mongodb://u:p@a:1,b:2/db?appName=me@home"],
])("%s is fine", (text, loader = "dotenv") => expect(check(text, { loader })).toEqual([]));

test("a stray mark that breaks a declared type is an error", () => {
  expect(check("# @type=port\nPORT=80;\n")).toEqual(["error stray-punctuation[;]"]);
});

test.each([".env-cmdrc", ".env-cmdrc.json", ".env-cmdrc.cjs", ".env-cmdrc.example", ".envrc", ".env-prod.yaml"])(
  "%s is no env file",
  (name) => expect([isEnvFile(`/a/${name}`), isLookalike(`/a/${name}`)]).toEqual([false, true]),
);

test.each([".env.rc", ".env.src", ".env-ci"])("%s is an env file", (name) => expect(isEnvFile(`/${name}`)).toBe(true));

const required = { ".env.example": "# @required\nDATABASE_URL=\nCOPY=\n" };
const schema = {
  "package.json": npm("zod", "dotenv"),
  "env.ts": 'import { z } from "zod";\nz.object({ DATABASE_URL: z.string(), COPY: z.string() }).parse(process.env);\n',
};

test.each([
  ["DATABSE_URL=x\nCOPY=1\n", required, ["error unknown-key"]],
  ["DATABSE_URL=x\nCOPY=${DATABASE_URL}\n", required, ["error unknown-key"]],
  ["DATABASE URL=x\nCOPY=1\n", required, ["invalid-key"]],
  ["DATABSE_URL=x\nCOPY=1\n", schema, ["unknown-key"]],
  ["DATABSE_URL=x\nCOPY=1\n", { ...schema, ...required }, ["error unknown-key"]],
])("a misspelt required key is one finding: %j", (text, files, found) => expect(rules(text, { files })).toEqual(found));

test("a broken key is not offered as a correction", () => {
  expect(messages("SHOP_H'OST=a\nURL=${SHOP_HOST}\n").join()).not.toMatch(/H'OST/);
  expect(rules("SHOP_H'OST=a\nURL=${SHOP_HOST}\n")).toEqual(["invalid-key"]);
});
