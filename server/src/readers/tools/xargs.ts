import { xargs as loader } from "../../loaders/xargs";
import { isEnvFile } from "../../workspace/file-names";
import {
  COMMAND_WORDS,
  commandsOf,
  distinctReaders,
  evidenceOf,
  filesOf,
  programFolder,
  type Command,
} from "../commands";
import type { Reader } from "../reader";
import type { Survey } from "../survey";
import type { Tool } from "../tool";

/** With a flag such as `-0` or `-d`, xargs cuts the file in another way. */
const IDIOMS = [/\b(?:export|env)\s+\$\((.*)\|\s*xargs\s*\)/, /\b(?:export|env)\s+\$\(\s*xargs\s*<(.*?)\)/];

function readersOf(survey: Survey, command: Command): Reader[] {
  if (!command.text.includes("xargs")) return [];
  const text = command.text.replace(/`([^`]*)`/g, "$$($1)");
  const pipeline = IDIOMS.map((idiom) => idiom.exec(text)?.[1]).find(Boolean);
  // These can change the text before xargs sees it.
  if (pipeline === undefined || /\b(?:sed|awk|tr|cut|envsubst)\b/.test(pipeline)) return [];
  // The pipeline's own commands have their variables filled in, but lack their redirections.
  const stages = commandsOf(survey).filter((each) => each.shell === command.shell && pipeline.includes(each.text));
  const redirected = /(?:^|<)\s*["']?([^\s"'|]+)/g;
  const words = [
    ...stages.flatMap((each) => each.words),
    ...[...pipeline.matchAll(redirected)].map(([, word = ""]) => word),
  ];
  const files = filesOf(
    survey,
    command,
    words.filter((word) => isEnvFile(word)),
  ).reverse();
  if (files.length === 0) return [];
  const evidence = evidenceOf(survey, command, "exports it through xargs");
  return [
    {
      tool: "xargs",
      commands: [command],
      evidence,
      loader,
      role: "helper",
      folder: programFolder(survey, command),
      stacks: [{ files }],
      sees: "own",
      winner: "file",
    },
  ];
}

export const xargs: Tool = {
  name: "xargs",
  docs: {
    link: "https://www.gnu.org/software/findutils/manual/html_node/find_html/xargs-options.html",
    evidence: "`export $(grep -v '^#' .env | xargs)` or similar in a script",
    loads: "The files named; a later one wins",
  },
  searchWords: COMMAND_WORDS,
  find: (survey) => distinctReaders(commandsOf(survey).flatMap((command) => readersOf(survey, command))),
};
