import fc from "fast-check";
import { expect, test } from "vitest";
import { firstFailure, readText } from "../../server/src/loaders";
import { dotenv10 } from "../../server/src/loaders/dotenv";
import { dotenvExpand10, dotenvExpand11, dotenvExpand5 } from "../../server/src/loaders/dotenv-expand";
import { expo, expo54, expo55 } from "../../server/src/loaders/expo";
import { next13 } from "../../server/src/loaders/next";
import { nuxt, nuxt45 } from "../../server/src/loaders/nuxt";
import { vite5 } from "../../server/src/loaders/vite";
import { everydayFile, runs } from "../support/random";
import { compareWithReal } from "../support/readings";
import * as real from "../support/real-loaders";

test.each([
  { model: dotenv10, load: real.realDotenv10 },
  { model: dotenvExpand5, load: real.realDotenvExpand5 },
  { model: dotenvExpand10, load: real.realDotenvExpand10 },
  { model: dotenvExpand11, load: real.realDotenvExpand11 },
  { model: next13, load: real.realNext13 },
])("$model.id agrees with the real package", ({ model, load }) => {
  const property = fc.property(everydayFile, (text) => {
    const compared = compareWithReal(model, text, load(text));
    expect(compared.model).toEqual(compared.real);
  });
  fc.assert(property, runs(200));
});

test.each([
  { model: expo, text: "ENV=staging", result: "rejects" },
  { model: expo, text: "node_options=x", result: "rejects" },
  { model: expo, text: "ENV=staging", outside: { EXPO_UNSAFE_DOTENV_KEYS: "env" }, result: { ENV: "staging" } },
  { model: expo, text: "BABEL_ENV=test\nA=", result: { A: "" } },
  { model: expo55, text: "ENV=staging", result: { ENV: "staging" } },
  { model: expo54, text: "A=\nB=${A}\nC=1", result: { C: "1" } },
  { model: nuxt, text: "_HOST=h\nURL=${_HOST}/${NOPE}", result: { URL: "h/${NOPE}" } },
  { model: nuxt45, text: "A=1\nB=${A}", outside: { A: "2" }, result: { A: "1", B: "2" } },
  { model: vite5, text: "A=${B}", outside: { B: "${C}", C: "c" }, result: { A: "c" } },
])("$model.id reads $text", ({ model, text, outside = {}, result }) => {
  const reading = readText(model, text, (name) => outside[name]);
  expect(firstFailure(reading)?.kind ?? Object.fromEntries(reading.values)).toEqual(result);
});
