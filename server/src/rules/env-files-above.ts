// The env files that rules compare a source file with.
import { declarationsOf } from "../document/declarations";
import type { EnvFile } from "../document/document";
import type { Project } from "../project/project";
import { envFilesServing } from "../project/served-code";

export function envFilesAbove(project: Project, sourcePath: string): EnvFile[] {
  return envFilesServing(project, sourcePath).flatMap((path) => {
    const document = project.files.document(path);
    return document ? [{ path, document }] : [];
  });
}

/** Commented-out settings count. */
export function declares(envFiles: readonly EnvFile[], key: string): boolean {
  return envFiles.some(({ document }) => declarationsOf(document).has(key));
}
