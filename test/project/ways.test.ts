import { expect, test } from "vitest";
import { waysRound } from "../../server/src/project/ways";
import { follow } from "../../server/src/readers/ways/fold";
import { projectOf, ROOT } from "../support/project";

const at = (path: string) => ({ path, start: 0, end: 0 });
const obstacle = (cause: string) => ({ cause, place: at(cause), text: cause });
const load = (file: string, winner = "process") => ({ kind: "load", place: at("call"), files: [file], winner });
const assign = (name: string, assignment = {}, step = {}) => ({
  kind: "assign",
  variables: new Map([[name, { place: at("assignment"), uses: [], ...assignment }]]),
  ...step,
});
const filter = (passes: boolean) => ({
  kind: "filter",
  passes: () => (passes ? at("list") : undefined),
  obstacle: obstacle("filtered"),
});
const skip = { kind: "skip", files: [".env"], obstacle: obstacle("skipped") };
const unknown = { kind: "unknown", place: at("elsewhere") };
const fromEnv = { scope: [load(".env")] };
const fromNothing = { scope: [] };

function summaryOf(answer) {
  const causes = answer.obstacles?.map(({ cause }) => cause) ?? [];
  return [answer.kind, answer.from?.path, ...causes, ...(answer.as ?? [])].filter(Boolean).join(" ");
}

test.each([
  ["no step", [], "unset"],
  ["a load", [load(".env")], "arrives .env"],
  ["a load of another file", [load("empty.env")], "unset"],
  ["the first of two loads", [load(".env"), load("other.env")], "arrives .env"],
  ["a load that overrides", [load(".env"), load("other.env", "file")], "arrives other.env"],
  ["a skipped file", [skip], "lost .env skipped"],
  ["a skipped file that is loaded later", [skip, load(".env")], "arrives .env"],
  ["a fixed value alone", [assign("KEY")], "arrives assignment"],
  ["a fixed value after a load", [load(".env"), assign("KEY")], "lost .env assigned"],
  ["a fixed value before a load", [assign("KEY"), load(".env")], "lost .env assigned"],
  ["a default after a load", [load(".env"), assign("KEY", {}, { isDefault: true })], "arrives .env"],
  ["a key that is passed on", [skip, assign("KEY", { uses: ["KEY"] }, fromEnv)], "arrives .env"],
  ["another name", [skip, assign("OTHER", { uses: ["KEY"] }, fromEnv)], "arrives .env OTHER"],
  ["nothing to pass on", [assign("KEY", { uses: ["KEY"], otherwise: "empty" }, fromNothing)], "unset"],
  [
    "an empty value before a load",
    [assign("KEY", { uses: ["KEY"], otherwise: "empty" }, fromNothing), load(".env")],
    "lost .env assigned",
  ],
  ["a filter that passes it", [load(".env"), filter(true)], "arrives .env"],
  ["a filter and a skip", [load(".env"), filter(false), skip], "lost .env filtered skipped"],
  ["an unknown source", [skip, unknown], "unknown"],
  ["an unknown source beside a load", [load(".env"), unknown], "arrives .env"],
  ["an unknown step that may drop it", [load(".env"), { ...unknown, mayDrop: true }], "unknown"],
])("follows a key through %s", (_, steps, expected) => {
  const lineOf = (file: string, key: string) => (key === "KEY" && file !== "empty.env" ? at(file) : undefined);
  expect(summaryOf(follow({ steps }, { key: "KEY", lineOf }))).toBe(expected);
});

test("an assignment that stops the start gives no other value", () => {
  const steps = [load(".env"), assign("KEY", { uses: ["KEY"], otherwise: "stops" }, fromNothing)];
  expect(follow({ steps }, { key: "KEY", lineOf: at })).toMatchObject({ kind: "lost", replacedBy: undefined });
});

function answers(manifest: object, files: Record<string, string>, mode?: string) {
  const project = projectOf({ "package.json": JSON.stringify(manifest), ...files });
  const found = waysRound(project, `${ROOT}/.env`).answersFor("KEY", mode);
  return found.map(({ way, answer }) => `${way.name}: ${summaryOf(answer).replace(`${ROOT}/`, "")}`);
}

test("each package script that starts the program is a way, with its own launcher", () => {
  const scripts = {
    dev: "node --env-file=.env a.js",
    serve: "node --env-file=.env a.js",
    start: "node a.js",
    lint: "x",
  };
  expect(answers({ scripts }, { ".env": "KEY=1\n", "a.js": "use(process.env.KEY);" })).toEqual([
    "npm run dev: arrives .env",
    "npm run serve: arrives .env",
    "npm start: lost .env never-loaded",
  ]);
});

test("a framework loads the files of the script's mode, or of the one that is asked about", () => {
  const manifest = { dependencies: { next: "16" }, scripts: { dev: "next dev", start: "next start" } };
  const files = { ".env": "KEY=1\n", ".env.production": "KEY=2\n" };
  expect(answers(manifest, files)).toEqual(["npm run dev: arrives .env", "npm start: arrives .env.production"]);
  expect(answers(manifest, files, "production")[0]).toBe("npm run dev: arrives .env.production");
});

test("a template stands in for a file that does not exist", () => {
  const manifest = { scripts: { start: "node a.js" } };
  const files = { ".env.example": "KEY=\n", "a.js": 'require("dotenv").config();' };
  expect(answers(manifest, files)).toEqual(["npm start: arrives .env.example"]);
});
