import fs from "node:fs";
import picomatch from "picomatch";
import { expect, test } from "vitest";
import { ENV_FILE_GLOB, isEnvFile } from "../../server/src/workspace/file-names";

const { activationEvents, contributes } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const matches = (glob, path) => picomatch.isMatch(path, glob, { dot: true, nocase: true });

/** As VS Code chooses: a file name first, then the longest pattern, then an extension. */
function languageOf(path) {
  const name = path.split("/").at(-1);
  const byPattern = contributes.languages
    .flatMap(({ id, filenamePatterns = [] }) => filenamePatterns.map((glob) => ({ id, glob })))
    .filter(({ glob }) => matches(glob, glob.includes("/") ? path : name))
    .sort((a, b) => b.glob.length - a.glob.length);
  const byName = contributes.languages.find(({ filenames }) => filenames?.includes(name));
  const byExtension = contributes.languages.find(({ extensions }) => extensions?.some((each) => name.endsWith(each)));
  return (byName ?? byPattern[0] ?? byExtension)?.id;
}

const joinings = (starts, ends) =>
  starts.flatMap((start) => ends.flatMap((end) => [..."._-"].map((by) => start + by + end)));
const TEMPLATE_WORDS = ["example", "sample", "template", "dist", "defaults", "schema", "tpl", "tmpl"];
const STEMS = [".env", "env", "app.env", "app", ".flaskenv", ".dev.vars", "environment"];
const WITH_MODE = [...STEMS, ...joinings(STEMS, ["prod", "ci-2"])];
const TEMPLATES = joinings(WITH_MODE, TEMPLATE_WORDS);
const VARIANTS = joinings(TEMPLATES, ["local"]);
const IN_FOLDERS = [".envs/.django", ".envs/local/.django", ".envs/.local/.django"];
const inProject = (names) => names.map((name) => `project/${name}`);

test("every env file whose name a pattern can tell from source code opens as Dotenv", () => {
  const paths = inProject([...WITH_MODE, ...TEMPLATES, ".envs/.local/.django"]).filter(isEnvFile);
  expect(paths.length).toBeGreaterThan(250);
  expect(paths.filter((path) => languageOf(path) !== "dotenv")).toEqual([]);
});

test("every env file activates the extension, and is watched", () => {
  expect(activationEvents).toContain(`workspaceContains:${ENV_FILE_GLOB}`);
  const paths = inProject([...WITH_MODE, ...TEMPLATES, ...VARIANTS, ...IN_FOLDERS]).filter(isEnvFile);
  expect(paths.filter((path) => !matches(ENV_FILE_GLOB, path))).toEqual([]);
});

test("source code with a name like an env file's keeps its language", () => {
  const stems = [".env", ".env.local", ".env-prod", ".env_prod", "env", "env_utils", "env.schema", "app.env.example"];
  const extensions = ["ts", "mts", "js", "cjs", "json", "yml", "py", "php", "rb", "md", "xml", "sh", "ps1", "bat"];
  const names = stems.flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`));
  const others = ["env_schema.go", "env_defaults.rs", "page.tpl", "environment.tmpl", ".envrc"];
  expect(inProject([...names, ...others]).filter((path) => languageOf(path) === "dotenv")).toEqual([]);
});

test("the commands of environments are in the palette, and the client registers them", () => {
  const source = fs.readFileSync("client/src/environment/index.ts", "utf8");
  const registered = source.match(/(?<=")envsight\.\w+/g);
  expect(registered).toEqual(["envsight.chooseEnvironment", "envsight.runTask", "envsight.openTerminal"]);
  expect(contributes.commands.map(({ command }) => command)).toEqual(expect.arrayContaining(registered));
  expect(contributes.menus.commandPalette.filter(({ command }) => registered.includes(command))).toEqual([]);
});
