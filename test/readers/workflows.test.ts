// A GitHub Actions build that runs a schema. The projects are model-written.
import { expect, test } from "vitest";
import { checkProject, repaired } from "../support/project";
import { fateOn } from "../support/ways";

const FILE = ".github/workflows/ci.yml";
const workflow = ({ top = "", job = "runs-on: ubuntu-latest", before = "", env = "A: 1" }) => ({
  [FILE]: `${top}jobs:\n  build:\n    ${job}\n    steps:\n      - uses: actions/checkout@v4\n      - run: npm ci\n${before}      - run: npm run build\n        env:\n          ${env}\n`,
});
const schema = (validator = "z.url()", skip = "SKIP_ENV_VALIDATION", lead = "const env =") => ({
  "src/env.js": `import { createEnv } from "@t3-oss/env-nextjs";\nimport { z } from "zod";\nexport ${lead} createEnv({ server: { SEARCH_URL: ${validator} }, runtimeEnv: { SEARCH_URL: process.env.SEARCH_URL }, skipValidation: !!process.env.${skip} });`,
});
const manifest = (more = {}) => ({
  "package.json": JSON.stringify({ scripts: { build: "next build", ...more }, dependencies: { next: "16", zod: "4" } }),
});
const SITE = {
  ...manifest(),
  ...schema(),
  ...workflow({}),
  "next.config.js": 'import "./src/env.js";',
  ".env.example": "SEARCH_URL=\n",
};
const LOST = `lost at ${FILE}`;
const LOCAL = { ".env": "SEARCH_URL=http://localhost\n", ".git/HEAD": "" };

test.each([
  [{}, LOST],
  [{ ...LOCAL, ".gitignore": ".env\n" }, LOST],
  [LOCAL, "arrives"],
  [workflow({ env: "SEARCH_URL: ${{ vars.SEARCH_URL }}" }), "arrives"],
  [workflow({ top: "env:\n  SEARCH_URL: x\n" }), "arrives"],

  [workflow({ env: "SKIP_ENV_VALIDATION: 1" }), "unknown"],
  [manifest({ build: "SKIP_ENV_VALIDATION=1 next build" }), "unknown"],
  [schema("z.url()", "CI"), "unknown"],
  [workflow({ before: "      - run: cp .env.example .env\n" }), "unknown"],
  [workflow({ before: "      - run: ./scripts/prepare.sh\n" }), "unknown"],
  [workflow({ before: "      - uses: acme/load-keys@v1\n" }), "unknown"],
  [workflow({ job: "runs-on: self-hosted" }), "unknown"],
  [manifest({ postinstall: "node setup.js" }), "unknown"],

  [schema("z.url().optional()"), "not needed"],
  [schema("z.url()", "SKIP", "const load = () =>"), "not needed"],
  [{ "next.config.js": "export default {};" }, "not needed"],
])("with %j the key is %s", (files, fate) => expect(fateOn("GitHub", "SEARCH_URL", { ...SITE, ...files })).toBe(fate));

test("the finding stands at the step, also in a fresh clone", () => {
  expect(checkProject(SITE)).toEqual([`warning not-in-workflow ${FILE}[run]`]);
});

test.each([
  ["        env:\n          A: 1\n", "        env:\n          A: 1\n"],
  ["", "        env:\n"],
])("the fix takes the key from the secrets, after %j", (before, after) => {
  const step = SITE[FILE].slice(0, SITE[FILE].lastIndexOf("        env:"));
  const files = repaired({ ...SITE, [FILE]: step + before });
  expect(files[FILE]).toBe(`${step}${after}          SEARCH_URL: \${{ secrets.SEARCH_URL }}\n`);
  expect(checkProject(files)).toEqual([]);
});
