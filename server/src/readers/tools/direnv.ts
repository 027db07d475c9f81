import { bash } from "../../loaders/bash";
import { isEnvFile } from "../../workspace/file-names";
import { childOf, folderOf } from "../../workspace/paths";
import { filesOf, type Command } from "../commands";
import { commandsIn } from "../commands/walk";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

const PARSING = ["dotenv", "dotenv_if_exists"];
const SOURCING = ["source", ".", "source_env", "source_env_if_exists"];

/** `dotenv` takes a file, a folder that has a `.env`, or nothing. */
function parsedBy(survey: Survey, command: Command): string[] {
  const [program = "", word = ".env"] = command.words;
  if (!PARSING.includes(program)) return [];
  const isFolder = (path: string): boolean => survey.files.list(path).size > 0;
  return filesOf(survey, command, [word]).map((path) => (isFolder(path) ? childOf(path, ".env") : path));
}

function sourcedBy(survey: Survey, command: Command): string[] {
  const [program = "", word = ""] = command.words;
  return SOURCING.includes(program) ? filesOf(survey, command, [word]).filter(isEnvFile) : [];
}

function readersOf(survey: Survey, source: string): Reader[] {
  const folder = folderOf(source);
  const commands = commandsIn(survey, { source, name: undefined, folders: [folder], text: survey.text(source) });
  const kinds = [
    { how: "loads it with dotenv", loader: undefined, files: commands.flatMap((each) => parsedBy(survey, each)) },
    { how: "sources it", loader: bash, files: commands.flatMap((each) => sourcedBy(survey, each)) },
  ];
  return kinds
    .filter(({ files }) => files.length > 0)
    .map(({ how, loader, files }) => ({
      tool: direnv.name,
      evidence: `${survey.label(source)} ${how}`,
      loader,
      role: "helper",
      folder,
      stacks: [{ files: [...new Set(files.reverse())] }],
      sees: "lower",
      winner: "file",
    }));
}

export const direnv: Tool = {
  name: "direnv",
  docs: {
    link: "https://direnv.net/man/direnv-stdlib.1.html",
    evidence:
      "`dotenv` or `dotenv_if_exists` in an `.envrc`, whose parser is not modelled; or `source_env` or `source`, which is Bash",
    loads: "The files named, or `.env`; a later one wins, and sees the earlier ones",
  },
  find: (survey) => survey.filesNamed(/^\.envrc$/).flatMap((path) => readersOf(survey, path)),
};
