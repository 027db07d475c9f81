// Ways in which a key can be read though no file of the project spells it.
import type { Code } from "../code/code";
import { isSpringSettings, SPRING_SETTINGS } from "../code/patterns/placeholders";
import type { ComputedRead } from "../code/reading/computed";
import { composeProjects } from "../readers/compose/projects";
import { imageOf } from "../readers/compose/services";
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
const CHANGES_CASE = /upper|upcase/i;

/** The words in the names of the project's dependencies and images. */
function foreignWords(survey: Survey): Set<string> {
  const dependencies = survey.packages.flatMap((each) => [...each.dependencies.keys()]);
  const images = survey.once(composeProjects).flatMap(({ services }) => services.map(imageOf));
  const words = [...dependencies, ...images].flatMap((name) => {
    const parts = wordsOf(name);
    return [...parts, parts.join("")];
  });
  return new Set(words.filter((word) => !COMMON_WORDS.has(word)));
}

function bindsAnyKey(survey: Survey): boolean {
  // Spring takes `SERVER_PORT` for `server.port`, and so for every property.
  if (survey.filesNamed(SPRING_SETTINGS).some(isSpringSettings)) return true;
  return survey.packages.some(({ ecosystem, dependencies }) =>
    [...dependencies.keys()].some((name) => BINDS_ANY_KEY.test(name) || (ecosystem === "cargo" && name === "config")),
  );
}

/** As `NX_ADD_PLUGINS` may be by `nx`. */
export function mayBeReadByDependency({ context, selection }: AnalysedFile, key: string): boolean {
  if (selection.readers.some(({ ownPrefixes }) => ownPrefixes?.some((prefix) => key.startsWith(prefix)))) return true;
  const survey = context.evidence?.survey;
  if (!survey) return false;
  const [first = "", second = ""] = wordsOf(key.slice(publicPrefixOf(key)?.length ?? 0));
  const words = survey.once(foreignWords);
  return survey.once(bindsAnyKey) || words.has(first) || words.has(first + second);
}

function mayGive({ prefix, suffix }: ComputedRead, key: string, text: string): boolean {
  // A name with no fixed part is spelt somewhere else, unless the code changes its case.
  return prefix + suffix === "" ? CHANGES_CASE.test(text) : key.startsWith(prefix) && key.endsWith(suffix);
}

/** It parses only the files that have a piece of the key, or that change the case of some text. */
function isComputedIn(code: Code, path: string, key: string): boolean {
  const text = code.program.files.readText(path) ?? "";
  const words = key.split("_");
  const hasPiece = text.includes(`${words[0]}_`) || text.includes(`_${words.at(-1)}`);
  if (!hasPiece && !CHANGES_CASE.test(text)) return false;
  return code.computedReadsIn(path).some((read) => mayGive(read, key, text));
}

/** Also while that is not known yet. */
export function mayBeComputed(file: AnalysedFile, key: string): boolean {
  // A schema's field may be a map, which takes the keys below its own.
  const prefixes = Array.from(key.matchAll(/_+/g), (match) => key.slice(0, match.index + match[0].length));
  if (prefixes.some((prefix) => prefix.endsWith("__") && file.code.isInAnySchema(prefix.slice(0, -2)))) return true;
  const endings = Array.from(key.matchAll(/_/g), ({ index }) => key.slice(index));
  const isComputed = file.code.ask((code) => {
    if ([...prefixes, ...endings].some((piece) => code.index.hasWord(piece))) return true;
    return code.filesThatMayCompute.some((path) => file.code.gets(path, key) && isComputedIn(code, path, key));
  });
  return isComputed ?? true;
}
