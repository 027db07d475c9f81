import { expect, test } from "vitest";
import { check } from "../support/project";

// Task 3.51.1 stops at the first four, and runs the others.
test.each([
  ["A='Hello {{name}}'", true],
  ["A={{ user.name }}", true],
  ["A=a{{b", true],
  ["A={{}}", true],
  ["A={{.STAGE}}-x", false],
  ["A={{OS}}", false],
  ['A={"a":{"b":1}}', false],
])("Task takes %s for a template", (line, isRejected) => {
  const rules = check(`${line}\n`, { files: { "Taskfile.yml": "dotenv: ['.env']" } }).map((each) => each.split("[")[0]);
  expect(rules).toEqual(isRejected ? ["rejected-line"] : []);
});
