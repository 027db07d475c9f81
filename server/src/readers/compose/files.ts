// Finds Compose files by their names and by their content.
import { COMPOSE_NAME } from "../../code/patterns/compose-services";
import { isObject } from "../../workspace/config";
import { childOf, nameOf } from "../../workspace/paths";
import { tableAt } from "../../formats/data";
import { parseYaml } from "../../formats/yaml";
import type { Survey } from "../survey";

export const COMPOSE_CLUE = "services:";

/** In the order in which Compose looks for them. */
const DEFAULT_NAMES = ["compose.yaml", "compose.yml", "docker-compose.yml", "docker-compose.yaml"];
const OVERRIDE_NAMES = DEFAULT_NAMES.map((name) => name.replace(".", ".override."));
/** Compose refuses any other, which tells its files from those of CI services and frameworks. */
const SECTION = /^(?:version|name|include|services|networks|volumes|configs|secrets|models|x-.*)$/;
const SERVICE_MARKS = ["image", "build", "extends", "env_file"];

function hasComposeContent(survey: Survey, path: string): boolean {
  const text = survey.text(path);
  if (!/^services:/m.test(text) || !/\$|env_file|environment|include|extends/.test(text)) return false;
  // Most other files give themselves away without the cost of parsing.
  if (text.match(/^[\w-]+(?=:)/gm)?.some((key) => !SECTION.test(key))) return false;
  const document = survey.parsed(path, parseYaml).data;
  const services = Object.values(tableAt(document, "services")).filter(isObject);
  return (
    Object.keys(document).every((key) => SECTION.test(key)) &&
    services.some((service) => SERVICE_MARKS.some((mark) => mark in service))
  );
}

/** Call it through `survey.once`. */
export function composeFiles(survey: Survey): string[] {
  const others = survey.filesWith(COMPOSE_CLUE).filter((path) => /\.ya?ml(?:\.\w+)?$/.test(path));
  const byContent = others.filter((path) => hasComposeContent(survey, path));
  return [...new Set([...survey.filesNamed(COMPOSE_NAME), ...byContent])];
}

export function hasDefaultName(path: string): boolean {
  return DEFAULT_NAMES.includes(nameOf(path));
}

/** What `docker compose` loads in a folder when no file is named. */
export function defaultFiles(survey: Survey, folder: string): string[] {
  const firstOf = (names: readonly string[]): string | undefined =>
    names.map((name) => childOf(folder, name)).find((path) => survey.files.exists(path));
  const main = firstOf(DEFAULT_NAMES);
  return main === undefined ? [] : [main, firstOf(OVERRIDE_NAMES) ?? []].flat();
}
