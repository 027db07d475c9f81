// What the readers of Maven and Gradle projects have in common.
import { folderOf, joinPath } from "../workspace/paths";
import type { Reader } from "./reader";
import type { Survey } from "./survey";

export const BUILD_FILE = /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/;

/** The program is started in its module's folder or in one above. */
export function moduleReader(survey: Survey, folder: string, name: string, tool: string, evidence: string): Reader {
  const isThere = (path: string): boolean => survey.files.envFilesIn(folderOf(path)).includes(path);
  const start = survey.files.upFrom(folder).find((each) => isThere(joinPath(each, name))) ?? folder;
  return {
    tool,
    evidence,
    loader: undefined,
    role: "presumed",
    folder: start,
    stacks: [{ files: [joinPath(start, name)] }],
    sees: "own",
    winner: "process",
    runtime: { name: "jvm" },
  };
}

/** A reader of `.env` for each build file that names such a library. */
export function dependencyReaders(survey: Survey, library: RegExp, builds: readonly string[]): Reader[] {
  return builds.flatMap((path) => {
    const name = library.exec(survey.text(path))?.[0];
    return name ? [moduleReader(survey, folderOf(path), ".env", name, `${survey.label(path)} depends on ${name}`)] : [];
  });
}
