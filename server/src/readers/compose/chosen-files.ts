// https://docs.docker.com/compose/how-tos/environment-variables/envvars/#compose_file
import { contentOf } from "../../syntax/statements";
import { childOf } from "../../workspace/paths";
import { filesOf, type Command } from "../commands";
import type { Survey } from "../survey";
import { pathAt, withDefaults } from "./values";

const VARIABLE = "COMPOSE_FILE";
const VALUE = String.raw`["']?([^\s"']+)`;
const BEFORE_COMMAND = new RegExp(String.raw`(?:^|\s)${VARIABLE}=${VALUE}`);
/** In a shell script, a Makefile or a justfile. */
const EXPORTED = new RegExp(String.raw`^[ \t]*export[ \t]+${VARIABLE}[ \t]*[:?]?=[ \t]*${VALUE}`, "gm");

function listed(written: string, separator: string | RegExp = /[:;]/): string[] {
  return withDefaults(written).split(separator);
}

/** The files that a script chooses for a command. Nothing if it chooses none, or different ones in different places. */
export function chosenByScript(survey: Survey, command: Command): string[] | undefined {
  const exported = new Set(Array.from(survey.text(command.source).matchAll(EXPORTED), ([, value]) => value));
  const written = BEFORE_COMMAND.exec(command.text)?.[1] ?? (exported.size === 1 ? [...exported][0] : undefined);
  const paths = written === undefined ? [] : filesOf(survey, command, listed(written));
  const files = paths.filter((path) => survey.files.exists(path));
  return files.length > 0 ? files : undefined;
}

/** The files that the `.env` of a folder chooses, or else its template. */
export function chosenByEnvFile({ files }: Survey, folder: string): string[] {
  const path = childOf(folder, ".env");
  const source = files.exists(path) ? path : files.templatesOf(path)[0];
  const document = source === undefined ? undefined : files.document(source);
  const valueOf = (key: string): string | undefined => {
    const setting = document?.settingAt(document.keys.last.get(key));
    return setting && contentOf(setting);
  };
  return listed(valueOf(VARIABLE) ?? "", valueOf("COMPOSE_PATH_SEPARATOR") || undefined)
    .flatMap((each) => pathAt(folder, each) ?? [])
    .filter((each) => files.exists(each));
}
