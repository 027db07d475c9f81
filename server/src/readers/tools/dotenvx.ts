import { dotenvx as loader } from "../../loaders/dotenvx";
import { query } from "../../query";
import { isPublicKeyName } from "../../values/encryption";
import type { Files } from "../../workspace/files";
import { folderOf } from "../../workspace/paths";
import { isTrue, itemsOf, optionOf, text, textsOf } from "../arguments";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandsRunning,
  distinctReaders,
  evidenceOf,
  filesOf,
  flagValues,
  programFolder,
  startsProgram,
  type Command,
} from "../commands";
import { libraryTool } from "../library";
import { filesOf as filesLoadedBy, type Reader } from "../reader";
import { anyModeIn, localBeatsMode, modeBeatsLocal, NODE_MODES, withoutLocalInTests, type Order } from "../stacks";
import type { Source, Survey } from "../survey";
import type { Tool } from "../tool";

const PACKAGE = "@dotenvx/dotenvx";
const CONVENTIONS = new Map<string, Order>([
  ["nextjs", withoutLocalInTests(localBeatsMode)],
  ["flow", (mode) => [...modeBeatsLocal(mode), ".env.defaults"]],
]);
const COMMON = { tool: "dotenvx", loader, sees: "higher", winner: "process" } as const;

function conventionIn(survey: Survey, folder: string, name: string = ""): Pick<Reader, "stacks"> | undefined {
  const order = CONVENTIONS.get(name);
  return order && anyModeIn(survey.files, folder, order, NODE_MODES);
}

function splitAtCommas(list: string): string[] {
  return list
    .split(",")
    .map((path) => path.trim())
    .filter(Boolean);
}

function readersOf(survey: Survey, command: Command): Reader[] {
  const [verb, ...rest] = argumentsOf(command, "dotenvx") ?? [];
  if (verb !== "run") return [];
  const words = rest.includes("--") ? rest.slice(0, rest.indexOf("--")) : rest;
  const named = flagValues(words, "-f", "--env-file").flatMap(splitAtCommas);
  const files = filesOf(survey, command, named.length > 0 ? named : [".env"]);
  const overloads = words.includes("-o") || words.includes("--overload");
  const folder = programFolder(survey, command);
  const reader: Reader = {
    ...COMMON,
    ...(overloads ? { sees: "lower", winner: "file" } : {}),
    evidence: evidenceOf(survey, command, "runs it"),
    commands: [command],
    role: startsProgram(command) ? "framework" : "helper",
    folder,
    stacks: [{ files: overloads ? files.reverse() : files }],
    ...conventionIn(survey, folder, flagValues(words, "--convention")[0]),
    runtime: { name: "node", launches: true },
  };
  return [reader];
}

function optionsIn({ calls }: Source): Parameters<typeof optionOf>[0][] {
  return calls((callee) => callee === `${PACKAGE}.config`).map(({ positional: [options] }) => options);
}

const docs = {
  link: "https://dotenvx.com/docs/advanced",
  evidence: "`dotenvx run` in a script, a call of `config`, or a file that it has encrypted; else the dependency",
  loads:
    "`.env`, or the files of `-f`, of which the first wins (the last with `--overload`); or those of a `--convention`",
};

const library = libraryTool({
  name: "dotenvx",
  docs,
  ecosystem: "npm",
  dependencies: [PACKAGE],
  searchWords: [PACKAGE],
  loadsIn: (source) => [
    ...(source.imports.includes(`${PACKAGE}/config`) ? [{ how: "imports its config", paths: [] }] : []),
    ...optionsIn(source).map((options) => {
      const overrides = isTrue(optionOf(options, "overload")) || isTrue(optionOf(options, "override"));
      const path = optionOf(options, "path");
      const paths = path?.kind === "text" ? splitAtCommas(path.text).map(text) : itemsOf(path);
      return { how: "calls its config", paths: overrides ? paths.reverse() : paths, overrides };
    }),
  ],
  manner: (survey, folder, source) => {
    const [convention] = (source ? optionsIn(source) : []).flatMap((options) =>
      textsOf(optionOf(options, "convention")),
    );
    return { loader, sees: "higher", fillsWhenCalled: true, ...conventionIn(survey, folder, convention) };
  },
});

const hasPublicKey = query((files: Files, path: string) =>
  [...(files.document(path)?.keys.last.keys() ?? [])].some(isPublicKeyName),
);

/** Nothing else can read what it has encrypted. */
function encryptedFiles(survey: Survey, found: readonly Reader[]): Reader[] {
  const folders = [...found.map(({ folder }) => folder), ...survey.filesNamed(/^\.env\.keys$/).map(folderOf)];
  return [...new Set(folders)].flatMap((folder) =>
    survey.files
      .envFilesIn(folder)
      .filter((path) => !found.some((reader) => reader.role !== "presumed" && filesLoadedBy(reader).has(path)))
      .filter((path) => hasPublicKey(survey.files, path))
      .map((path): Reader => {
        const evidence = `${survey.label(path)} has its public key`;
        return {
          ...COMMON,
          evidence,
          role: "framework",
          folder,
          stacks: [{ files: [path] }],
          runtime: { name: "node", launches: true },
        };
      }),
  );
}

export const dotenvx: Tool = {
  name: "dotenvx",
  docs,
  searchWords: [...COMMAND_WORDS, PACKAGE],
  find(survey) {
    const commanded = distinctReaders(
      commandsRunning(survey, "dotenvx").flatMap((command) => readersOf(survey, command)),
    );
    const isUsed = ({ role, folder }: Reader): boolean =>
      role !== "presumed" || !commanded.some((each) => each.folder === folder);
    const found = [...commanded, ...library.find(survey).filter(isUsed)];
    return [...found, ...encryptedFiles(survey, found)];
  },
};
