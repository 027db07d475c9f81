import { expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { Checker } from "../../server/src/checking/checker";
import { fixesFor } from "../../server/src/checking/fixes";
import { hover } from "../../server/src/features/hover";
import { overrideHints } from "../../server/src/features/inlay-hints";
import { check, FAKE, findingsOf, messages, npm, open, openAt, projectOf, rethrow, ROOT } from "../support/project";

const compose = (web: string, more = "") => ({ "compose.yaml": `services:\n  web:\n    build: .\n${web}\n${more}` });
const MYSQL = "  db:\n    image: mysql:8\n";
const VITE = { "package.json": npm("vite") };
const NEXT = { "package.json": npm("next") };
const PYTHON = { "requirements.txt": "python-dotenv", "a.py": 'load_dotenv()\nos.getenv("AA")' };

test.each([
  ["Vite leaves other keys alone", ".env", "AA=x$Yz\n", { "package.json": npm("vite", "dotenv") }, []],
  ["but not those that its own refer to", ".env", "A='x$Yz'\nVITE_A=${A}\n", VITE, ["dollar-expanded[$Yz]"]],
  [
    "nor a line that swallows one",
    ".env",
    "A= \nVITE_A=1\n",
    { "package.json": npm("vite", "dotenv") },
    ["swallowed-line[= ]"],
  ],
  ["the stand-ins judge what Compose does not take", ".env", "A=x#y\n", compose(""), ["value-cut[#y]"]],
  ["an env_file sees .env", "a.env", "A=${B}\n", { ...compose("    env_file: a.env"), ".env": "B=1\n" }, []],
  ["a prefix that nothing exposes", ".env", `PUBLIC_SECRET=${FAKE.random}\n`, NEXT, []],
  ["a prefix with no reader known", ".env", `PUBLIC_SECRET=${FAKE.random}\n`, {}, ["public-secret[PUBLIC_SECRET]"]],
  ["a second template", ".env", "A=1\n", { ".env.example": "A=\n", ".env.example.sail": "B=\n" }, []],
  [
    "a system key",
    ".env",
    "USER=a\nPATH=${PATH}:x\n",
    { "requirements.txt": "python-dotenv" },
    ["system-key[USER]", "information undefined-reference[PATH]"],
  ],
  ["a system key that the file overrides", ".env", "USER=a\n", { "a.py": "load_dotenv(override=True)" }, []],
  [
    "${...} from an env_file",
    "a.env",
    "TAG=1\n",
    compose("    env_file: a.env\n    image: x:${TAG}"),
    ["not-interpolated[TAG]"],
  ],
  [
    "${...} that .env has too",
    "a.env",
    "TAG=1\n",
    { ...compose("    env_file: a.env\n    image: x:${TAG}"), ".env.example": "TAG=" },
    [],
  ],
  ["${...} with a default", "a.env", "TAG=1\n", compose("    env_file: a.env\n    image: x:${TAG:-2}"), []],
  [
    "loopback in a URL",
    ".env",
    "A=mysql://localhost/a\nAPP_URL=http://localhost\n",
    compose("    env_file: .env", MYSQL),
    ["loopback-in-container[mysql://localhost/a]"],
  ],
  [
    "loopback to listen on",
    ".env",
    "DB_ADDRESS=127.0.0.1\nMYSQL_ADDR=127.0.0.1\nDB_BIND_HOST=127.0.0.1\nDB_HOST=localhost\n",
    compose(
      '    env_file: .env\n    ports: ["${DB_ADDRESS:-0.0.0.0}:1:1", { target: 2, host_ip: $MYSQL_ADDR }]',
      MYSQL,
    ),
    ["loopback-in-container[localhost]"],
  ],
  [
    "loopback that Compose overrides",
    ".env",
    "DB_HOST=localhost\n",
    compose("    env_file: .env\n    environment: [DB_HOST=db]", MYSQL),
    [],
  ],
  [
    "loopback that only a database's admin tool gets",
    ".env",
    "DB_HOST=localhost\n",
    {
      "compose.yaml":
        "services:\n  admin:\n    image: dpage/pgadmin4:9\n    env_file: .env\n  db:\n    image: postgres\n",
    },
    [],
  ],
  [
    "loopback on the host's network",
    ".env",
    "DB_HOST=localhost\n",
    compose("    env_file: .env\n    network_mode: host", MYSQL),
    [],
  ],
  [
    "loopback for a service that is not there",
    ".env",
    "REDIS_HOST=localhost\n",
    compose("    env_file: .env", MYSQL),
    [],
  ],
  ["Notepad's name", ".env.txt", "AA=1\n", PYTHON, ["unloaded-file[AA=1]"]],
  ["a spare copy", ".env.txt", "AA=1\n", { ...PYTHON, ".env": "" }, []],
  [
    "one folder too deep",
    "src/.env",
    "VITE_A=1\n",
    { ...VITE, "src/a.js": "import.meta.env.VITE_A" },
    ["unloaded-file[VITE_A=1]"],
  ],
  [
    "a path that cannot be followed",
    "src/.env",
    "AA=1\n",
    { "package.json": npm("dotenv"), "a.js": 'require("dotenv").config({ path: where() }); process.env.AA' },
    [],
  ],
  ["a name with an address", ".env", 'A="Shop" <a@b.example>\n', { "package.json": npm("dotenv") }, []],
])("%s", (_, name, text, files, expected) => {
  expect(check(text, { name, files })).toEqual(expected);
});

test("keys are missing by mode", () => {
  const files = {
    ...VITE,
    ".env.example": "VITE_A=\n# @required\nVITE_B=\nVITE_C=\n",
    ".env": "",
    ".env.staging": "VITE_A=1\nVITE_B=1\n",
  };
  expect(messages("", { name: ".env.production", files })).toEqual([
    "1 key from .env.example is not set in production mode: VITE_A.",
    "VITE_B is required by .env.example, but is missing in production mode. Add it.",
  ]);
});

test("the fix for an unloaded file moves it", () => {
  const file = open("AA=1\n", { name: ".env.txt", files: PYTHON });
  expect(fixesFor(file, findingsOf(file)[0]).map(({ moveTo }) => moveTo)).toEqual([`${ROOT}/.env`]);
});

test("hover and a hint name the file that wins", () => {
  const files = { ...NEXT, ".env.local": "A=2\n", ".env.production": "B=3\n" };
  const [file, position] = openAt("‸A=1\nB=1\nC=1\n", { files });
  expect(hover(file, position).contents.value.split("\n\n").slice(1, 3)).toEqual([
    "Next.js reads `2` from `.env.local` in development and production; `1` in test",
    "**Overridden** by `.env.local` in development and production.",
  ]);
  expect(overrideHints(file, { start: position, end: { line: 9, character: 0 } }).map(({ label }) => label)).toEqual([
    "overridden by .env.local, except in test",
    "overridden in production by .env.production",
  ]);
});

test("under Next.js, an empty value in a higher file beats the one above a reference", () => {
  const options = { files: { ...NEXT, ".env.local": "BASE=\n" } };
  expect(hover(...openAt("BASE=/app\n‸URL=h${BASE}/x\n", options)).contents.value).toContain("reads `h/x`");
});

test("findings that more evidence could overturn wait for it", () => {
  const filler = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`docs/${index}.md`, ""]));
  const source = { "a/a.ts": "ConfigModule.forRoot({ expandVariables: true });" };
  const files = {
    ...filler,
    ...source,
    "package.json": npm("@nestjs/config"),
    ".env": "bad line\nA=1\nB=${A}\nC=x#y\nD=“a”\nE E=“a”\n",
  };
  const project = Object.assign(projectOf(files), { indexesAtOnce: false });
  const checker = new Checker(rethrow);
  const found = () => checker.check(Analysis.of(project, `${ROOT}/.env`)).map(({ rule }) => rule.name);
  // The last line's curly quotes wait too, as its key is the first fault.
  expect(found()).toEqual(["invalid-line", "smart-quotes"]);
  project.indexAt(ROOT).finish();
  expect(found()).toEqual(["invalid-line", "value-cut", "smart-quotes", "invalid-key"]);
});
