import { expect, test } from "vitest";
import { check } from "../support/project";

const HEX = "fa4e0123".repeat(4);

test.each([
  ["a Slack browser token", ["xoxc", "1000000001", "2000000002", HEX].join("-")],
  ["a Slack workflow token", ["xwfp", "1000000001", HEX].join("-")],
  ["a Shopify private app token", ["shppa", HEX].join("_")],
])("%s is reported in a template", (_, token) =>
  expect(check(`SHOP=${token}\n`, { name: ".env.example" })).toEqual([expect.stringContaining("secret-in-template")]),
);

test("a token of x's is not", () =>
  expect(check(`SHOP=${["shppa", "x".repeat(32)].join("_")}\n`, { name: ".env.example" })).toEqual([]));

test.each([
  ["generate_a_new_key", true],
  ["enter-your-api-token", true],
  ["REPLACE_WITH_YOUR_KEY", true],
  ["your.domain.here", true],
  ["<your.domain>", true],
  ["generate_reports", false],
  ["replace_existing", false],
  ["maps.here.com", false],
])("whether %s is a placeholder: %s", (value, isPlaceholder) =>
  expect(check(`SHOP=${value}\n`).some((finding) => finding.includes("placeholder-value"))).toBe(isPlaceholder),
);
