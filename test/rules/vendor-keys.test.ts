import { expect, test } from "vitest";
import { check, FAKE, messages } from "../support/project";

const rules = (text: string, options?) => check(text, options).map((finding) => finding.split("[")[0]);
const jwt = (claims) =>
  [{ alg: "HS256" }, claims, FAKE.random]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
const filled = (prefix: string, length: number, filler = "fAk3") => prefix + "".padEnd(length, filler);
const GOOGLE = filled("AIza", 35);
const inRepository = { files: { ".git/HEAD": "" } };

test.each([
  ["GEMINI_API_KEY", GOOGLE, "a Gemini key"],
  ["GOOGLE_GENERATIVE_AI_API_KEY", GOOGLE, "a Gemini key"],
  ["GOOGLE_AI_KEY", GOOGLE, "a Gemini key"],
  ["THING", filled("AQ.Ab", 48), "a Gemini key"],
  ["SUPABASE_ANON_KEY", jwt({ iss: "supabase", role: "service_role" }), "a Supabase service_role key"],
  ["THING", filled("sb_secret_", 31), "a Supabase secret key"],
  ["THING", filled("sbp_", 40, "fa1e"), "a Supabase access token"],
  ["THING", `ghs_1234_${jwt({ iss: "github" })}`, "a GitHub token"],
  ["THING", filled("sk-or-v1-", 64, "fa1e"), "an OpenRouter key"],
  ["THING", filled("gsk_", 52), "a Groq key"],
])("%s, case %#, is private", (key, value, description) => {
  expect(messages(`VITE_${key}=${value}\n`)).toEqual([expect.stringContaining(`looks like ${description}`)]);
  expect(rules(`VITE_${key}=${value}\n`, { name: ".env.example" })).toContain("secret-in-template");
  expect(rules(`${key}=${value}\n`, inRepository)).toEqual(["unignored-secrets"]);
});

test.each([
  ["FIREBASE_API_KEY", GOOGLE],
  ["GOOGLE_MAPS_API_KEY", GOOGLE],
  ["SUPABASE_KEY", jwt({ role: "anon" })],
  ["SUPABASE_KEY", jwt({ iss: "supabase-demo", role: "service_role" })],
  ["SUPABASE_KEY", filled("sb_publishable_", 31)],
  ["SUPABASE_SECRET", filled("sb_publishable_", 31)],
  ["VALKEY_IMAGE", "ghcr.io/valkey-io/valkey:9.0.4-alpine3.23"],
  ["VALKEY", "valkey/valkey:9.0.4-alpine3.23"],
  ["TOKEN_SERVICE_TAG", "sha-1a2b3c4d5e6f"],
])("%s, case %#, is no secret", (key, value) => {
  expect(rules(`${key}=${value}\nVITE_${key}=${value}\n`, inRepository)).toEqual([]);
  expect(rules(`${key}=${value}\n`, { name: ".env.example" })).toEqual([]);
});
