import { expect, test } from "vitest";
import { presenceOf } from "../../server/src/readers/images/contents";
import { environmentOf, imageOf } from "../../server/src/readers/images/stages";
import { ROOT } from "../support/project";
import { surveyOf } from "../support/readers";

function build(dockerfile: string, files = {}, options = {}) {
  const survey = surveyOf({ Dockerfile: dockerfile, ...files });
  return { survey, image: imageOf(survey, { dockerfile: `${ROOT}/Dockerfile`, context: ROOT, ...options }) };
}

function presence(dockerfile: string, files = {}, name = ".env", options = {}) {
  const { survey, image } = build(dockerfile, files, options);
  const found = presenceOf(survey, image, `${ROOT}/${name}`);
  return found.kind === "copied" ? found.target : found.kind;
}

const BUILDER = "FROM node:22 AS build\nWORKDIR /app\nCOPY . .\n";

test.each([
  [BUILDER, "/app/.env"],
  ["FROM a\nCOPY package.json src ./", "not-copied"],
  ["FROM a\nCOPY .env* /srv/", "/srv/.env"],
  ['FROM a\nENV HOME_DIR=/srv\nWORKDIR $HOME_DIR\nADD ["*", "./"]', "/srv/.env"],
  ["FROM a\nCOPY .env /etc/app.env", "/etc/app.env"],
  ["FROM a\nCOPY .env /srv", "/srv/.env"],
  ["FROM a\nCOPY --chown=a:a \\\n  ./ /srv", "/srv/.env"],
  [`${BUILDER}FROM nginx\nCOPY --from=build /app/dist /html`, "not-copied"],
  [`${BUILDER}FROM node\nCOPY --from=build /app /srv`, "/srv/.env"],
  [`${BUILDER}FROM node\nCOPY --from=0 app/ /srv`, "/srv/.env"],
  [`${BUILDER}FROM build`, "/app/.env"],
  [`${BUILDER}FROM node\nCOPY --from=other/image /app /srv`, "not-copied"],
  [`${BUILDER}RUN rm -f .env`, "unknown"],
  [`${BUILDER}RUN rm -f /app/.env*`, "unknown"],
  [`${BUILDER}RUN rm -rf /tmp/*`, "/app/.env"],
  [`${BUILDER}RUN turbo prune web --docker\nFROM node\nCOPY --from=build /app/out/full .`, "unknown"],
  ["FROM a\nRUN cp .env.example .env", "unknown"],
  ["FROM a\nARG SOURCE\nCOPY $SOURCE .", "unknown"],
  ["FROM a\nCOPY --exclude=.env . .", "unknown"],
  ["FROM a AS a\nCOPY --from=a / /", "not-copied"],
])("after %j, .env is %s", (dockerfile, expected) => expect(presence(dockerfile)).toBe(expected));

test.each([
  [{ ".dockerignore": ".env*" }, ".env", "ignored"],
  [{ ".dockerignore": ".env*" }, "api/.env", "/app/api/.env"],
  [{ ".dockerignore": "**/.env*\n!.env" }, ".env", "/app/.env"],
  [{ ".dockerignore": ".env", "Dockerfile.dockerignore": "dist" }, ".env", "/app/.env"],
])("with %j, %s is %s", (files, name, expected) => expect(presence(BUILDER, files, name)).toBe(expected));

test("the target and the context decide", () => {
  expect(presence(`${BUILDER}FROM nginx`, {}, ".env", { target: "build" })).toBe("/app/.env");
  expect(presence(BUILDER, {}, ".env", { context: `${ROOT}/api` })).toBe("not-copied");
  expect(build(BUILDER, {}, { target: "gone" }).image).toBeUndefined();
});

test("only the ENV of the final stage and its parents reaches the container", () => {
  const text = "ARG V=1\nFROM a:$V AS base\nARG V\nENV A=$V\nFROM a\nENV B=2\nFROM base\nARG C=3\nENV D=$C";
  const values = (options) => environmentOf(build(text, {}, options).image).map(({ name, value }) => [name, value]);
  expect(Object.fromEntries(values({}))).toEqual({ A: "1", D: "3" });
  expect(Object.fromEntries(values({ args: new Set(["C"]) }))).toEqual({ A: "1", D: undefined });
});
