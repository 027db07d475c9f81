import { expect, test } from "vitest";
import { configProblems } from "../../server/src/readers/problems";
import { ROOT } from "../support/project";
import { surveyOf } from "../support/readers";

test("a configuration file that cannot be parsed is named, with the reason and the line", () => {
  const problems = configProblems(
    surveyOf({
      "compose.yaml": "include: [db/part.yaml]\nservices:\n  a: {extends: {file: base.yaml, service: a}}\n",
      "base.yaml": "a: 1\nb: *gone\n",
      "db/part.yaml": "services: [",
      "package.json": '{\n"name": }',
      "pyproject.toml": "[project",
      "tsconfig.json": "{/* fine */}",
      "chart/values.yaml": "services: {{ unrelated }",
    }),
  );
  expect(problems).toEqual([
    { path: `${ROOT}/base.yaml`, reason: "a YAML alias has no anchor before it", line: 2 },
    { path: `${ROOT}/db/part.yaml`, reason: "it is not valid YAML", line: 1 },
    { path: `${ROOT}/package.json`, reason: "it is not valid JSON", line: 2 },
    { path: `${ROOT}/pyproject.toml`, reason: "it is not valid TOML", line: 1 },
  ]);
});
