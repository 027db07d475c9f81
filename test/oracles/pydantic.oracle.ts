import { execFileSync } from "node:child_process";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { install } from "../../scripts/conda-forge.mjs";
import { refusedOf } from "../support/declarations";
import { PROGRAMS, settingsModule } from "../support/pydantic-projects";

let python: string;
beforeAll(() => {
  const folder = install("pydantic-settings-2", ["python=3.13", "email-validator", "pydantic-settings=2"]);
  python = path.join(folder, "bin/python");
});

function realFailures(runs: { module: string; env: string }[]): (string | null)[] {
  const script = path.join(import.meta.dirname, "run-settings.py");
  return JSON.parse(execFileSync(python, [script], { input: JSON.stringify(runs), env: {}, encoding: "utf8" }));
}

test("the programs stop where the rules' tests say so", () => {
  const ruleFor = (failure: string) => ({ extra_forbidden: "extra-key", missing: "required-key" })[failure];
  const failures = realFailures(
    PROGRAMS.map(([body, options, env]) => ({ module: settingsModule(body, options), env })),
  );
  for (const [at, [body, options, env, rule]] of PROGRAMS.entries()) {
    const real = failures[at] === null ? undefined : (ruleFor(failures[at]) ?? "invalid-value");
    expect.soft(real, JSON.stringify([body, options, env])).toBe(rule);
  }
});

const VALUES = [
  ...["", " ", "0", "1", "-2", "+3", " 4 ", "007", "1_000", "3.0", "3.", "1.5", "1e3", "0x1", "1,5", "inf", "70000"],
  ...["true", "YES", "off", "t", "maybe", "null", "None", "fast", "FAST", "x", "abc", "a,b"],
  ...["[]", "[1]", '["1"]', '["a"]', '[1,"two"]', "[1.5]", "[0]", "[null]", "[[1]]", "['a']", '["fast"]', "[true]"],
  ...["{}", '{"a":1}', '{"a":"b"}', '{"port":2}', '"a"', "a=1", '["https://a.example"]'],
  ...["30m", "1h", "10s", "PT30M", "-P1D", "1d", "2 days", "00:30:00", "1 day, 10:00:00", "1d,01:02:03"],
  ...["a@example.com", "A <a@example.com>", "admin@localhost", "a@shop.test", "a@shop.local", "@"],
  ...["https://a.example", "a.example", "ftp://a.example", "postgresql+asyncpg://db/x", "redis://cache:6379/0"],
];

/** For these, Envsight refuses exactly what the library does. */
const EXACT = [
  ...["str", "SecretStr", "Path", "Any", "bool", "float", "Mode", 'Literal["x", "abc"]', "int | str", "EmailStr"],
  ...["HttpUrl", "PostgresDsn", "RedisDsn", "AnyUrl", "constr(min_length=2)", "timedelta"],
];
/** For these, it lets some values pass that the library refuses. */
const LENIENT = [
  ...["int", "PositiveInt", "conint(ge=1, le=65535)", "Optional[int]", "Union[int, bool]", "Decimal", "Level"],
  ...["Literal[0, 1]", "Json", "Db", "list", "list[str]", "list[int]", "list[PositiveInt]"],
  ...["list[float]", "list[bool]", "list[Mode]", "list[Level]", "list[HttpUrl]", "list[int | None]", "set[int]"],
  ...["list[list[int]]", "list[int | str]", "list[timedelta]", "tuple[int, ...]", "Optional[list[int]]", "dict"],
  ...["dict[str, int]", "dict[str, str]", "dict[str, Any]", "list[str] | str"],
];

test.each([...EXACT, ...LENIENT])("a field of type %s", (type) => {
  const module = settingsModule(`a: ${type}`);
  const quoted = (value: string) => `A='${value.replaceAll("'", "\\'")}'\n`;
  const failures = realFailures(VALUES.map((value) => ({ module, env: quoted(value) })));
  const reallyRefused = VALUES.filter((_, at) => failures[at] !== null);
  const refused = refusedOf({ "settings.py": module }, "A", VALUES);
  if (EXACT.includes(type)) expect(refused).toEqual(reallyRefused);
  else expect(refused.filter((value) => !reallyRefused.includes(value))).toEqual([]);
});
