// What a file is for, going by the words of its path. No other code judges a path.
import { ancestorsOf, isWithin, relativePath } from "../workspace/paths";

/**
 * - `script` runs only on request, such as a migration or a benchmark.
 * - `config` sets up a tool, such as `vite.config.ts`.
 * - `generated` is the output of a bundler or a minifier. Its text may show that too: see `isBundle`.
 */
export type FileRole = "program" | "test" | "script" | "example" | "config" | "generated";

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

const TEST_WORDS = setOf("test tests spec specs testdata mock mocks fixture fixtures cypress stories storybook");
/** With these, a folder is still one of tests: `integration-tests` is, and `speed-test` is not. */
const KINDS_OF_TEST = setOf("unit integration functional acceptance smoke utils helpers support setup data");
/** As in `cart.test.ts`, `cart_test.go` and `cart_spec.rb`. */
const TEST_ENDINGS = setOf("test spec stories cy");
const PYTHON_TESTS = setOf("test.py tests.py conftest.py");

const SCRIPT_FOLDERS = setOf("script scripts seed seeds migrations alembic benches benchmark benchmarks");
const EXAMPLE_FOLDERS = setOf("example examples");
/** Below `src`, these are parts of the program. */
const OUTER_SCRIPT_FOLDERS = setOf("tools prisma");
const OUTER_EXAMPLE_FOLDERS = setOf("docs sample samples");
const SCRIPT_NAMES = setOf("seed seeds benchmark benchmarks");
const EXAMPLE_NAMES = setOf("example examples sample samples");

function wordsIn(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}

function isTestFolder(name: string): boolean {
  const words = wordsIn(name);
  if (words.includes("e2e")) return true;
  const rest = words.filter((word) => !KINDS_OF_TEST.has(word));
  return rest.length > 0 && rest.every((word) => TEST_WORDS.has(word));
}

function isTestFile(name: string): boolean {
  if (PYTHON_TESTS.has(name) || (name.startsWith("test_") && name.endsWith(".py"))) return true;
  const words = wordsIn(name).slice(0, -1);
  return words.length > 1 && TEST_ENDINGS.has(words.at(-1) ?? "");
}

function roleOfFolders(folders: readonly string[]): FileRole | undefined {
  let isInSource = false;
  for (const folder of folders) {
    const name = wordsIn(folder).join("-");
    if (SCRIPT_FOLDERS.has(name) || (!isInSource && OUTER_SCRIPT_FOLDERS.has(name))) return "script";
    if (EXAMPLE_FOLDERS.has(name) || (!isInSource && OUTER_EXAMPLE_FOLDERS.has(name))) return "example";
    isInSource ||= name === "src";
  }
  return undefined;
}

/** The folders and the name of a file, without the folders that it shares with `from`. */
function partsOf(path: string, from: string): string[] {
  const shared = isWithin(path, from) ? from : ancestorsOf(from).find((folder) => isWithin(path, folder));
  return (shared === undefined ? path : relativePath(shared, path)).split("/");
}

/**
 * The file's role as seen from a folder, such as its package's or an env file's. The folders that the two share say
 * nothing: `examples/shop/main.js` is an example to the project, and the program to `examples/shop/.env`.
 */
export function roleOf(path: string, from: string): FileRole {
  const folders = partsOf(path, from);
  const name = folders.pop() ?? "";
  const [stem = "", ...suffixes] = name.split(".");
  if (name.endsWith(".min.js")) return "generated";
  if (isTestFile(name) || folders.some(isTestFolder)) return "test";
  const byFolder = roleOfFolders(folders);
  if (byFolder) return byFolder;
  if (SCRIPT_NAMES.has(stem)) return "script";
  if (EXAMPLE_NAMES.has(stem)) return "example";
  const isSetUp = suffixes.length === 2 && (suffixes[0] === "config" || suffixes[0] === "setup");
  return folders.length === 0 && isSetUp ? "config" : "program";
}

export function isTest(path: string, from: string): boolean {
  return roleOf(path, from) === "test";
}

/** The program starts without such a file, so what the file needs is not required. */
export function runsOnRequest(path: string, from: string): boolean {
  const role = roleOf(path, from);
  return role !== "program" && role !== "config";
}

const MODES: ReadonlyMap<string, string> = new Map([
  ["prod", "production"],
  ["production", "production"],
  ["stag", "staging"],
  ["stage", "staging"],
  ["staging", "staging"],
]);

/** The deployed mode that a path names, as Django's `settings/production.py` and `.env.prod` do. */
export function modeOf(path: string, from: string): string | undefined {
  return partsOf(path, from)
    .flatMap(wordsIn)
    .map((word) => MODES.get(word))
    .find(Boolean);
}

const TEST_MODES = setOf("test tests testing spec fixture fixtures ci e2e");

/** For an env file, whose name has no extension: `.env.test`, `ci.env`, `.env.e2e.local`. */
export function namesTests(name: string): boolean {
  return wordsIn(name).some((word) => TEST_MODES.has(word));
}

/** Env files that projects check in on purpose, with throwaway values. */
export function holdsTestDefaults(path: string, from: string): boolean {
  if (path.endsWith(".local") || path.includes(".dev.vars")) return false;
  return partsOf(path, from).some(namesTests) || /\.(?:demo|dev|development)$/i.test(path);
}

const SERVER_WORDS = setOf("server ssr backend");
/** Routes that a framework runs on the server: those of Next.js, Expo's `+api` and Gatsby's hooks. */
const SERVER_ROUTE = /(?:^|\/)pages\/api\/|(?:^|\/)(?:route|middleware|gatsby-node)\.[jt]s$|\+api\.\w+$/;

/** A guess for a file that no browser code is known to import. See `runsInBrowser`. */
export function looksUnshipped(path: string, from: string): boolean {
  const parts = partsOf(path, from);
  if (roleOf(path, from) !== "program" || SERVER_ROUTE.test(parts.join("/"))) return true;
  return parts.flatMap(wordsIn).some((word) => SERVER_WORDS.has(word));
}

const LOCAL_WORDS = setOf("dev development devcontainer local debug playwright cypress");

/** For a Dockerfile or a stage whose image stays on the developer's machine: `Dockerfile.dev`, `test`. */
export function namesLocalUse(name: string): boolean {
  return namesTests(name) || wordsIn(name).some((word) => LOCAL_WORDS.has(word));
}
