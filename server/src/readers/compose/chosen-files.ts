// https://docs.docker.com/compose/how-tos/environment-variables/envvars/#compose_file
import { localPath, withDefaults } from "../../formats/compose/references";
import { childOf } from "../../workspace/paths";
import { filesOf, type Command } from "../commands";
import type { Survey } from "../survey";
import { variablesOf } from "./inputs";

const VARIABLE = "COMPOSE_FILE";
const VALUE = String.raw`["']?([^\s"']+)`;
const BEFORE_COMMAND = new RegExp(String.raw`(?:^|\s)${VARIABLE}=${VALUE}`);
/** In a shell script, a Makefile or a justfile. */
const EXPORTED = new RegExp(String.raw`^[ \t]*export[ \t]+${VARIABLE}[ \t]*[:?]?=[ \t]*${VALUE}`, "gm");

const SEPARATOR = /[:;]/;

/** The files that a script chooses for a command. Nothing if it chooses none, or different ones in different places. */
export function chosenByScript(survey: Survey, command: Command): string[] | undefined {
  const exported = new Set(Array.from(survey.text(command.source).matchAll(EXPORTED), ([, value]) => value));
  const written = BEFORE_COMMAND.exec(command.text)?.[1] ?? (exported.size === 1 ? [...exported][0] : undefined);
  const paths = written === undefined ? [] : filesOf(survey, command, withDefaults(written).split(SEPARATOR));
  const files = paths.filter((path) => survey.files.exists(path));
  return files.length > 0 ? files : undefined;
}

/** The files that the `.env` of a folder chooses, or else its template. */
export function chosenByEnvFile(survey: Survey, folder: string): string[] {
  const variables = variablesOf(survey, [childOf(folder, ".env")]);
  return (variables(VARIABLE) ?? "")
    .split(variables("COMPOSE_PATH_SEPARATOR") || SEPARATOR)
    .flatMap((each) => localPath(folder, each) ?? [])
    .filter((each) => survey.files.exists(each));
}
