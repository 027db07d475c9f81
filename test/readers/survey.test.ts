import { expect, test } from "vitest";
import { Survey } from "../../server/src/readers/survey";
import { projectOf, ROOT } from "../support/project";

test("once a parser has loaded, only the work that lacked it is done again", () => {
  const paths = [`${ROOT}/a.js`];
  let facts = undefined;
  const ground = { root: ROOT, paths, filesWith: () => paths, factsOf: () => facts };
  const survey = new Survey(projectOf({ "a.js": "" }).files, ground);
  const plain = () => ({});
  const parsed = () => survey.sources(/\.js$/, "clue").length;
  const around = () => survey.once(parsed);
  const later = () => survey.once(parsed);
  const kept = survey.once(plain);
  expect([around, later].map((each) => survey.once(each))).toEqual([0, 0]);

  facts = { imports: [] };
  survey.forgetUnparsed();
  expect([around, later].map((each) => survey.once(each))).toEqual([1, 1]);
  expect(survey.once(plain)).toBe(kept);
});
