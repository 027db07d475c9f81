// Who in one project may read a key though no file spells it. The known readers are in references/outside-readers.ts.
import type { Code } from "../code/code";
import { declarationsOf } from "../document/declarations";
import type { ComputedRead } from "../code/reads/computed";
import { isSource } from "../code/reads/patterns/languages";
import { serves } from "../project/served-code";
import { attempt, query } from "../query";
import { imageOf } from "../readers/compose/neighbours";
import { composeProjects } from "../readers/compose/projects";
import { isOlderThan } from "../readers/lockfiles";
import type { Container } from "../readers/reader";
import type { Survey } from "../readers/survey";
import { BINDS_ANY_KEY, imageReads, type Library, outsideReadersOf } from "../references/outside-readers";
import { baseImageOf } from "../references/patterns/compose-ownership";
import { isSpringSettings, SPRING_SETTINGS } from "../references/patterns/placeholders";
import { publicPrefixOf } from "../values/reported-secrets";
import { wordsOf } from "../values/spelling";
import { folderOf } from "../workspace/paths";
import type { AnalysedFile } from "./line";

/** Parts of packages' names that say nothing of whose key it is. */
const COMMON_WORDS = new Set(
  "API APP CLIENT COM CONFIG CORE DEFAULT DEV ENABLE ENV FILE GITHUB IS MAX NEW NO ORG PLUGIN PUBLIC SERVER TEST TO TYPES USE USER UTILS WEB".split(
    " ",
  ),
);
export const PROSE = /\.(?:mdx?|rst|adoc|txt)$/i;
const UPPER_CASES = /upper|upcase/i;
const LOWER_CASES = /lower|downcase/i;

/** The project's images, and the dependencies whose code it does not hold, by the words in their names. */
const foreignWords = query((survey: Survey): Map<string, string> => {
  const dependencies = survey.packages.all.flatMap(({ ecosystem, dependencies: all }) =>
    [...all.keys()].filter((name) => survey.packages.named(ecosystem, name).length === 0),
  );
  const images = composeProjects(survey).flatMap(({ services }) => services.map(imageOf));
  const byWord = new Map<string, string>();
  for (const name of [...dependencies, ...images]) {
    const parts = wordsOf(name);
    const pairs = parts.slice(1).map((part, at) => `${parts[at]}${part}`);
    for (const word of [...parts, ...pairs, parts.join("")])
      if (!COMMON_WORDS.has(word) && !byWord.has(word)) byWord.set(word, name);
  }
  return byWord;
});

const binderOfAnyKey = query((survey: Survey): string | undefined => {
  // Spring takes `SERVER_PORT` for `server.port`, and so for every property.
  if (survey.filesNamed(SPRING_SETTINGS).some(isSpringSettings)) return "Spring";
  return survey.packages.all.flatMap(({ ecosystem, dependencies }) =>
    [...dependencies.keys()].filter((name) => BINDS_ANY_KEY.test(name) || (ecosystem === "cargo" && name === "config")),
  )[0];
});

/** Its name, as `nx` for `NX_ADD_PLUGINS`. */
function dependencyThatMayRead({ context, selection }: AnalysedFile, key: string): string | undefined {
  const owner = selection.readers.find(({ ownPrefixes }) => ownPrefixes?.some((prefix) => key.startsWith(prefix)));
  const survey = context.evidence?.survey;
  if (owner || !survey) return owner?.tool;
  const [first = "", second = ""] = wordsOf(key.slice(publicPrefixOf(key)?.length ?? 0));
  const words = foreignWords(survey);
  return words.get(first) ?? words.get(first + second) ?? binderOfAnyKey(survey);
}

/** A schema often checks a key for a library that reads it. Two words of the key in the library's name show that. */
function libraryBehindSchema(file: AnalysedFile, key: string, reading: readonly string[]): string | undefined {
  const survey = file.context.evidence?.survey;
  const schemas = file.code.declarationsOf(key).map(({ path }) => path);
  const isOnlyChecked = schemas.length > 0 && reading.filter(isSource).every((path) => schemas.includes(path));
  const [first, second] = wordsOf(key);
  return survey && second && isOnlyChecked ? foreignWords(survey).get(`${first}${second}`) : undefined;
}

function changesCase(text: string, key: string): boolean {
  return UPPER_CASES.test(text) || (LOWER_CASES.test(text) && text.includes(key.toLowerCase()));
}

function mayGive({ prefix, suffix }: ComputedRead, key: string, text: string): boolean {
  // A name with no fixed part is spelt somewhere else, unless the code changes its case.
  return prefix + suffix === "" ? changesCase(text, key) : key.startsWith(prefix) && key.endsWith(suffix);
}

/** It parses only the files that have a piece of the key, or that change the case of some text. */
function isComputedIn(code: Code, path: string, key: string): boolean {
  const text = code.program.files.readText(path) ?? "";
  const words = key.split("_");
  const hasPiece = text.includes(`${words[0]}_`) || text.includes(`_${words.at(-1)}`);
  if (!hasPiece && !changesCase(text, key)) return false;
  return code.computedReadsIn(path).some((read) => mayGive(read, key, text));
}

/** The source file that may build the key's name at run time. */
function fileThatMayCompute(file: AnalysedFile, key: string): string | undefined {
  const prefixes = Array.from(key.matchAll(/_+/g), (match) => key.slice(0, match.index + match[0].length));
  const endings = Array.from(key.matchAll(/_/g), ({ index }) => key.slice(index));
  // A schema's field may be a map, which takes the keys below its own.
  const maps = prefixes.filter((prefix) => prefix.endsWith("__")).map((prefix) => prefix.slice(0, -2).toUpperCase());
  return file.code.ask(
    (code) =>
      code.declarations.find((each) => maps.includes(each.key.toUpperCase()))?.path ??
      [...prefixes, ...endings].flatMap((piece) => code.index.filesWithWord(piece)).find((path) => !PROSE.test(path)) ??
      code.filesThatMayCompute.find((path) => file.code.gets(path, key) && isComputedIn(code, path, key)),
  );
}

/** True if a dependency or a computed name may read the key, or if a grammar is still loading. */
export function mayBeReadUnseen(file: AnalysedFile, key: string): boolean {
  const reader = attempt(() => dependencyThatMayRead(file, key) ?? fileThatMayCompute(file, key));
  return reader.value !== undefined || reader.isPending;
}

/** Whether the file's package, or one that gets the key from the file, depends on the library. */
function usesLibrary({ project, context, path }: AnalysedFile, key: string, library: Library): boolean {
  const { ecosystem, name, since = "0" } = library;
  const survey = context.evidence?.survey;
  if (!survey) return false;
  const served = survey
    .dependants(ecosystem, name)
    .filter(({ dependency }) => serves(project, context, dependency.manifest, key));
  const own = survey.dependency(ecosystem, folderOf(path), name) ? [folderOf(path)] : [];
  return [...own, ...served.map(({ folder }) => folder)].some(
    (folder) => !isOlderThan(since, survey, ecosystem, folder, name),
  );
}

/** The name of a runtime or a library that is known to look the key up. */
export function sureOutsideReaderOf(file: AnalysedFile, key: string): string | undefined {
  const packages = file.context.evidence?.survey.packages.all ?? [];
  const runtime = outsideReadersOf("runtime", key).find(
    ({ ecosystem }) => !ecosystem || packages.some((each) => each.ecosystem === ecosystem),
  );
  return (runtime ?? outsideReadersOf("library", key).find((library) => usesLibrary(file, key, library)))?.name;
}

/** For a container that is built, the image that the build starts from. */
function imageBehind({ context, project }: AnalysedFile, container: Container): string {
  const survey = context.evidence?.survey;
  if (container.image !== "" || !survey) return container.image;
  const service = composeProjects(survey)
    .filter(({ sources }) => sources.includes(container.composeFile))
    .flatMap(({ services }) => services)
    .find(({ name }) => name === container.service);
  return service ? baseImageOf(project.files, service) : "";
}

/** A phrase such as "the image postgres in compose.yaml". `reading` has the files in which reads of the key were found. */
export function outsideReaderOf(file: AnalysedFile, key: string, reading: readonly string[]): string | undefined {
  const { keys } = file.document;
  if (!declarationsOf(file.document).has(key)) return undefined;
  const containers = keys.last.has(key) ? file.selection.readers.flatMap((each) => each.container ?? []) : [];
  for (const container of containers) {
    const image = imageBehind(file, container);
    // A published image that is not known may have been built from the project's source.
    const mayRead = imageReads(image, key) ?? (container.image !== "" && !reading.some(isSource));
    if (mayRead && !container.listed.has(key))
      return `the image ${image} in ${file.code.labelOf(container.composeFile)}`;
  }
  // The other ways are only guesses, which count where nothing else explains the key.
  if (reading.length > 0 || keys.dependents.has(key)) return libraryBehindSchema(file, key, reading);
  const computing = fileThatMayCompute(file, key);
  return dependencyThatMayRead(file, key) ?? (computing && file.code.labelOf(computing));
}
