import { expect, test } from "vitest";
import { findingsOf, open } from "../support/project";
import { PROGRAMS, settingsModule } from "../support/pydantic-projects";

/** The rules of the warnings and errors. */
function faultsOf(env: string, files: Record<string, string>, name = ".env") {
  const findings = findingsOf(open(`${env}\n`, { name, files }));
  return findings.filter(({ severity }) => ["error", "warning"].includes(severity)).map(({ rule }) => rule.name);
}

test.each(PROGRAMS)("%j with %j and %j", (body, options, env, rule) => {
  expect(faultsOf(env, { "settings.py": settingsModule(body, options) })).toEqual(rule ? [rule] : []);
});

const CLOSED = settingsModule("a: int = 1");

test.each([
  ["a class in a package", { "app/core/config.py": CLOSED }, ["extra-key"]],
  ["a call that turns the file off", { "s.py": settingsModule("a: int = 1", "", "Settings(_env_file=None)") }, []],
  ["a call with unknown options", { "s.py": settingsModule("a: int = 1", "", "Settings(**options)") }, []],
  ["a class that is never created", { "s.py": settingsModule("a: int = 1", "", "None") }, []],
  ["a script", { "scripts/seed.py": CLOSED }, []],
  ["a container", { "s.py": CLOSED, "compose.yaml": "services:\n  a:\n    build: .\n    env_file: .env\n" }, []],
  ["a package with a folder of its own", { "api/s.py": CLOSED, "api/requirements.txt": "pydantic-settings" }, []],
  [
    "a base that ignores other keys",
    { "s.py": CLOSED.replace("(BaseSettings)", '(BaseSettings, extra="ignore")') },
    [],
  ],
  [
    "pydantic 1",
    {
      "s.py":
        'from pydantic import BaseSettings\nclass S(BaseSettings):\n  class Config:\n    env_file = ".env"\n  a: int = 1\nS()',
    },
    [],
  ],
])("a key with no field, and %s", (_name, files, expected) => {
  expect(faultsOf("OTHER=1", files)).toEqual(expected);
});

test("a class judges another's file only if something puts that into the process", () => {
  const files = {
    "api.py": settingsModule("timeout: int = 1"),
    "worker.py": settingsModule("timeout: float").replace('".env"', '".env.worker"'),
  };
  expect(faultsOf("TIMEOUT=0.5", files, ".env.worker")).toEqual([]);
  expect(faultsOf("TIMEOUT=0.5", files)).toEqual(["invalid-value"]);
  const loading = { ...files, "main.py": 'from dotenv import load_dotenv\nload_dotenv(".env.worker")' };
  expect(faultsOf("TIMEOUT=0.5", loading, ".env.worker")).toEqual(["invalid-value"]);
});
