// Editors, version managers and other tools that load a file for the developer. The projects are model-written.
import { expect, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { projectOf, ROOT } from "../support/project";

function readersOf(name: string, files: Record<string, string>) {
  const { placements } = Analysis.of(projectOf({ [name]: "", ...files }), `${ROOT}/${name}`).selection;
  return placements.map(({ reader, stack }) => `${reader.tool} ${stack.files.join(">").replaceAll(`${ROOT}/`, "")}`);
}

const launch = (...lines: string[]) => ({
  ".vscode/launch.json": `{ "configurations": [${lines.map((line) => `{\n${line}\n},`).join("")}] }`,
});
const container = (path: string, ...runArgs: string[]) => ({ [path]: JSON.stringify({ runArgs }) });
const pubspec = (asset: string, library = "flutter_dotenv") => ({
  "pubspec.yaml": `dependencies:\n  ${library}: any\nflutter:\n  assets:\n    - ${asset}\n`,
});
const java = (call: string) => ({
  "pom.xml": "<artifactId>dotenv-java</artifactId>",
  "src/main/java/App.java": `import io.github.cdimascio.dotenv.Dotenv;\nclass App { Dotenv d = ${call}; }`,
});
const DEV = '"envFile": "${workspaceFolder}/dev.env"';
const CONFIGURED = 'Dotenv.configure().directory("./conf").ignoreIfMissing().filename("a.env").load()';

test.each([
  ["dev.env", launch(DEV, DEV), ["VS Code's debugger dev.env"]],
  ["dev.env", launch('"envFile": [".env", "dev.env"]'), ["VS Code's debugger dev.env>.env"]],
  ["dev.env", launch(`"linux": { ${DEV} }`), ["VS Code's debugger dev.env"]],
  ["dev.env", launch(`// ${DEV}`), []],
  ["dev.env", launch('"envFile": "${fileDirname}/dev.env"'), []],
  ["dev.env", { ...launch(DEV), ".git/HEAD": "", ".gitignore": ".vscode" }, ["VS Code's debugger dev.env"]],
  ["dev.env", launch('"toolArgs": ["--dart-define-from-file", "dev.env"]'), ["Flutter dev.env"]],
  ["dev.env", { ".vscode/settings.json": '{"python.envFile": "dev.env"}' }, ["VS Code's Python extension dev.env"]],
  ["dev.env", { ".vscode/settings.json": '{"other.envFile": "dev.env"}' }, []],

  ["dev.env", { "mise.toml": '[env]\n_.file = "dev.env"' }, ["mise dev.env"]],
  [".env", { ".mise.local.toml": 'env._.file = [".env", "a.json", { path = "b.env" }]' }, ["mise b.env>.env"]],
  [".env", { ".config/mise/config.toml": '[[env]]\n_.file = "{{config_root}}/.env"' }, ["mise .env"]],
  ["a.env", { "mise.toml": '[tasks.test]\nenv._.file = "a.env"' }, ["mise a.env"]],
  [".env", { "mise.toml": '[env]\nFILE = ".env"', "promise.toml": 'env._.file = ".env"' }, []],

  [".env", { ".envrc": "dotenv\ndotenv_if_exists .env.local" }, ["direnv .env.local>.env"]],
  ["api/.env", { ".envrc": "dotenv api" }, ["direnv api/.env"]],
  [".env", { ".envrc": "source_env_if_exists .env", ".git/HEAD": "", ".gitignore": ".envrc" }, ["direnv .env"]],
  [".env", { ".envrc": "watch_file .env\n# dotenv" }, []],

  ["a.env", container(".devcontainer/devcontainer.json", "--env-file", "a.env"), ["Dev container a.env"]],
  ["a.env", container(".devcontainer.json", "--env-file=${localWorkspaceFolder}/a.env"), ["Dev container a.env"]],
  ["a.env", container(".devcontainer/api/devcontainer.json", "--env-file=a.env"), ["Dev container a.env"]],
  [".devcontainer/a.env", container(".devcontainer/devcontainer.json", "--env-file", "a.env"), []],

  ["assets/a.env", pubspec("assets/a.env"), ["flutter_dotenv assets/a.env"]],
  ["assets/.env", pubspec("assets/"), ["flutter_dotenv assets/.env"]],
  [".env", pubspec(".env", "http"), []],
  [".env", { Makefile: "run:\n\tflutter run --dart-define-from-file=.env" }, ["Flutter .env"]],

  ["conf/a.env", java(CONFIGURED), ["dotenv-java conf/a.env"]],
  [".env", java(CONFIGURED), []],
  [".env", java("Dotenv.load()"), ["dotenv-java .env"]],
  [".env", java("Dotenv.configure().directory(find()).load()"), ["dotenv-java .env"]],
  ["src/main/resources/.env", java("Dotenv.load()"), ["dotenv-java src/main/resources/.env"]],
])("%s beside %j is read by %j", (name, files, expected) => expect(readersOf(name, files)).toEqual(expected));
