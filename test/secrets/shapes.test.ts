import { describe, expect, test } from "vitest";
import { shownValue } from "../../server/src/analysis/gate";
import { hover } from "../../server/src/features/hover";
import { masksOf } from "../../server/src/features/masks";
import { open } from "../support/project";
import { CHOSEN, LABELLED, READABLE, UNLABELLED } from "./shapes";

function onScreen(text: string, files = {}): string {
  const file = open(text, { files });
  return masksOf(file, "secrets").reduce((rest, range) => {
    const { start, end } = file.document.spanOf(range);
    return rest.slice(0, start) + "•".repeat(end - start) + rest.slice(end);
  }, text);
}

/** The value, and the hover of the first key. */
function answers(text: string, masking = "off"): string {
  const file = open(`${text}\nLAST=1\n`);
  file.project.setMasking(masking);
  const line = file.line(text.startsWith("#") ? 1 : 0);
  return shownValue(line, line.content) + hover(file, { line: line.index, character: 1 })?.contents.value;
}

/** Either end counts, since a mask may stop short. */
const leaked = (shape: string, passwords: string[], show: (text: string) => string) =>
  passwords.filter((password) => {
    const shown = show(shape.replace("§", password));
    return shown.includes(password.slice(0, 5)) || shown.includes(password.slice(-5));
  });

test.each(LABELLED)("%s is masked everywhere", (shape) =>
  expect(leaked(shape, CHOSEN, (text) => onScreen(text) + answers(text))).toEqual([]),
);

test.each(UNLABELLED)("%s is masked everywhere while masking is on", (shape) => {
  // A word alone before the @ of a URL is taken for the user.
  const passwords = shape.includes("://§@") ? CHOSEN.filter((password) => !/^[a-z]+$/.test(password)) : CHOSEN;
  expect(leaked(shape, passwords, (text) => onScreen(text) + answers(text, "secrets"))).toEqual([]);
});

test("free text shows in answers while masking is off", () =>
  expect(answers("A=Hello there")).toContain("Hello there"));

test.each(UNLABELLED)("%s is masked everywhere, if it looks like a password", (shape) =>
  expect(leaked(shape, ["Summer2031", "Tr0ub4dor!x"], answers)).toEqual([]),
);

test.each(READABLE)("%s stays readable", (text) => expect(onScreen(text)).toBe(text));

test.each([
  ["A=correct horse battery", "A=•••••••••••••••••••••"],
  ["A=one-fake-horse-staple", "A=•••••••••••••••••••••"],
  ["A=--host db --password fake --port 1", "A=--host db --password •••• --port 1"],
  ["A=Sesame\nB=open_sesame\nC=abc123\nD=fake,words", "A=••••••\nB=•••••••••••\nC=••••••\nD=••••••••••"],
  ["A=сезам", "A=•••••"],
  ["DB_PASSWORD=no\nAPP_SECRET=True\nMAIL_PASS=7", "DB_PASSWORD=••\nAPP_SECRET=••••\nMAIL_PASS=•"],
  ['USERS=[{"u":"ann","p":"sesame"}]', 'USERS=[{"u":"ann","p":"••••••"}]'],
  ["# @type=enum(sesame, poppy)\nA=sesame", "# @type=enum(sesame, poppy)\nA=sesame"],
  ["# @public\nA=Hello there", "# @public\nA=Hello there"],
  ["# @type=enum(Summer2031, b)\nA=Summer2031", "# @type=enum(Summer2031, b)\nA=Summer2031"],
])("%j is %j on screen", (text, shown) => expect(onScreen(text)).toBe(shown));

describe("a mark in code that does not parse", () => {
  const PYDANTIC = "from pydantic import SecretStr\nclass Settings(BaseSettings):\n";
  test.each([
    ["DOOR", "a.py", `${PYDANTIC}    door: SecretStr\n    def url(self\n`],
    ["DOOR", "a.py", `${PYDANTIC}    size: int = Field(\n    door: SecretStr\n`],
    ["DOOR", "a.py", `${PYDANTIC}    note: str = """\n    door: Optional[SecretStr] = None\n`],
    ["DOOR", "a.py", `${PYDANTIC}    door: Annotated[\n        SecretStr,\n`],
    ["DOOR", "a.py", `${PYDANTIC}    door: SecretS`],
    ["DOOR", "a.py", "from pydantic import SecretStr\nclass Settings(Base\n    door: SecretStr\n"],
    ["APP_DOOR", "a.py", `${PYDANTIC}    model_config = dict(env_prefix="app_",\n    door: SecretStr\n`],
    ["HOUSE__DOOR", "a.py", `${PYDANTIC}    house: House(\nclass House(BaseModel):\n    door: SecretStr\n`],
    ["GATE", "a.py", `${PYDANTIC}    door: SecretStr = Field(\n        validation_alias="GATE",\n`],
    ["DOOR", "a.py", 'DOOR = config("DOOR", cast=Secret\n'],
    ["DOOR", "a.rs", "struct Config {\n  size: Vec<\n  door: Option<SecretString>,\n"],
    ["GATE", "a.rs", 'struct Config {\n  #[serde(rename = "gate")]\n  pub door: SecretString,\n'],
    ["DOOR", "a.js", 'convict({ size: {\n  door: { env: "DOOR", sensitive: true },\n'],
    ["DOOR", "a.js", 'convict({ door: { sensitive: true, env: "DOOR"\n'],
    ["DOOR", "astro.config.mjs", 'schema: { DOOR: envField.string({ context: "server", access: "secret"\n'],
    ["DOOR", "a.ts", 'Config.all([Config.redacted("DOOR"\n'],
  ])("keeps %s secret: %s %j", (key, name, code) =>
    expect(onScreen(`${key}=word\nSIZE=big\nNOTE=low\n`, { [name]: code })).toBe(`${key}=••••\nSIZE=big\nNOTE=low\n`),
  );
});

test.each([
  "# @sensitive @type=enum(a, \nDOOR=\n",
  "# @type=enum(a, @sensitive\nDOOR=\n",
  '# @example="a @sensitive\nDOOR=\n',
  "# @type= @sensitive\nDOOR=\n",
  "# @sensitive=\nDOOR=\n",
  "# @sensitive=tr\nDOOR=\n",
  "# @sensitive @\nDOOR=\n",
  "# @type=enum(\n# @sensitive\nDOOR=\n",
  "# @sensitive\n# @type=enum(\nDOOR=\n",
  'NOTE="\n# @sensitive\nDOOR=\n',
  'NOTE="\n# @sensitive\nDOOR=\nOTHER="a"\n',
  "NOTE=if(\n# @sensitive\nDOOR=\n",
  '# @sensitive\nDOOR="\n',
  "# @sensitive\nDOOR\n",
  "# @defaultSensitive=true @import(\n# ---\n\nDOOR=\n",
])("a key stays secret in the half-typed .env.schema %j", (schema) =>
  expect(onScreen("DOOR=word\n", { ".env.schema": schema })).toBe("DOOR=••••\n"),
);
