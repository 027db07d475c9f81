import { expect, test } from "vitest";
import { compose } from "../../server/src/readers/tools/compose";
import { ROOT } from "../support/project";
import { readersBy, summaryOf } from "../support/readers";

const service = (settings: string) => `services:\n  a: {image: x, ${settings}}\n`;
const plain = service("user: $U");
const helper = (files: string) => `compose helper: ${files}`;
const container = (files: string) => `compose container: ${files}`;

test.each([
  [{ "compose.yaml": "" }, [helper(".env")]],
  [{ "compose.yaml": "{ broken: [" }, [helper(".env")]],
  [{ "compose.yaml": plain, "compose.prod.yaml": plain }, [helper(".env")]],
  [{ "compose.yml": service("env_file: [a.env, {path: b.env}]") }, [helper(".env"), container("b.env>a.env")]],
  [{ "compose.yml": service("env_file: [{path: a.env, format: raw}]") }, [helper(".env"), "docker container: a.env"]],
  [{ "compose.yml": service('env_file: "${F:-a.env}"') }, [helper(".env"), container("a.env")]],
  [{ "x/back.yml": service("env_file: ..\\envs\\a.env") }, [helper("x/.env"), container("envs/a.env")]],
  [{ ".woodpecker.yml": `steps: {}\n${plain}` }, []],
  [{ ".gitlab-ci.yml": "services:\n  - $IMAGE\n" }, []],
  [{ "config/services.yaml": "services:\n  App\\A: {arguments: {$a: 1}}\n" }, []],
  [{ Makefile: "up:\n\tdocker compose --env-file a.env --env-file=b.env up\n" }, [helper("b.env>a.env")]],
  [{ "compose.yml": plain, "up.sh": "docker-compose --env-file a.env up" }, [helper("a.env")]],
  [
    { "compose.yml": plain, ".env": "", "up.sh": "docker compose --env-file a.env up" },
    [helper(".env"), helper("a.env")],
  ],
  [{ "d/x.yml": plain, "up.sh": "docker compose -f d/x.yml up # env" }, [helper("d/.env")]],
  [{ "d/x.yml": plain, "up.sh": "docker compose -f d/x.yml --project-directory . up # env" }, [helper(".env")]],
  [
    { "compose.yml": service("env_file: a.env"), "compose.override.yml": "services: {a: {env_file: b.env}}" },
    [helper(".env"), container("b.env>a.env")],
  ],
  [
    { "compose.yml": "include: [db/compose.yml]", "db/compose.yml": service("env_file: a.env") },
    [helper(".env"), helper(".env>db/.env"), container("db/a.env")],
  ],
  [
    { "compose.yml": service("extends: {file: c/base.yml, service: a}"), "c/base.yml": service("env_file: a.env") },
    [helper(".env"), container("c/a.env")],
  ],
  [{ ".env": "COMPOSE_FILE=d/x.yml", "d/x.yml": plain }, [helper(".env>d/.env")]],
  [{ ".env.example": "COMPOSE_FILE=d/compose.yml", "d/compose.yml": plain }, [helper(".env>d/.env")]],
  [{ ".env": "COMPOSE_FILE=gone.yml", "d/x.yml": plain }, [helper("d/.env")]],
  [
    {
      ".env": "COMPOSE_PATH_SEPARATOR=,\nCOMPOSE_FILE=compose.yml,d/x.yml",
      "compose.yml": service("env_file: a.env"),
      "d/x.yml": service("env_file: b.env"),
      "up.sh": "docker compose up # env",
    },
    [helper(".env"), container("b.env>a.env")],
  ],
  ...[
    "COMPOSE_FILE=a.yml:d/x.yml docker compose up # env",
    'export COMPOSE_FILE="a.yml:d/x.yml"\ndocker compose up # env',
  ].map((script) => [
    { "a.yml": plain, "d/x.yml": service("env_file: b.env"), "up.sh": script },
    [helper(".env"), container("b.env")],
  ]),
  [{ "compose.yml": `include: [compose.yml]\n${service("extends: a")}` }, [helper(".env")]],
])("%j has %j", (files, expected) => expect(readersBy(compose, files).map(summaryOf)).toEqual(expected));

const STACK = `
services:
  web:
    build: {context: web, args: [ARG]}
    env_file: web.env
    command: run $$ESCAPED $PLAIN \${DEFAULTED:-\${INNER}} \${REQUIRED:?} # $COMMENT
    environment: {PASSED: , SET: x}
  db:
    image: docker.io/library/mysql:8
    ports: ["127.0.0.1:\${PORT:-3307}:3306/tcp"]
  apart: {image: x, networks: [other]}
  host: {image: x, network_mode: host, env_file: web.env}
`;

test("interpolation takes the keys that the file names", () => {
  const [{ takes }] = readersBy(compose, { "compose.yml": STACK });
  const taken = ["ARG", "PLAIN", "DEFAULTED", "INNER", "REQUIRED", "PASSED", "PORT", "COMPOSE_PROFILES"];
  expect([...taken, "ESCAPED", "COMMENT", "SET"].filter(takes.test)).toEqual(taken);
});

test("a service's reader knows what is round it", () => {
  const [, web, host] = readersBy(compose, { "compose.yml": STACK });
  expect(web).toMatchObject({ folder: `${ROOT}/web`, alsoSees: [`${ROOT}/.env`] });
  expect(web.container).toEqual({
    service: "web",
    image: "",
    composeFile: `${ROOT}/compose.yml`,
    overrides: new Set(["PASSED", "SET"]),
    listed: new Set(["PASSED", "SET"]),
    interpolated: new Set(["PLAIN", "REQUIRED"]),
    inPorts: new Set(["PORT"]),
    neighbours: [{ service: "db", image: "mysql" }],
  });
  expect(host.container.neighbours).toEqual([]);
});

test.each([
  { "README.md": "Run `docker compose --env-file web.env up`." },
  { "ci.yml": "COMPOSE_ENV_FILES: x" },
  { Makefile: "include web.env\n" },
  { "up.sh": "source web.env" },
])("with %j, the env_file may feed interpolation too", (files) => {
  expect(readersBy(compose, { "compose.yml": STACK, ...files })[1].container.interpolated).toEqual(new Set());
});
