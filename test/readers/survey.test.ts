import { expect, test } from "vitest";
import { npm, projectOf, ROOT } from "../support/project";

test("the evidence stays the same object until a file that it rests on changes", () => {
  const files = { ".env": "A=1", "package.json": npm("dotenv"), "main.js": 'require("dotenv").config();', "a.js": "" };
  const project = projectOf(files);
  const evidence = () => project.evidenceFor(`${ROOT}/.env`);
  const save = (name: string, text: string) => {
    files[name] = text;
    project.changedOnDisk([`${ROOT}/${name}`]);
  };
  const first = evidence();
  save("a.js", "process.env.A;");
  save("b.js", "");
  save(".env", "A=2");
  project.files.anythingChanged();
  expect(evidence()).toBe(first);
  save("main.js", 'require("dotenv").config({ path: ".env.other" });');
  expect(evidence().readers.of([`${ROOT}/.env.other`])).toHaveLength(1);
});
