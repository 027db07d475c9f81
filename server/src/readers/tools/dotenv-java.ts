import { HOLE } from "../../code/semantics/value";
import { folderOf, isWithin, joinPath } from "../../workspace/paths";
import { endingIn, textsOf } from "../arguments";
import { BUILD_FILE, dependencyReaders, moduleReader } from "../jvm";
import type { Reader } from "../reader";
import { isExpected } from "../stacks";
import type { Source, Survey } from "../survey";
import type { Tool } from "../tool";

const SEARCH_WORD = "cdimascio";
const LIBRARY = /\b(?:dotenv-(?:java|kotlin)|java-dotenv)\b/;
const DEFAULTS = { directory: ".", filename: ".env" };

/** The path that each call of `load` has been given. One that is known only at run time has a hole. */
function pathsIn({ calls }: Source): string[] {
  const paths: string[] = [];
  let options = DEFAULTS;
  const isOurs = endingIn("directory", "filename", "load");
  for (const { callee, positional } of calls((each) => each.includes("Dotenv") && isOurs(each))) {
    const [given = HOLE] = textsOf(positional[0]);
    if (callee.endsWith("directory")) options = { ...options, directory: given.replace(/\.env$/, "") };
    else if (callee.endsWith("filename")) options = { ...options, filename: given };
    else {
      paths.push(`./${options.directory}/${options.filename}`);
      options = DEFAULTS;
    }
  }
  return paths;
}

function readersOf(survey: Survey, source: Source, module: string): Reader[] {
  const evidence = `${survey.label(source.path)} calls Dotenv's load`;
  return pathsIn(source).map((path) => {
    if (path.includes(HOLE)) return moduleReader(survey, module, ".env", dotenvJava.name, evidence);
    const reader: Reader = { ...moduleReader(survey, module, path, dotenvJava.name, evidence), role: "library" };
    // What it does not find on the disk, it looks for on the class path.
    const resource = joinPath(module, `src/main/resources/${path}`);
    const isResource = !isExpected(survey.files, joinPath(reader.folder, path)) && isExpected(survey.files, resource);
    return isResource ? { ...reader, stacks: [{ files: [resource] }] } : reader;
  });
}

function find(survey: Survey): Reader[] {
  const builds = survey.filesNamed(BUILD_FILE);
  const modules = new Set(builds.map(folderOf));
  const sources = survey.sources(/\.java$/, SEARCH_WORD).filter((source) => pathsIn(source).length > 0);
  const called = sources.flatMap((source) => {
    const module = survey.files.upFrom(folderOf(source.path)).find((folder) => modules.has(folder));
    return readersOf(survey, source, module ?? survey.root);
  });
  const uncalled = builds.filter((build) => !sources.some(({ path }) => isWithin(path, folderOf(build))));
  return [...called, ...dependencyReaders(survey, LIBRARY, uncalled)];
}

export const dotenvJava: Tool = {
  name: "dotenv-java",
  docs: {
    link: "https://github.com/cdimascio/dotenv-java#configuration",
    evidence:
      "A call of `Dotenv.load` or `Dotenv.configure()...load` in Java; else dotenv-java or dotenv-kotlin in a Maven or Gradle build. Its parser is not modelled",
    loads: "`.env`, or what `directory` and `filename` name: at or above the module, or among its resources",
  },
  searchWords: [SEARCH_WORD],
  find,
};
