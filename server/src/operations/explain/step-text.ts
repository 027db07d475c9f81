import { MASK, shownName } from "../../analysis/gate";
import type { Project } from "../../project/project";
import { declaresKey } from "../../project/scopes";
import { allSteps } from "../../readers/ways/fold";
import type { Way } from "../../readers/ways/way";
import type { Shown } from "../../values/shown";

/**
 * What a way's step says about a key. It may name the keys that a value is made of, but the `$word` in `pass$word`
 * is a piece of a secret. So only names that an env file has are repeated.
 */
export function shownStepText(project: Project, way: Way, key: string, text: string): Shown {
  const used = allSteps(way.steps).flatMap((step) => (step.kind === "assign" && step.variables.get(key)?.uses) || []);
  const envFiles = project.evidenceFor(way.start.path)?.envFiles ?? [];
  const isKnown = (name: string): boolean =>
    name === key || envFiles.some((path) => declaresKey(project.files, path, name));
  const hidden = new Set(used.filter((name) => !isKnown(name)));
  return shownName(text.replace(/\w+/g, (word) => (hidden.has(word) ? MASK : word)));
}
