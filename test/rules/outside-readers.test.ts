import { expect, test } from "vitest";
import { outsideReaderOf, sureOutsideReaderOf } from "../../server/src/analysis/outside-readers";
import { testInvariants } from "../support/invariants";
import { npm, open } from "../support/project";

const running = (image: string, more = "") => ({
  "compose.yaml": `services:\n  a: {image: "${image}", env_file: .env, ${more}}\n`,
});
const reading = (key: string) => ({ "app.py": `import os\nos.getenv("${key}")\n` });

test.each([
  ["POSTGRES_USER", { ...running("postgres:17"), ...reading("POSTGRES_USER") }, "the image postgres in compose.yaml"],
  ["POSTGRES_USER", { ...running("postgres:17", "environment: [POSTGRES_USER]") }, undefined],
  ["POSTGRES_HOST", { ...running("postgres:17"), ...reading("POSTGRES_HOST") }, undefined],
  ["PAGE_SIZE", running("redis"), undefined],
  ["PAGE_SIZE", running("acme/wiki", "command: $PAGE_SIZE"), "the image acme/wiki in compose.yaml"],
  ["PAGE_SIZE", { ...running("acme/wiki"), ...reading("PAGE_SIZE") }, undefined],
  ["PAGE_SIZE", running("acme/wiki", "build: ."), undefined],
  ["COMPOSE_PROJECT_NAME", running("redis", "hostname: $COMPOSE_PROJECT_NAME"), "Docker Compose"],
  ["DOCKER_WEB_PORT", running("redis", "ports: [$DOCKER_WEB_PORT]"), undefined],
  ["OPENAI_API_KEY", { "requirements.txt": "openai\n" }, "openai"],
  ["OPENAI_API_KEY", { "requirements.txt": "openai\n", ...reading("OPENAI_API_KEY") }, undefined],
  ["PAGE_SIZE", { "src/main/resources/application.properties": "page.size=1\n" }, "Spring"],
  ["LIMIT_CHAT", { "app.py": 'import os\nfor n in names:\n    os.getenv(f"LIMIT_{n}")\n' }, "app.py"],
  ["LIMIT_CHAT", { "README.md": "Each limit starts with `LIMIT_`.\n" }, undefined],
  ["ACME_TOKEN", { "package.json": npm("@acme/ui") }, "@acme/ui"],
  ["ACME_TOKEN", { "package.json": npm("@acme/ui"), "ui/package.json": '{ "name": "@acme/ui" }' }, undefined],
  ["GUILD", { "app.py": 'import os\nd = {k.lower(): v for k, v in os.environ.items()}\nd["guild"]\n' }, "app.py"],
  ["GUILD", { "app.py": "import os\nd = {k.lower(): v for k, v in os.environ.items()}\n" }, undefined],
])("%s with %j may be read by %s", (key, files, expected) => {
  const file = open(`${key}=1\n`, { files });
  expect(sureOutsideReaderOf(file, key) ?? outsideReaderOf(file, key, [...file.code.readsOf(key).keys()])).toBe(
    expected,
  );
});

testInvariants();
