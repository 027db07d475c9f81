import { expect, test } from "vitest";
import { modeOf, namesTests, roleOf } from "../../server/src/packages/roles";

const ROLES = {
  program: [
    ...["src/env.ts", "src/latest.ts", "src/env.latest.ts", "contest/main.py", "app/speed-test/page.tsx"],
    ...["src/tools/search.ts", "src/prisma/prisma.service.ts", "src/app.config.ts", "transcripts/a.js", "spec.ts"],
    ...["src/utils/a.ts", "data/a.py", "public/script.js"],
  ],
  test: [
    ...["a.test.ts", "src/a.spec.tsx", "test/app.e2e-spec.ts", "a_test.go", "app/test_a.py", "app/tests.py"],
    ...["conftest.py", "src/__tests__/a.ts", "src/__mocks__/a.ts", "apps/api-e2e/a.ts", "integration_tests/a.py"],
    ...["src/test-utils/a.ts", "Tests/Unit/A.php", "Button.stories.tsx", ".storybook/main.ts", "scripts/a.test.js"],
  ],
  script: ["scripts/a.js", "src/scripts/a.js", "tools/a.go", "prisma/client.ts", "db/seed.ts", "alembic/env.py"],
  example: ["examples/a/main.go", "_examples/a.go", "docs/conf.py", "example.py"],
  config: ["vite.config.ts", "jest.setup.js"],
  generated: ["public/app.min.js"],
};

test.each(Object.entries(ROLES).flatMap(([role, paths]) => paths.map((path) => [path, role])))("%s: %s", (path, role) =>
  expect(roleOf(`/home/tests/shop/${path}`, "/home/tests/shop")).toBe(role),
);

test.each([
  ["/shop", "example"],
  ["/shop/api", "example"],
  ["/shop/examples/cart", "program"],
  ["/shop/examples/cart/config", "program"],
])("from %s, an example's own code is the %s", (from, role) =>
  expect(roleOf("/shop/examples/cart/src/main.js", from)).toBe(role),
);

test.each([
  ["settings/production.py", "production"],
  [".env.prod", "production"],
  ["config/stage.ts", "staging"],
  [".env.products", undefined],
  ["src/backstage/a.ts", undefined],
])("the mode of %s is %s", (path, mode) => expect(modeOf(`/prod/${path}`, "/prod")).toBe(mode));

test("an env file is for tests by a whole word", () => {
  const names = [".env.test", "ci.env", ".env.e2e.local", ".env.testing", ".env.latest", ".env.pci", ".env.testnet"];
  expect(names.filter(namesTests)).toEqual(names.slice(0, 4));
});
