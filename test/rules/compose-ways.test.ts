import { describe, expect, test } from "vitest";
import { answers, api, NODE, reading, SHOP, withCompose } from "../support/compose-shop";
import { checkProject, npm, repaired } from "../support/project";

describe("overridden-key", () => {
  const JOB = {
    "server.js": "use(process.env.MODEL, process.env.JWT_SECRET, process.env.QUEUE_URL);",
    Dockerfile: NODE,
    ".dockerignore": "*.env\n",
  };
  const job = (entry: string, envFile = ".env", line = "MODEL=large") => ({
    ...JOB,
    [envFile]: `${line}\n`,
    "compose.yaml": api(`    env_file: ${envFile}\n    environment:\n      ${entry}\n  queue:\n    image: rabbitmq\n`),
  });
  const loadedByHand = {
    "package.json": npm("dotenv"),
    "server.js": reading("process.env.MODEL", "process.env.JWT_SECRET"),
  };

  test.each([
    ["a fixed value", job("MODEL: small"), "MODEL"],
    ["a default", job("MODEL: ${MODEL:-small}", "job.env"), "MODEL"],
    ["a bare name", job("MODEL:", "job.env"), "MODEL"],
    ["a fixed secret", { ...job("JWT_SECRET: public", ".env", "JWT_SECRET=private"), ...loadedByHand }, "JWT_SECRET"],
  ])("%s beats the file, and the fix removes it", (_, files, key) => {
    expect(checkProject(files)).toEqual([`warning overridden-key compose.yaml[${key}]`]);
    expect(repaired(files)["compose.yaml"]).toMatch(/env_file: \S+\n {2}queue/);
  });

  test("without an env_file, the fix passes the key on", () => {
    const files = {
      ...JOB,
      ".env": "MODEL=large\n",
      "compose.yaml": api("    environment:\n      - 'MODEL=small' # size\n"),
    };
    expect(repaired(files)["compose.yaml"]).toBe(api("    environment:\n      - 'MODEL=${MODEL}' # size\n"));
  });

  test.each([
    ["the same value", job("MODEL: large")],
    ["a default that .env feeds", job("MODEL: ${MODEL:-small}")],
    ["another service's address", job("QUEUE_URL: amqp://queue", ".env", "QUEUE_URL=amqp://localhost")],
    ["a value made from other keys", job("MODEL: ${SIZE:-small}")],
    ["a file that also serves runs by hand", { ...job("MODEL: small"), ...loadedByHand }],
    ["an override file", { ...job("A: 1"), "compose.override.yaml": api("    environment: [MODEL=small]\n") }],
  ])("is quiet on %s", (_, files) => {
    expect(checkProject(files)).toEqual([]);
  });

  test("a deliberate loss still has its answer", () => {
    const files = job("QUEUE_URL: amqp://queue", ".env", "QUEUE_URL=amqp://localhost");
    expect(answers(files, "QUEUE_URL")).toEqual(["Compose service api: lost on purpose"]);
  });
});

describe("unset-variable", () => {
  const sized = (entry: string, read = 'process.env.SIZE ?? "50"') => ({
    ...SHOP,
    ...withCompose(`      SIZE:${entry}\n`),
    "server.js": reading(read),
  });

  test.each([
    ["an empty value beats the default", sized(" ${SIZE}"), ["warning unset-variable compose.yaml[SIZE]"]],
    ["an empty default does too", sized(" ${SIZE:-}"), ["warning unset-variable compose.yaml[SIZE]"]],
    [
      "the code replaces an empty value",
      sized(" ${SIZE}", 'process.env.SIZE || "50"'),
      ["information unset-variable compose.yaml[SIZE]"],
    ],
    ["the name stands alone", sized(""), []],
    ["Compose has a default", sized(" ${SIZE:-9}"), []],
    ["a script sets it", { ...sized(" ${SIZE}"), Makefile: "up:\n\tSIZE=1 docker compose up\n" }, []],
    ["a template offers it", { ...sized(" ${SIZE}", "1"), ".env.example": "# SIZE=1\n" }, []],
    ["the shell has it", { ...SHOP, ...withCompose("    env_file: .env\n    user: ${USER}\n") }, []],
  ])("%s", (_, files, findings) => {
    expect(checkProject(files)).toEqual(findings);
  });

  test("the fix leaves the name alone", () => {
    expect(repaired(sized(' "${SIZE}"'))["compose.yaml"]).toBe(sized("")["compose.yaml"]);
  });

  test("a port does not see a service's env_file", () => {
    const files = {
      "app.env": "WEB_PORT=81\n",
      "compose.yaml": 'services:\n  web:\n    image: x\n    env_file: app.env\n    ports: ["${WEB_PORT:-80}:80"]\n',
    };
    expect(answers(files, "WEB_PORT")).toEqual([
      "Compose service web: arrives",
      "Substitution in compose.yaml: lost on purpose",
    ]);
  });
});

describe("database-password", () => {
  const stack = (env: string, password = "fixed") => ({
    ...SHOP,
    ".env": env,
    "server.js": reading("process.env.DB_PASSWORD"),
    "compose.yaml": api(
      `    env_file: .env\n  db:\n    image: postgres:17\n    environment:\n      POSTGRES_PASSWORD: ${password}\n`,
    ),
  });

  test("two passwords differ, and the fix ties them together", () => {
    const env = "DB_HOST=db\nDB_PASSWORD=other\n";
    expect(checkProject(stack(env))).toEqual(["warning database-password compose.yaml[POSTGRES_PASSWORD]"]);
    expect(repaired(stack(env))).toEqual(stack(env, "${DB_PASSWORD}"));
    expect(checkProject(stack(env, "${DB_PASSWORD}"))).toEqual([]);
  });

  test.each([
    ["the same password", "DB_HOST=db\nDB_PASSWORD=fixed\n"],
    ["another server", "DB_HOST=db.example.com\nDB_PASSWORD=other\n"],
    ["another user", "DB_HOST=db\nDB_USER=reader\nDB_PASSWORD=other\n"],
  ])("with %s, only the answer says that it is fixed", (_, env) => {
    expect(checkProject(stack(env))).toEqual([]);
    expect(answers(stack(env), "DB_PASSWORD")).toContain("Compose service db: lost on purpose");
  });
});
