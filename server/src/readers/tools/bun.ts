import { bun as loader } from "../../loaders/bun";
import { parseJson } from "../../formats/json";
import { packagesIn } from "../../packages/package";
import { childOf } from "../../workspace/paths";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandsOf,
  commandsRunning,
  distinctReaders,
  evidenceOf,
  filesOf,
  flagValues,
  programFolder,
  startsProgram,
  type Command,
} from "../commands";
import { NODE_PROGRAMS } from "../commands/entries";
import type { Reader } from "../reader";
import { localBeatsMode, NODE_MODES, stacksFor, withoutLocalInTests } from "../stacks";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

/** Where a package has one of these, Bun is most often only its package manager. */
const RUN_ON_NODE = [
  "next",
  "vite",
  "nuxt",
  "astro",
  "@sveltejs/kit",
  "expo",
  "react-scripts",
  "wrangler",
  "@nestjs/cli",
  "@angular/core",
  "@vue/cli-service",
  "gatsby",
  "react-native",
  "electron",
  "nx",
];

function readerIn(folder: string, evidence: string, role: Reader["role"]): Reader {
  const order = withoutLocalInTests(localBeatsMode);
  const stacks = stacksFor(folder, order, NODE_MODES);
  const otherModes = stacks[0]?.files;
  const runtime = { name: "node", launches: true };
  return {
    tool: "Bun",
    evidence,
    loader,
    role,
    folder,
    stacks,
    otherModes,
    sees: "higher",
    winner: "process",
    runtime,
  };
}

function readersOf(survey: Survey, command: Command): Reader[] {
  const words = argumentsOf(command, "bun");
  const verb = words?.find((word) => !word.startsWith("-"));
  if (!words || verb === "build" || words.includes("--no-env-file")) return [];
  const files = filesOf(survey, command, flagValues(words, "--env-file").reverse());
  // `bun run vite` hands over to Node, and passes on nothing from the files.
  const runsCode = words.some((word) => word === "--bun" || /\.(?:[cm]?[jt]sx?|html)$/.test(word));
  const isProgram = startsProgram(command);
  // A chore in a package that runs on Node says little about the program's keys.
  if (files.length === 0 && !(runsCode && isProgram)) return [];
  const reader = readerIn(
    programFolder(survey, command),
    evidenceOf(survey, command, "runs it"),
    isProgram ? "framework" : "helper",
  );
  return [files.length > 0 ? { ...reader, stacks: [{ files }], otherModes: undefined } : reader];
}

/** Where other scripts start the program on Node, its own loader does not give way to Bun. */
function besideNode(reader: Reader): Reader {
  return reader.role === "framework"
    ? { ...reader, role: "presumed", runtime: { name: "bun", launches: true } }
    : reader;
}

/** Not the top of a workspace, nor the asset tools of a program in another language. */
function isProgramOfItsOwn(survey: Survey, folder: string): boolean {
  const isShared = packagesIn(survey.files, folder).some(({ ecosystem }) => ecosystem !== "npm");
  return !isShared && survey.parsed(childOf(folder, "package.json"), parseJson).data.workspaces === undefined;
}

function weakEvidence(survey: Survey, folder: string): string | undefined {
  const types = survey.dependants("npm", "@types/bun", "bun-types").find((each) => each.folder === folder);
  if (types || !isProgramOfItsOwn(survey, folder)) return types?.evidence;
  const file = ["bunfig.toml", "bun.lock", "bun.lockb"].find((name) => survey.files.exists(childOf(folder, name)));
  return file && `${survey.label(childOf(folder, file))} shows that the project uses Bun`;
}

export const bun: Tool = {
  name: "Bun",
  docs: {
    link: "https://bun.com/docs/runtime/environment-variables",
    evidence:
      "A start script runs a file with `bun`. Else `@types/bun` or Bun's lockfile, unless the package runs on Node",
    loads: "`.env.MODE.local`, `.env.local` (not in `test`), `.env.MODE`, `.env`; or the files of `--env-file`",
  },
  searchWords: COMMAND_WORDS,
  find(survey) {
    const commanded = distinctReaders(commandsRunning(survey, "bun").flatMap((command) => readersOf(survey, command)));
    const onNode = new Set(commandsRunning(survey, ...NODE_PROGRAMS));
    const decided = new Set(
      commandsOf(survey)
        .filter((command) => (onNode.has(command) || command.words.includes("--no-env-file")) && startsProgram(command))
        .map((command) => programFolder(survey, command)),
    );
    const ways = commanded.map((reader) => (decided.has(reader.folder) ? besideNode(reader) : reader));
    for (const { folder, role } of commanded) if (role === "framework") decided.add(folder);
    const others = survey.packages.all.flatMap(({ ecosystem, folder, dependencies }) => {
      const isOpen = ecosystem === "npm" && !decided.has(folder) && !RUN_ON_NODE.some((name) => dependencies.has(name));
      const evidence = isOpen ? weakEvidence(survey, folder) : undefined;
      return evidence ? [readerIn(folder, evidence, "framework")] : [];
    });
    return [...ways, ...others];
  },
};
