import { expect, test } from "vitest";
import { hover } from "../../server/src/features/hover";
import { check, FAKE, npm, openAt } from "../support/project";

const files = {
  "package.json": npm("@dotenvx/dotenvx"),
  ".git/HEAD": "",
  ".env.example": "# @type=port @required\nPORT=1\n# SECRET=\n# SECRET_PLAIN=\n",
};
const HEAD = `DOTENV_PUBLIC_KEY="03${"fa4e".repeat(16)}"\nPORT="encrypted:${FAKE.random}"\n`;

test.each([
  [".env", `${HEAD}SECRET="encrypted:${FAKE.random}"\n`, []],
  [".env", `${HEAD}SECRET=${FAKE.random}\n`, ["unencrypted-secret[SECRET]"]],
  [".env", `${HEAD}SECRET_PLAIN=${FAKE.random}\n`, []],
  [".env.keys", `DOTENV_PRIVATE_KEY_CI-EU=${"fa4e".repeat(16)}\n`, ["unignored-secrets[DOTENV_PRIVATE_KEY_CI-EU]"]],
])("%s with %j", (name, text, expected) => {
  expect(check(text, { name, files })).toEqual(expected);
});

test("hover calls the value encrypted", () => {
  expect(hover(...openAt(HEAD.replace("PORT", "‸PORT"))).contents.value).toMatch(/^\*\*PORT\*\* · encrypted/);
});
