// Model-written Compose projects. `npm run test:oracles` holds what they expect against the real Compose.
const app = (settings: string) => `services:\n  app:\n    image: shop\n${settings.replace(/^/gm, "    ")}\n`;
const override = (settings: string) => `services:\n  app:\n${settings.replace(/^/gm, "    ")}\n`;

/** The value of RESULT in `app.env`, as the service gets it. */
export const REFERENCES = [
  [
    "the project's .env beats the file",
    { "compose.yaml": app("env_file: app.env"), ".env": "A=outer", "app.env": "A=inner\nRESULT=${A}" },
    "outer",
  ],
  [
    "environment beats the file",
    { "compose.yaml": app("env_file: app.env\nenvironment: {A: set}"), "app.env": "A=inner\nRESULT=${A}" },
    "set",
  ],
  [
    "the project's .env beats environment, and fills it in",
    {
      "compose.yaml": app("env_file: app.env\nenvironment:\n  - A=set\n  - B=${A}!\n  - C=${UNSET:-c}"),
      ".env": "A=outer",
      "app.env": "RESULT=${A} ${B} ${C}",
    },
    "outer outer! c",
  ],
  [
    "an earlier env_file comes last",
    {
      "compose.yaml": app("env_file: [low.env, app.env]\nenvironment: {B: set, D: }"),
      ".env": "A=outer",
      "low.env": "A=low\nB=low\nC=low\nD=low",
      "app.env": "C=own\nRESULT=${A} ${B} ${C} ${D}",
    },
    "outer set own low",
  ],
  [
    "the project's .env is an env_file too",
    {
      "compose.yaml": app("env_file: [.env, app.env]\nenvironment: {A: set}"),
      ".env": "A=outer",
      "app.env": "RESULT=${A}",
    },
    "outer",
  ],
  [
    "an override file adds to the list",
    {
      "compose.yaml": app("env_file: low.env"),
      "compose.override.yaml": override("env_file: app.env"),
      "low.env": "A=low",
      "app.env": "RESULT=${A:-none}",
    },
    "low",
  ],
  [
    "!override replaces the list, and !reset drops a variable",
    {
      "compose.yaml": app("env_file: low.env\nenvironment: {B: set, C: kept}"),
      "compose.override.yaml": override("env_file: !override [app.env]\nenvironment:\n  B: !reset null"),
      "low.env": "A=low",
      "app.env": "RESULT=${A:-none} ${B:-none} ${C}",
    },
    "none none kept",
  ],
  [
    "a file that is named again keeps its position",
    {
      "compose.yaml": app("env_file: [low.env, app.env]"),
      "compose.override.yaml": override("env_file: low.env"),
      "low.env": "A=low",
      "app.env": "RESULT=${A:-none}",
    },
    "low",
  ],
  [
    "a second document overrides the first",
    {
      "compose.yaml": `${app("environment: {A: first, B: first}")}---\n${override("env_file: app.env\nenvironment: [B=second]")}`,
      "app.env": "RESULT=${A} ${B}",
    },
    "first second",
  ],
  [
    "a variable in a path",
    { "compose.yaml": app("env_file: ${NAME:-other}.env"), ".env": "A=app\nNAME=${A}", "app.env": "RESULT=${A}" },
    "app",
  ],
] as const;

/** Whether `docker compose config` stops, and the finding in `.env` that says so. */
export const STOPS = [
  ["${A:?} and an empty value", { "compose.yaml": app("user: ${A:?}"), ".env": "A=\n" }, "required-key"],
  ["${A?} and an empty value", { "compose.yaml": app("user: x${A?}"), ".env": "A=\n" }, undefined],
  ["${A?} and no value", { "compose.yaml": app("user: ${A?}"), ".env": "# none\n" }, "required-key"],
  ["${A:?} in an unused default", { "compose.yaml": app("user: ${B:-${A:?}}"), ".env": "B=1\n" }, undefined],
  ["$${A:?}", { "compose.yaml": app("command: echo $${A:?}"), ".env": "# none\n" }, undefined],
  [
    "${A:?} in a value that is overridden",
    { "compose.yaml": app("user: ${A:?}"), "compose.override.yaml": override("user: me"), ".env": "# none\n" },
    "required-key",
  ],
  [
    "${A:?} in a file that is not loaded",
    { "compose.yaml": app("user: me"), "compose.prod.yaml": app("user: ${A:?}"), ".env": "# none\n" },
    undefined,
  ],
  [
    "${A:?} in a file of COMPOSE_FILE",
    { "compose.prod.yaml": app("user: ${A:?}"), ".env": "COMPOSE_FILE=compose.prod.yaml\n" },
    "required-key",
  ],
  [
    "${A:?} in an included file that has its own .env",
    {
      "compose.yaml": "include: [db/compose.yaml]",
      "db/compose.yaml": app("user: ${A:?}"),
      "db/.env": "A=1",
      ".env": "# none\n",
    },
    undefined,
  ],
  ["a missing env_file", { "compose.yaml": app("env_file: [.env, mail.env]"), ".env": "A=1\n" }, "missing-env-file"],
  [
    "a missing env_file of a variable's name",
    { "compose.yaml": app("env_file: ${A}.env"), ".env": "A=mail\n" },
    "missing-env-file",
  ],
  [
    "an optional env_file",
    { "compose.yaml": app("env_file: [.env, {path: mail.env, required: false}]"), ".env": "A=1\n" },
    undefined,
  ],
  [
    "a missing env_file behind a profile",
    {
      "compose.yaml": `${app("env_file: .env")}  mail: {image: x, profiles: [mail], env_file: mail.env}`,
      ".env": "A=1\n",
    },
    undefined,
  ],
  [
    "a missing env_file that is reset",
    {
      "compose.yaml": app("env_file: mail.env"),
      "compose.override.yaml": override("env_file: !reset []"),
      ".env": "# none\n",
    },
    undefined,
  ],
] as const;

/** Projects whose services the model must merge as Compose does. */
export const MERGES = {
  anchors: {
    "compose.yaml": `x-env: &env {A: anchor, B: anchor}\nx-base: &base {image: shop, environment: *env}\nservices:\n  one: *base\n  two:\n    <<: *base\n    environment:\n      <<: *env\n      B: own\n      C:\n      D: 5\n`,
    ".env": "C=passed",
  },
  extends: {
    "compose.yaml": app(
      "extends: {file: base/common.yaml, service: web}\nenvironment: [B=own]\nvolumes: ['./data:/data:ro']",
    ),
    "base/common.yaml": `services:\n  root: {environment: {A: root, B: root}, volumes: [./old:/data, ./conf:/conf, /cache]}\n  web:\n    extends: root\n    build: {context: ./web, dockerfile: Dockerfile.web, target: run, args: [ARG=1]}\n`,
  },
  tags: {
    "compose.yaml": `${app("environment: {A: a}\nbuild: {context: ./a, args: {X: x, Y: y}}\nvolumes: [./a:/a]")}  gone: {image: x}\n  new: {image: x, environment: {A: a}}\n`,
    "compose.override.yaml": `${override("environment: !override {B: b}\nbuild:\n  args:\n    X: !reset\nvolumes: !reset []")}  gone: !reset null\n  new: !override {image: y}\n`,
  },
  "short and long forms": {
    "compose.yaml": `${app("build: ./web\nvolumes:\n  - store:/store\n  - ${DATA}/x:/x\n  - ${PWD}/y:/y\n  - {type: bind, source: ./.env, target: /app/.env}")}volumes: {store: }\n`,
    "compose.override.yaml": override("build: {args: [PASSED, 'SET=a=b']}"),
    ".env": "DATA=./data\nPASSED=1",
  },
  include: {
    "compose.yaml": `include:\n  - db/compose.yaml\n  - {path: [mail/a.yaml, mail/b.yaml], project_directory: ., env_file: mail/vars}\n${app("user: me")}`,
    "compose.override.yaml": "services:\n  db: {environment: {B: outer}}\n",
    "db/compose.yaml": "services:\n  db:\n    build: ${WHERE}\n    environment: {A: inner, B: inner}\n",
    "db/.env": "WHERE=./image",
    "mail/a.yaml": "services:\n  mail: {image: x, volumes: ['${SPOOL}:/spool']}\n",
    "mail/b.yaml": "services:\n  mail: {environment: [A=b]}\n",
    "mail/vars": "SPOOL=./spool",
  },
  "loose indentation": { "compose.yaml": `${app("environment: [")}"A=a",\n    "B=b\n  c"\n]\n` },
};
