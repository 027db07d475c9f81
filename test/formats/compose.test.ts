import { expect, test } from "vitest";
import { composeProjects } from "../../server/src/readers/compose/projects";
import { MERGES } from "../support/compose-projects";
import { ROOT } from "../support/project";
import { surveyOf } from "../support/readers";

/** The first project, and a function that gives a place as `file: text`. */
function load(files) {
  const show = ({ path, start, end }) => {
    const name = path.slice(ROOT.length + 1);
    return `${name}: ${files[name].slice(start, end)}`;
  };
  return { ...composeProjects(surveyOf(files))[0], show };
}

test("each entry keeps the place where it is written", () => {
  const { services, show } = load(MERGES.extends);
  const [{ environment, build, mounts, writtenVariables }] = services;
  const variables = [...environment.values(), ...build.args.values()];
  expect(variables.map(({ place, value, style }) => [show(place), show(value.place), style])).toEqual([
    ["base/common.yaml: A", "base/common.yaml: root", "mapping"],
    ["compose.yaml: B", "compose.yaml: own", "list"],
    ["base/common.yaml: ARG", "base/common.yaml: 1", "list"],
  ]);
  expect(writtenVariables.map(({ name }) => name)).toEqual(["A", "B", "ARG", "B"]);
  expect(mounts.map(({ place, source }) => [show(place), source])).toEqual([
    ["compose.yaml: './data:/data:ro'", `${ROOT}/data`],
    ["base/common.yaml: ./conf:/conf", `${ROOT}/base/conf`],
    ["base/common.yaml: /cache", undefined],
  ]);
});

test("an entry from an anchor stands in the anchor", () => {
  const [one, two] = load(MERGES.anchors).services;
  expect(two.environment.get("A").place).toEqual(one.environment.get("A").place);
  expect(two.environment.get("B").place).not.toEqual(one.environment.get("B").place);
});

test("included services join the project, and its files override them", () => {
  const { services, included, show } = load(MERGES.include);
  expect(services.map(({ place }) => show(place))).toEqual([
    "db/compose.yaml: db",
    "mail/a.yaml: mail",
    "compose.yaml: app",
  ]);
  expect(services[0].environment.get("B").value.text).toBe("outer");
  expect(included.map(({ references }) => references.map(show))).toEqual([
    ["db/compose.yaml: WHERE"],
    ["mail/a.yaml: SPOOL"],
  ]);
});

test("a reference knows its operator and its place", () => {
  const text =
    'services:\n  a:\n    image: "$$NO $$$A ${B:-{${C?}}} ${D}" # $NO\n    environment: [E]\n    env_file: $F\n';
  const { references, services, show } = load({ "compose.yaml": text });
  expect(references.map((each) => [show(each).at(-1), each.operator, each.isNested])).toEqual([
    ["A", "", false],
    ["B", ":-", false],
    ["C", "?", true],
    ["D", "", false],
    ["F", "", false],
    ["E", undefined, false],
  ]);
  expect(services[0].envFiles).toMatchObject([{ text: "$F", path: undefined, isRequired: true }]);
});
