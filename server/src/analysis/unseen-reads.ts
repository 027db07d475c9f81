// Ways in which a key can be read though no file of the project spells it.
import type { Code } from "../code/code";
import { isSpringSettings, SPRING_SETTINGS } from "../code/reads/patterns/placeholders";
import type { ComputedRead } from "../code/reads/computed";
import { attempt, query } from "../query";
import { composeProjects } from "../readers/compose/projects";
import { imageOf } from "../readers/compose/neighbours";
import type { Survey } from "../readers/survey";
import { publicPrefixOf } from "../values/reported-secrets";
import { wordsOf } from "../values/spelling";
import type { AnalysedFile } from "./line";

/** Libraries that map every variable to a setting, by names that they derive. */
const BINDS_ANY_KEY =
  /^(?:dynaconf|nconf|figment|envy|config-rs|django-configurations)$|spf13\/viper|knadh\/koanf|ardanlabs\/conf/;
/** Parts of packages' names that say nothing of whose key it is. */
const COMMON_WORDS = new Set(
  "API APP CLIENT COM CONFIG CORE DEFAULT DEV ENABLE ENV FILE GITHUB IS MAX NEW NO ORG PLUGIN PUBLIC SERVER TEST TO TYPES USE USER UTILS WEB".split(
    " ",
  ),
);
const PROSE = /\.(?:mdx?|rst|adoc|txt)$/i;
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
    for (const word of [...parts, parts.join("")])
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
export function dependencyThatMayRead({ context, selection }: AnalysedFile, key: string): string | undefined {
  const owner = selection.readers.find(({ ownPrefixes }) => ownPrefixes?.some((prefix) => key.startsWith(prefix)));
  const survey = context.evidence?.survey;
  if (owner || !survey) return owner?.tool;
  const [first = "", second = ""] = wordsOf(key.slice(publicPrefixOf(key)?.length ?? 0));
  const words = foreignWords(survey);
  return words.get(first) ?? words.get(first + second) ?? binderOfAnyKey(survey);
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
export function fileThatMayCompute(file: AnalysedFile, key: string): string | undefined {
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

/** Also while that is not known yet. */
export function mayBeReadUnseen(file: AnalysedFile, key: string): boolean {
  const reader = attempt(() => dependencyThatMayRead(file, key) ?? fileThatMayCompute(file, key));
  return reader.value !== undefined || reader.isPending;
}
