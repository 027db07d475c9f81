import type { Read } from "../code/reads";
import { configFor, type Severity } from "../workspace/config";
import type { Project } from "../project/project";
import { envFilesOf, scopeOfRead, scopesAbove } from "../project/scopes";
import { SYSTEM_VARIABLE } from "../values/well-known";
import type { Rule } from "./rule";

export const undeclaredKey: Rule = {
  name: "undeclared-key",
  severity: "information",
  isOffByDefault: true,
  docs: {
    what: "Source code reads a key, with no default, that no env file or template of its package declares. It is off by default, as real projects have hundreds of optional keys; give it a level to turn it on.",
  },
};

export interface SourceFinding {
  readonly read: Read;
  readonly severity: Severity;
  readonly message: string;
}

/** `reads` is asked for only if the rule is on. */
export function findUndeclared(project: Project, path: string, reads: () => readonly Read[]): SourceFinding[] {
  const { files } = project;
  const config = configFor(files, path);
  const severity =
    config.rules.get(undeclaredKey.name) ?? project.settingsOf(path).rules.get(undeclaredKey.name) ?? "off";
  const root = project.rootOf(path);
  if (severity === "off" || config.isExcluded || root === undefined) return [];
  if (!scopesAbove(files, path, root).some((scope) => envFilesOf(files, scope).length > 0)) return [];
  return reads()
    .filter(({ key, fallback }) => fallback === undefined && key !== "NODE_ENV" && !SYSTEM_VARIABLE.test(key))
    .filter(({ key }) => scopeOfRead(files, path, root, key) === undefined)
    .map((read) => ({
      read,
      severity,
      message: `${read.key} is in no env file or template, so it may be unset. Add it to the template.`,
    }));
}
