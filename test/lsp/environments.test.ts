import fs from "node:fs";
import { expect, test } from "vitest";
import { ENVIRONMENTS_CHOSEN, ENVIRONMENTS_REQUEST, VARIABLES_REQUEST } from "../../server/src/environment-protocol";
import { EXPLANATION_REQUEST } from "../../server/src/explanation-protocol";
import { at, start } from "../support/server";

const FILES = {
  "package.json": '{ "dependencies": { "next": "16" } }',
  ".env": "SHOP_HOST=localhost\nSHOP_URL=http://${SHOP_HOST}\n",
  ".env.production": "SHOP_HOST=shop.example.com\n",
  ".env.staging": "SHOP_HOST=staging.example.com\nLD_PRELOAD=./fake.so\nPATH=/fake\n",
  ".env.example": "SHOP_HOST=\n",
};

async function shop(more = {}) {
  const server = await start({ ...FILES, ...more });
  const choices = await server.client.request(ENVIRONMENTS_REQUEST, { uri: server.uriOf("") });
  const choice = (name: string) => choices.find((each) => each.name === name);
  const variables = (name: string, params = {}) =>
    server.client.request(VARIABLES_REQUEST, { choice: choice(name), ...params });
  return { ...server, choices, choice, variables };
}

test("the choices are the reader's modes and the files that are no templates", async () => {
  const { choices } = await shop();
  const names = (list) => list.map(({ name }) => name);
  expect(names(choices)).toEqual(["development", "production", "test", ".env", ".env.production", ".env.staging"]);
  expect(names(choices.filter(({ isProduction }) => isProduction))).toEqual(["production", ".env.production"]);
});

test("what is named as not production does not stand out", async () => {
  const { choice } = await shop({ ".env.non-prod": "A=1\n", ".env.pre_prod": "A=1\n", ".env.eu-prod2": "A=1\n" });
  const marks = [".env.non-prod", ".env.pre_prod", ".env.eu-prod2"].map((name) => choice(name).isProduction);
  expect(marks).toEqual([false, false, true]);
});

test("a mode gives the values of all its files, and what the launch configuration sets wins", async () => {
  const { variables, uriOf } = await shop();
  const { ordinary, files } = await variables("production");
  expect(Object.fromEntries(ordinary)).toMatchObject({ SHOP_URL: "http://shop.example.com" });
  expect(files).toContain(uriOf(".env.production.local"));
  for (const [own, host] of [
    [{ env: { SHOP_HOST: "own" } }, "own"],
    [{ envFiles: [uriOf(".env.staging")] }, "staging.example.com"],
  ]) {
    const answer = await variables("production", own);
    expect(answer.ordinary.filter(([key]) => key.startsWith("SHOP"))).toEqual([["SHOP_URL", `http://${host}`]]);
    expect(answer.notes).toEqual([]);
  }
});

test("keys that steer the system come apart, and the editor's own variables win", async () => {
  const answer = await (await shop()).variables(".env.staging");
  expect(answer.ordinary).toEqual([["SHOP_HOST", "staging.example.com"]]);
  expect(answer.steering).toEqual([["LD_PRELOAD", "./fake.so"]]);
  expect(answer.notes).toEqual(["the editor was started with another value for PATH, which wins"]);
});

test("a refusal gives no values", async () => {
  const { variables, folder } = await shop({
    ".env.production": "# @type=port\nSHOP_PORT=none\n",
    ".env.test": "SHOP_FORMAT=\\${cwd}\n",
  });
  const refused = (reason: RegExp) => ({
    ordinary: [],
    refusals: expect.arrayContaining([expect.stringMatching(reason)]),
  });
  expect(await variables("production")).toMatchObject(refused(/^\.env\.production:2: /));
  expect(await variables("test", { isForTerminal: true })).toMatchObject(refused(/may replace .* SHOP_FORMAT/));
  expect((await variables("test")).ordinary).toContainEqual(["SHOP_FORMAT", "${cwd}"]);
  fs.rmSync(`${folder}/.env.staging`);
  expect(await variables(".env.staging")).toMatchObject(refused(/^cannot read \.env\.staging/));
});

test("hover, hints and the explanation answer for the chosen environment", async () => {
  const { client, choice, open, ask, uriOf } = await shop();
  open(".env");
  const choose = (...names) => client.notify(ENVIRONMENTS_CHOSEN, { choices: names.map(choice) });
  const hover = async () => (await ask("hover", ".env", { position: at(1, 2) })).contents.value;
  const hints = async () =>
    (await ask("inlayHint", ".env", { range: { start: at(0, 0), end: at(2, 0) } })).map(({ label }) => label);
  const winners = async () => {
    const { explanation } = await client.request(EXPLANATION_REQUEST, { uri: uriOf(".env"), key: "SHOP_HOST" });
    return explanation.set.filter(({ wins }) => wins).map(({ place }) => place.file);
  };

  choose("production");
  expect(await winners()).toEqual([".env.production"]);
  expect(await hover()).toMatch(/In \*\*production\*\*, the chosen environment: .*http:\/\/shop\.example\.com/);
  expect(await hints()).toEqual(["overridden in production by .env.production"]);
  choose("development");
  expect(await hints()).toEqual([]);
  choose(".env.staging");
  expect(await hover()).toContain("the chosen environment: *not set*");
  expect(await winners()).toEqual([".env.staging"]);
  choose();
  expect(await hover()).not.toContain("chosen");
});
