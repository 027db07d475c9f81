import { nuxt as loader } from "../../loaders/nuxt";
import { packagesAround } from "../../packages/package";
import { childOf, folderOf } from "../../workspace/paths";
import {
  argumentsOf,
  COMMAND_WORDS,
  commandsRunning,
  distinctReaders,
  evidenceOf,
  filesOf,
  flagValues,
  programFolder,
} from "../commands";
import type { Reader } from "../reader";
import type { Tool } from "../tool";

const PROGRAMS = ["nuxt", "nuxi"];

function readerIn(folder: string, evidence: string, files: readonly string[]): Reader {
  return {
    tool: "Nuxt",
    evidence,
    loader,
    role: "framework",
    folder,
    stacks: [{ files }],
    sees: "merged",
    publicPrefixes: ["NUXT_PUBLIC_", "VITE_"],
    winner: "process",
    runtime: { name: "node" },
  };
}

export const nuxt: Tool = {
  name: "Nuxt",
  docs: {
    link: "https://nuxt.com/docs/4.x/directory-structure/env",
    evidence: "`package.json` has `nuxt`, or a `nuxt.config.*` beside it; `--dotenv` in a script",
    loads: "`.env`, or the files of `--dotenv`; a later one wins",
  },
  searchWords: COMMAND_WORDS,
  find(survey) {
    const named = commandsRunning(survey, ...PROGRAMS).flatMap((command) => {
      const words = flagValues(argumentsOf(command, ...PROGRAMS) ?? [], "--dotenv");
      const files = filesOf(survey, command, words.reverse());
      const evidence = evidenceOf(survey, command, "passes it to --dotenv");
      return files.length > 0 ? [readerIn(programFolder(survey, command), evidence, files)] : [];
    });
    // A package may leave the dependency to a layer that it extends, or to the top of its workspace.
    const configured = survey
      .filesNamed(/^nuxt\.config\.[cm]?[jt]s$/)
      .map((path) => ({ folder: folderOf(path), evidence: `${survey.label(path)} configures it` }))
      .filter(({ folder }) => packagesAround(survey.files, "npm", folder)[0]?.folder === folder);
    const usual = [...survey.dependants("npm", "nuxt"), ...configured].map(({ folder, evidence }) =>
      readerIn(folder, evidence, [childOf(folder, ".env")]),
    );
    return distinctReaders([...usual, ...named]);
  },
};
