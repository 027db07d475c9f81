import { expect, test } from "vitest";
import { hover } from "../../server/src/features/hover";
import { check, openAt } from "../support/project";

const MANIFESTS = {
  next: { "package.json": '{"dependencies": {"next": "*"}}' },
  vite: { "package.json": '{"devDependencies": {"vite": "*"}}' },
  flow: { "package.json": '{"dependencies": {"dotenv-flow": "*"}}' },
  rails: { Gemfile: 'gem "rails"\ngem "dotenv"\n' },
};

test.each([
  ["next", { development: ".env.local", production: ".env.local", test: ".env" }],
  ["rails", { development: ".env.local", production: ".env.local", test: ".env" }],
  ["vite", { development: ".env.local", production: ".env.production" }],
  ["flow", { development: ".env.local", production: ".env.production", test: ".env" }],
])("%s has its own order", (framework, winners) => {
  const files = { ...MANIFESTS[framework], ".env.local": "VITE_A=2\n", ".env.production": "VITE_A=3\n" };
  const { value } = hover(...openAt("‸VITE_A=1\n", { files })).contents;
  expect(Object.fromEntries([...value.matchAll(/^\| (\w+)&emsp; \| `(.*?)`/gm)].map((row) => row.slice(1)))).toEqual(
    winners,
  );
});

test.each(["next", "vite", "rails"])("under %s, a reference follows the layer that overrides its key", (framework) => {
  const options = { files: { ...MANIFESTS[framework], ".env.local": "HOST=local\n" } };
  expect(hover(...openAt("HOST=base\n‸VITE_A=x${HOST}\n", options)).contents.value).toContain("reads `xlocal`");
  expect(check("HOST=base\nVITE_A=x${HOST}\n", options)).toEqual([]);
});

test("@sensitive in one layer masks the key in all", () => {
  const text = hover(
    ...openAt("‸VITE_A=fake\n", {
      name: ".env.local",
      files: { ...MANIFESTS.vite, ".env": "# @sensitive\nVITE_A=fake\n" },
    }),
  ).contents.value;
  expect([text.includes("fake"), text.includes("secret")]).toEqual([false, true]);
});

test.each([
  ["vite", ".env.local", ".env", true],
  ["vite", ".env", ".env.local", true],
  ["next", ".env", ".env.local", true],
  ["next", ".env.local", ".env", false],
  ["rails", ".env", ".env.local", true],
  ["rails", ".env.local", ".env", false],
])("under %s, a reference in %s sees %s: %s", (framework, name, other, sees) => {
  const options = { name, files: { ...MANIFESTS[framework], [other]: "HOST=db\n" } };
  expect(check("VITE_A=x${HOST}\n", options)).toEqual(sees ? [] : ["information undefined-reference[HOST]"]);
  expect(hover(...openAt("‸VITE_A=x${HOST}\n", options)).contents.value).toContain(sees ? "reads `xdb`" : "reads `x`");
});
