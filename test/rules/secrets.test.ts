import { describe, expect, test } from "vitest";
import { check, FAKE, fixed } from "../support/project";

const rules = (text: string, options?) => check(text, options).map((finding) => finding.split("[")[0]);

describe("public-secret", () => {
  test.each([
    `NEXT_PUBLIC_STRIPE=${FAKE.stripe}`,
    "VITE_CLIENT_SECRET=fake-value",
    `VITE_OPENAI_API_KEY=${FAKE.random}`,
    "REACT_APP_DB=postgres://u:fake@db/x",
    "# @sensitive\nEXPO_PUBLIC_THING=x",
    "DB_PASSWORD=fake\nVITE_COPY=${DB_PASSWORD}",
  ])("case %# is reported", (text) => expect(rules(text)).toEqual(["public-secret"]));

  test.each([
    `NEXT_PUBLIC_STRIPE_KEY=${FAKE.publishable}`,
    `VITE_POSTHOG_TOKEN=${FAKE.random}`,
    "NEXT_PUBLIC_PASSWORD_LOGIN=true",
    "VITE_MIN_PASSWORD=8",
    "VITE_PASSWORD_RESET_URL=/reset",
    "VITE_CLIENT_SECRET=",
    "NEXT_PUBLIC_FORGOT_PASSWORD=/forgot",
    "VITE_AUTH_CREDENTIALS=include",
    "# @public\nVITE_CLIENT_SECRET=fake-value",
    "SECRET=fake-value",
  ])("case %# is fine", (text) => expect(rules(text)).toEqual([]));
});

describe("secret-in-template", () => {
  const template = { name: ".env.example" };

  test("tokens and private keys are found, in comments too", () => {
    expect(rules(`A=${FAKE.github}\n# B=${FAKE.stripe}\nC="${FAKE.pem}"\n`, template)).toEqual(
      Array(3).fill("secret-in-template"),
    );
    expect(fixed(`A=${FAKE.github}\n`, template)).toEqual(["A=\n"]);
  });

  test("placeholders and made-up values are not", () => {
    expect(
      rules(`A=ghp_${"x".repeat(36)}\nB=${FAKE.random}\nC="${FAKE.pem.split("\n")[0]}\\n..."\n`, template),
    ).toEqual([]);
  });
});

describe("unignored-secrets", () => {
  const secrets = `API_TOKEN=${FAKE.random}\nOTHER=${FAKE.github}\n`;
  const inRepository = (files = {}, name = ".env") => ({ name, files: { ".git/HEAD": "", ...files } });

  test.each([
    [{}, ".env", 1],
    [{ ".gitignore": ".env*\n" }, ".env", 0],
    [{ ".gitignore": ".env*\n!.env\n" }, ".env", 1],
    [{ ".gitignore": "/.env\n" }, "app/.env", 1],
    [{ ".gitignore": "app/\n" }, "app/.env", 0],
    [{ ".gitignore": ".env\n", "app/.gitignore": "!.env\n" }, "app/.env", 1],
  ])("with %j, %s gets %i", (files, name, count) => {
    expect(rules(secrets, inRepository(files, name))).toEqual(Array(count).fill("unignored-secrets"));
  });

  test.each([
    [".env.docker.production", FAKE.random, 0],
    ["deploy/server.env", FAKE.random, 0],
    ["deploy/server.env", "", 1],
  ])("%s, where the template of another file has %j, gets %i", (name, sample, count) => {
    const options = inRepository({ ".env.example": `SECRET=${sample}\n` }, name);
    expect(rules(`SECRET=${FAKE.random}\n`, options)).toEqual(Array(count).fill("unignored-secrets"));
  });

  test.each([
    ["smtp://127.0.0.1", 0],
    ["redis://10.0.12.7:6379/0", 0],
    [`https://${FAKE.random}@10.0.12.7/3`, 1],
    [`https://10.0.12.7/hooks?key=${FAKE.random}`, 1],
  ])("a DSN is a secret by its credentials, not by its address (%#)", (value, count) => {
    expect(rules(`MAILER_DSN=${value}\n`, inRepository())).toEqual(Array(count).fill("unignored-secrets"));
  });

  test("it is quiet outside git, on test defaults, on plain words and on what the template has too", () => {
    expect(rules(secrets)).toEqual([]);
    expect(rules(`SECRET=${FAKE.random}\nSTRIPE=${FAKE.stripeTest}\n`, inRepository({}, ".env.test"))).toEqual([]);
    expect(rules("DB_PASSWORD=postgres-password\nTOKEN_TTL=360000000000\n", inRepository())).toEqual([]);
    expect(rules(`SECRET=${FAKE.random}\n`, inRepository({ ".env.example": `SECRET=${FAKE.random}\n` }))).toEqual([]);
  });
});
