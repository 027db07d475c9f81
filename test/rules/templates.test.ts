import { describe, expect, test } from "vitest";
import { check, fixed, messages } from "../support/project";

const withTemplate = (template: string, more = {}) => ({ files: { ".env.example": template, ...more } });

describe("keys", () => {
  const template =
    "# --- App ---\n# The name\nNAME=shop\nPORT=80 # to listen on\n# OPTIONAL=1\nKEY=your-key # from the dashboard\n# @optional\nEXTRA=\n";

  test("missing keys are one finding, whose fix keeps comments, order and line ends", () => {
    expect(messages("", withTemplate(template))).toEqual([
      ".env.example has 3 keys that this file does not set: NAME, PORT and KEY.",
    ]);
    expect(fixed("OPTIONAL=2\r\nEXTRA=", withTemplate(template))).toEqual([
      "OPTIONAL=2\r\nEXTRA=\r\n\r\n# The name\r\nNAME=shop\r\nPORT=80 # to listen on\r\n\r\n# from the dashboard\r\nKEY=\r\n",
    ]);
  });

  test("a key set in any layer is not missing, and a mode's file need not be whole", () => {
    expect(check("A=1\n", withTemplate("A=\nB=\n", { ".env.local": "B=1\n" }))).toEqual([]);
    expect(check("A=1\n", { name: ".env.test", ...withTemplate("A=\nB=\n", { ".env": "" }) })).toEqual([]);
  });

  test("a typo is one finding, and a key that is merely new is a hint", () => {
    const options = withTemplate("DATABASE_URL=\n# DB_HOST=\n");
    expect(check("DATABSE_URL=x\nDB_PORT=1\n", options)).toEqual([
      "unknown-key[DATABSE_URL]",
      "hint unknown-key[DB_PORT]",
    ]);
    expect(fixed("DATABSE_URL=x\n", options)[0]).toBe("DATABASE_URL=x\n");
  });

  test("placeholders are reported outside templates only", () => {
    const text = "A=changeme\nB=<token>\nC=<b>bold</b>\nD=Your Company\n";
    expect(check(text)).toEqual(["placeholder-value[changeme]", "placeholder-value[<token>]"]);
    expect(check(text, { name: ".env.sample" })).toEqual([]);
  });
});

describe("required keys", () => {
  test("missing is told from empty, and the template is not held to it", () => {
    const template = "# @required\nA=\nB= # @required\n";
    expect(messages("A=''\n", withTemplate(template)).sort()).toEqual([
      "A is required, but is empty. Give it a value.",
      "B is required by .env.example, but is missing. Add it.",
    ]);
    const overriding = { name: ".env.local", ...withTemplate(template, { ".env": "A=1\nB=1\n" }) };
    expect(check("A=\n", overriding)).toEqual(["required-key[A]"]);
    expect(check(template, { name: ".env.example" })).toEqual([]);
    expect(check("A=\nB=1\n", withTemplate(template, { ".env.local": "A=1\n" }))).toEqual([]);
  });

  test.each([
    ["# @defaultRequired=true\n# ---\nA=\n", true],
    ["# @defaultRequired=true\n\n# @optional\nA=\n", false],
    ["# @defaultRequired=true\n\n# A=\n", false],
    ["# @defaultRequired=infer\n\nA=x\n", true],
    ["# @defaultRequired=infer\n\nA=\n", false],
    ["# @required=forEnv(prod)\nA=\n", false],
    ["# @required\n\nA=\n", false],
    ["# @required\n# ---\nA=\n", false],
    ["# not @required\nA=\n", false],
    ["# @required\n# More words\nA=\n", true],
  ])("%j requires A: %s", (template, isRequired) => {
    expect(check("A=\n", withTemplate(template))).toEqual(isRequired ? ["required-key[A]"] : []);
  });
});

describe("declared types", () => {
  test.each([
    ["string(minLength=2, maxLength=3)", ["ab", "abc"], ["a", "abcd"]],
    ['string(isLength=2, startsWith=a, endsWith="b")', ["ab"], ["abb", "bb", "aa"]],
    ["string(matches=/^[a-c]{1,2}(x|,)$/i)", ["AX", "ab,"], ["abcx"]],
    ['string(toUpperCase=true, matches="^[A-Z]+$")', ["ab"], ["a1"]],
    ["number(min=0, max=10)", ["0", "9.5", "1e1"], ["-1", "11", "5x", "0x1"]],
    ["number(isInt=true, isDivisibleBy=5)", ["10"], ["2.5", "7"]],
    ["number(max=1, precision=0)", ["1.2"], ["1.6"]],
    ["number(max=1, coerceToMinMaxRange=true)", ["9"], ["x"]],
    ["boolean", ["TRUE", "f", "off", "1"], ["2", "ture"]],
    ["url", ["https://a.example/x", "postgres://u:p@db/x"], ["a.example", "localhost:3000"]],
    [
      "url(prependHttps=true, noTrailingSlash=true, allowedDomains=[a.example])",
      ["a.example/x"],
      ["b.example", "a.example/x/"],
    ],
    ['enum(a, "b c", 3)', ["a", '"b c"', "3"], ["A", "b"]],
    ["email", ["a.b+c@d.example"], ["a@b", "a.example"]],
    ["port(min=1024)", ["1024", "65535"], ["80", "65536", "80O0", "1.5"]],
    ["ip", ["10.0.0.1", "::1"], ["10.0.0.256", "host"]],
    ["ip(version=6)", ["fe80::1"], ["10.0.0.1", "1:2"]],
    ['duration(min="1s", max=1d)', ["1000", "30s", "1.5hours"], ["500ms", "2days", "5x"]],
    ["semver", ["1.2.3-beta.1+b"], ["1.2", "v1.2.3", "01.2.3"]],
    ["isoDate", ["2024-02-29", "2024-03-20T15:30:00.5Z", "2024-W12"], ["2023-02-29", "20.03.2024"]],
    ["uuid", ["123e4567-e89b-12d3-a456-426614174000"], ["123e4567"]],
    ["array(email)", ["anything"], []],
    ["enum($OTHER)", ["anything"], []],
    ["string(minLength=if(eq($A, b), 32, 8))", ["a"], []],
    ["port(min=", ["x"], []],
    ["string(matches=/(a+)+$/)", [`${"a".repeat(60)}!`], []],
  ])("%s", (type, valid, invalid) => {
    const options = withTemplate(`# @icon=x @type=${type}\nA=\n`);
    for (const value of [...valid, ""]) expect(check(`A=${value}\n`, options), value).toEqual([]);
    for (const value of invalid) expect(check(`A=${value}\n`, options), value).toEqual([`invalid-value[${value}]`]);
  });

  test("the value that the loader reads is the one checked", () => {
    const text = "B=80\n# @type=port\nA=${B}\n# @type=port\nC=$(cmd)\n";
    expect(check(text, { loader: "bash" })).toEqual([]);
    expect(check("B=x\nA=${B} # @type=port\n", { loader: "vite" })).toEqual(["invalid-value[${B}]"]);
  });

  test("the nearest enum member is offered", () => {
    expect(fixed("A=prod # @type=enum(development, production)\n")).toEqual([
      "A=production # @type=enum(development, production)\n",
      "A=development # @type=enum(development, production)\n",
    ]);
  });

  test("a slip in a declared type is corrected too", () => {
    expect(fixed("A=ture # @type=boolean\n")).toEqual(["A=true # @type=boolean\n", "A=false # @type=boolean\n"]);
  });

  test("function calls pass, even over several lines", () => {
    const text = '# @type=port @required\nA=op("op://a b/#c", $X)\nB=remap(\n  $A,\n  x=1,\n)\nC=```\ntext\n```\n';
    expect(check(text, { loader: "php" })).toEqual([]);
  });
});

describe("inferred types", () => {
  test.each([
    ["PORT=70000", "", undefined],
    ["DB_PORT=80O0", "", "DB_PORT=8000"],
    ["POOL=1O", "POOL=5", "POOL=10"],
    ["CACHE=ture", "CACHE=false", "CACHE=true"],
    ["USE_TLS=flase", "", "USE_TLS=false"],
    ["CONF='{\"a\": 1,}'", "", undefined],
    ["DB=postgres://u:fa/ke@db:5432/x", "", "DB=postgres://u:fa%2Fke@db:5432/x"],
    ["DB='mysql://u:f@k#e@db/x'", "", "DB='mysql://u:f%40k%23e@db/x'"],
  ])("%s is doubted", (line, sample, mended) => {
    const options = sample ? withTemplate(sample) : {};
    expect(check(line, options)).toEqual([expect.stringMatching(/^warning invalid-value/)]);
    expect(fixed(line, options)[0]).toBe(mended);
  });

  test.each([
    ...[
      "PORT=127.0.0.1:8080",
      "PORT=8000-8010",
      "PORT=53/udp",
      "MAIL_PORT=null",
      "SERIAL_PORT=COM3",
      "REPORT=99999",
      "PORT=${FROM_SHELL:-80}",
    ],
    ...[
      "DEBUG=app:*",
      "MODE=tree",
      "LIST=['a', 'b']",
      "A=https://h.example:8080/@me?to=a@b.example",
      "A=smtp://me@x.example:fake@mail/",
    ],
  ])("%s is fine", (line) => {
    expect(check(`${line}\n`, { loader: "compose" })).toEqual([]);
  });
});

test("an @ in a URL's password is quiet", () => {
  expect(check("DB=postgres://u:f@ke@db/x\n")).toEqual([]);
});

test.each([
  [{}, 1],
  [{ ".env": "A=1\nB=1\n" }, 0],
  [{ "db.env": "C=1\n" }, 0],
])("example.env is the template of a lone app.env: with %j", (more, count) => {
  expect(check("A=1\n", { name: "app.env", files: { "example.env": "A=\nB=\n", ...more } })).toHaveLength(count);
});
