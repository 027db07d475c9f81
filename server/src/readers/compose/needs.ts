// What `docker compose up` refuses to start without. Other ways of starting Compose may bring their own environment.
import type { Project } from "../../formats/compose/model";
import { isNeeded } from "../../formats/compose/references";
import { isWithin, nameOf } from "../../workspace/paths";
import { scriptFiles } from "../commands";
import type { MissingFile, NeededKey } from "../reader";
import type { Survey } from "../survey";
import type { ComposeProject } from "./projects";

/** The keys in `${KEY:?}` and `${KEY?}`. Even one in a value that another file overrides stops Compose. */
export function neededKeys(survey: Survey, projects: readonly ComposeProject[]): Map<string, NeededKey> {
  const needed = new Map<string, NeededKey>();
  const references = projects.flatMap((project) => (project.isUsual ? project.references.filter(isNeeded) : []));
  for (const { name, operator, path } of references) {
    const isStricter = operator === ":?" && needed.get(name)?.mayBeEmpty !== false;
    if (isStricter || (operator === "?" && !needed.has(name)))
      needed.set(name, { by: survey.label(path), mayBeEmpty: operator === "?" });
  }
  return needed;
}

/** The file that a developer has set up, which shows that the project is not just freshly cloned. */
function firstPresent({ files }: Survey, { envFiles, services }: Project): string | undefined {
  const named = services.flatMap((service) => service.envFiles.flatMap(({ path }) => path ?? []));
  return [...envFiles, ...named].find((path) => files.exists(path));
}

/** Such a script may write the file before it starts Compose. */
function isNamedByScript(survey: Survey, path: string): boolean {
  const wordsOf = (script: string): string[] => survey.text(script).split(/[^\w.-]+/);
  return scriptFiles(survey).some((script) => wordsOf(script).includes(nameOf(path)));
}

export function missingFiles(survey: Survey, project: ComposeProject): MissingFile[] {
  const reportedIn = project.isUsual ? firstPresent(survey, project) : undefined;
  if (reportedIn === undefined) return [];
  const { files } = survey;
  const hasVariables = project.envFiles.some((path) => files.exists(path));
  const started = project.services.filter(({ profiles }) => profiles.length === 0);
  const missing = new Map<string, MissingFile>();
  for (const { path, text, place, isRequired } of started.flatMap((service) => service.envFiles)) {
    if (path === undefined || !isRequired || !isWithin(path, survey.root) || files.exists(path)) continue;
    // Without the project's own env file, a variable in the path has only its template's value.
    if ((text.includes("$") && !hasVariables) || isNamedByScript(survey, path)) continue;
    missing.set(path, { path, written: text, by: survey.label(place.path), reportedIn });
  }
  return [...missing.values()];
}
