// Which files are Compose files, and which of them Compose loads when it is given none.
import { childOf, nameOf } from "../../workspace/paths";
import { entriesOf, nodeAt, type ConfigTree } from "../nodes";

/** A Compose file under another name is known by its content. */
export const COMPOSE_NAME = /(?:^|[._-])compose(?:[._-][\w.-]+)?\.ya?ml$/;

/** In the order in which Compose looks for them. */
const DEFAULT_NAMES = ["compose.yaml", "compose.yml", "docker-compose.yml", "docker-compose.yaml"];
const OVERRIDE_NAMES = DEFAULT_NAMES.map((name) => name.replace(".", ".override."));

/** Compose refuses any other, which tells its files from those of CI services and frameworks. */
const SECTION = /^(?:version|name|include|services|networks|volumes|configs|secrets|models|x-.*)$/;
const SERVICE_MARKS = ["image", "build", "extends", "env_file"];
const SERVICES = /^services:/m;
/** It may stand in an anchor, and between braces. */
const SERVICE_SETTING = /[\s{,](?:image|build|environment|env_file|extends):/;
/** GitLab, Travis and Woodpecker have `services` too. */
const PIPELINE = /^(?:stages|steps|jobs|script|language|pipeline):/m;

/** Also true of a file that is broken or has sections of its own, as a template for a Compose file may. */
export function resemblesCompose(text: string): boolean {
  return SERVICES.test(text) && SERVICE_SETTING.test(text) && !PIPELINE.test(text);
}

/** Whether Compose would take the file. Most others give themselves away before `parse` is called. */
export function hasComposeContent(text: string, parse: () => ConfigTree): boolean {
  if (!SERVICES.test(text) || text.match(/^[\w-]+(?=:)/gm)?.some((key) => !SECTION.test(key))) return false;
  const { documents } = parse();
  const services = documents.flatMap((document) => [...entriesOf(nodeAt(document, "services")).values()]);
  return (
    documents.every((document) => [...entriesOf(document).keys()].every((key) => SECTION.test(key))) &&
    services.some(({ value }) => SERVICE_MARKS.some((mark) => nodeAt(value, mark)))
  );
}

export function hasDefaultName(path: string): boolean {
  return DEFAULT_NAMES.includes(nameOf(path));
}

/** What `docker compose` loads in a folder when no file is named. */
export function defaultFiles(folder: string, exists: (path: string) => boolean): string[] {
  const firstOf = (names: readonly string[]): string | undefined =>
    names.map((name) => childOf(folder, name)).find(exists);
  const main = firstOf(DEFAULT_NAMES);
  return main === undefined ? [] : [main, firstOf(OVERRIDE_NAMES) ?? []].flat();
}
