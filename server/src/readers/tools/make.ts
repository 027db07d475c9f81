import { MAKEFILE_NAME } from "../../formats/file-names";
import { parseMakefile, type Makefile, type MakeInclude } from "../../formats/make";
import { make as loader } from "../../loaders/make";
import { isEnvFile } from "../../workspace/file-names";
import { folderOf, joinPath } from "../../workspace/paths";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";
import { exportedBy } from "./make-exports";

function filesNamedBy({ assignments }: Makefile, includes: readonly MakeInclude[]): string[] {
  const settings = assignments.filter(({ operator, value }) => value !== "" && /^[?:]*=/.test(operator));
  const variables = new Map(settings.map(({ name, value }) => [name, value]));
  return includes.flatMap(({ text: list }) =>
    list
      .replace(/\$[({](\w+)[)}]/g, (use, name: string) =>
        /^(?:CURDIR|PWD)$/.test(name) ? "." : (variables.get(name) ?? use),
      )
      .replace(/\$\(wildcard ([^()]*)\)/g, "$1")
      .trim()
      .split(/\s+/),
  );
}

function readersOf(survey: Survey, makefile: string): Reader[] {
  const parsed = survey.parsed(makefile, parseMakefile);
  const folder = folderOf(makefile);
  const filesIn = (includes: readonly MakeInclude[]): string[] => {
    const words = filesNamedBy(parsed, includes).filter((word) => !word.includes("$"));
    return [...new Set(words.map((word) => joinPath(folder, word)).reverse())].filter(isEnvFile);
  };
  // What an `else` includes stands in for another file, and does not override it.
  const together = filesIn(parsed.includes.filter(({ isAlternative }) => !isAlternative));
  const standIns = filesIn(parsed.includes).filter((path) => !together.includes(path));
  const stacks = [together, ...standIns.map((path) => [path])].filter((files) => files.length > 0);
  if (stacks.length === 0) return [];
  const name = survey.label(makefile);
  return [
    {
      tool: "make",
      evidence: `${name} includes it`,
      loader,
      role: "helper",
      folder,
      stacks: stacks.map((files) => ({ files })),
      sees: "merged",
      takes: exportedBy(survey, makefile),
      winner: "file",
    },
  ];
}

export const make: Tool = {
  name: "make",
  docs: {
    link: "https://www.gnu.org/software/make/manual/html_node/Include.html",
    evidence: "`include` in a Makefile",
    loads:
      "The files named; a later one wins. It uses the keys that the Makefile exports; where no recipe can start the program, only those that it or a Compose file names",
  },
  find: (survey) => survey.filesNamed(MAKEFILE_NAME).flatMap((makefile) => readersOf(survey, makefile)),
};
