import { expect, test } from "vitest";
import { loadingCommands } from "../../server/src/readers/tools/loading-commands";
import { readersBy, summaryOf } from "../support/readers";

const GEMFILE = { Gemfile: 'gem "dotenv"\n' };

test.each([
  ["godotenv ./app", ["go helper: .env"]],
  ["godotenv -f a.env,b.env go test -f x", ["go helper: a.env>b.env"]],
  ["go tool godotenv -o -f a.env,b.env ./app", ["go helper: b.env>a.env"]],
  ["go install github.com/joho/godotenv/cmd/godotenv", []],
  ["poetry run dotenv -f a.env run -- app", ["python helper: a.env"]],
  ["dotenv run app", ["python helper: .env"], GEMFILE],
  ["dotenv set A 1", []],
  ["bundle exec dotenv -f a.env,b.env rake", ["ruby helper: a.env>b.env"]],
  ["dotenv rails s", ["ruby helper: .env"], GEMFILE],
  ["dotenv -t .env", [], GEMFILE],
  ["dotenv -e a.env -- app", []],
  ["uv run --frozen --env-file a.env --with x --env-file=b.env app", ["dotenvy helper: b.env>a.env"]],
  ["uv run app --env-file a.env", []],
  ["uv run uvicorn app:app --env-file a.env", ["python helper: a.env"]],
  ["python3 -m uvicorn app:app # env", []],
])("the script %j has %j", (text, expected, more = {}) => {
  expect(readersBy(loadingCommands, { "job.sh": text, ...more }).map(summaryOf)).toEqual(expected);
});

test("a command that starts the program is its main reader", () => {
  const [reader] = readersBy(loadingCommands, { Makefile: "run:\n\tdotenv run app\n" });
  expect(reader).toMatchObject({ role: "framework", winner: "file", evidence: 'Makefile runs dotenv (in "run")' });
});
