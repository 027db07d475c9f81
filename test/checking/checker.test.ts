import { expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { Checker } from "../../server/src/checking/checker";
import { RULES } from "../../server/src/rules";
import { envText } from "../bench/samples.mjs";
import { open, rethrow } from "../support/project";

test("a rule that fails does not take the others down", () => {
  const fail = () => JSON.parse("{");
  const failed = [];
  const rules = [
    { kind: "setting", name: "line", checkLine: fail },
    { kind: "file", name: "file", checkFile: fail },
    ...RULES,
  ];
  const findings = new Checker((rule) => failed.push(rule.name), rules).check(open("A=a#b\n"));
  expect([failed, findings.map(({ rule }) => rule.name)]).toEqual([["line", "file"], ["value-cut"]]);
});

test.each(["dotenv-expand", "bash", ""])("a keystroke in 10,000 lines rechecks a few of them for %j", (loader) => {
  const checked = [];
  const checker = new Checker(rethrow, [
    { kind: "setting", name: "spy", checkLine: (line) => void checked.push(line.key) },
  ]);
  const file = open(envText(10_000), { loader });
  checker.check(file);
  checked.length = 0;
  const at = file.document.body.indexOf("service-250.");
  checker.check(new Analysis(file.project, file.context, file.document.typed({ start: at, end: at, text: "x" })));
  expect(checked).toEqual(expect.arrayContaining(["SERVICE_250_HOST", "SERVICE_250_URL"]));
  expect(checked.length).toBeLessThanOrEqual(4);
});
