import { expect, test } from "vitest";
import { walk } from "../../server/src/workspace/walk";
import { projectOf, ROOT } from "../support/project";

const filesNamed = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));

test.each([
  ["app/vendor", ["package.json", "composer.json"], false],
  ["vendor", ["package.json"], false],
  ["vendor", ["go.mod"], false],
  ["resources/views/vendor", ["composer.json"], false],
  ["apps/vendor", ["apps/vendor/LICENSE", "apps/vendor/src/a.ts"], false],
  ["components/Pods", ["Podfile"], false],
  ["src/venv", [], false],
  ["pages/site-packages", [], false],
  ["vendor", ["composer.json"], true],
  ["vendor", ["Gemfile"], true],
  ["vendor", ["Cargo.toml"], true],
  ["vendor", ["go.mod", "vendor/modules.txt"], true],
  ["lib/vendor", ["lib/vendor/autoload.php"], true],
  ["vendor", ["vendor/a/LICENSE.md", "vendor/b/.git", "vendor/c/c.h"], true],
  ["ios/Pods", ["ios/Podfile"], true],
  ["py", ["py/pyvenv.cfg"], true],
  ["venv", ["venv/conda-meta/history"], true],
  ["lib/python3.13/site-packages", [], true],
  ["node_modules", [], true],
])("%s, with %j, holds dependencies: %s", (folder, others, isSkipped) => {
  const project = projectOf(filesNamed(`${folder}/a.js`, ...others));
  const path = `${ROOT}/${folder}/a.js`;
  expect([...walk(project.host, ROOT, () => true)].includes(path)).toBe(!isSkipped);
  expect(project.indexAt(ROOT).paths().includes(path)).toBe(!isSkipped);
});

test.each(["composer.json", "vendor/modules.txt", "vendor/pyvenv.cfg"])("the index follows %s", (mark) => {
  const files = filesNamed("vendor/a.js");
  const project = projectOf(files);
  const isIndexedAfter = (name: string) => {
    project.changedOnDisk([`${ROOT}/${name}`]);
    return project.indexAt(ROOT).paths().includes(`${ROOT}/vendor/a.js`);
  };
  expect(isIndexedAfter("vendor/a.js")).toBe(true);
  files[mark] = "";
  expect([mark, "vendor", "vendor/a.js"].map(isIndexedAfter)).toEqual([false, false, false]);
  Reflect.deleteProperty(files, mark);
  expect(isIndexedAfter(mark)).toBe(true);
});
