import type { Read } from "../code/reads";
import type { Project } from "../project/project";
import { envFilesOf, scopeOfRead, scopesAbove } from "../project/scopes";
import { SYSTEM_VARIABLE } from "../values/well-known";
import type { SourceRule } from "./rule";
import { runSourceRule, type SourceFinding } from "./source-rule";

export const undeclaredKey: SourceRule = {
  kind: "source",
  name: "undeclared-key",
  severity: "off",
  docs: {
    what: "Source code reads a key, with no default, that no env file or template of its package declares. It is off by default, as real projects have hundreds of optional keys; give it a level to turn it on.",
  },
  checkSource: (project, path, reads) => {
    const { files } = project;
    const root = project.rootOf(path);
    if (root === undefined) return [];
    if (!scopesAbove(files, path, root).some((scope) => envFilesOf(files, scope).length > 0)) return [];
    return reads()
      .filter(({ key, fallback }) => fallback === undefined && key !== "NODE_ENV" && !SYSTEM_VARIABLE.test(key))
      .filter(({ key }) => scopeOfRead(files, path, root, key) === undefined)
      .map((read) => ({
        read,
        message: `${read.key} is in no env file or template, so it may be unset. Add it to the template.`,
      }));
  },
};

export function findUndeclared(project: Project, path: string, reads: () => readonly Read[]): SourceFinding[] {
  return runSourceRule(undeclaredKey, project, path, reads);
}
