// The env files that everyone who clones the project has.
import { declarationsOf } from "../document/declarations";
import type { EnvDocument } from "../document/document";
import { namesTests } from "../packages/roles";
import type { Project } from "../project/project";
import { envFilesServing } from "../project/served-code";
import { query } from "../query";
import { isTemplate } from "../workspace/file-names";
import { nameOf } from "../workspace/paths";

const isShared = query((project: Project, path: string): boolean => {
  if (isTemplate(path)) return true;
  const { git } = project.contextOf(path);
  return !namesTests(nameOf(path)) && (!git?.isIgnored() || git.isTracked());
});

/** The templates, and the env files that git does not leave out, which may give a source file its values. */
export function sharedFilesServing(project: Project, sourcePath: string): EnvDocument[] {
  return envFilesServing(project, sourcePath)
    .filter((path) => isShared(project, path))
    .flatMap((path) => project.files.document(path) ?? []);
}

/** Commented-out settings count. */
export function isDeclaredForEveryone(shared: readonly EnvDocument[], key: string, ignoresCase = false): boolean {
  return shared.map(declarationsOf).some((declared) => {
    if (declared.has(key)) return true;
    return ignoresCase && [...declared.keys()].some((each) => each.toUpperCase() === key.toUpperCase());
  });
}
