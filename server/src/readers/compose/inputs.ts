// The files of a survey, as the Compose model asks for them.
import type { EnvDocument } from "../../document/document";
import { COMPOSE_NAME, hasComposeContent } from "../../formats/compose/files";
import type { ComposeInputs } from "../../formats/compose/project";
import { parseYaml } from "../../formats/yaml";
import { compose } from "../../loaders/compose";
import { runtimeValue, type Lookup } from "../../loaders/loader";
import { Query, query, QueryMap } from "../../query";
import type { Files } from "../../workspace/files";
import type { Survey } from "../survey";

export const COMPOSE_WORD = "services:";

const YAML_FILE = /\.ya?ml(?:\.\w+)?$/;
const USES_VARIABLES = /\$|env_file|environment|include|extends/;

export const composeFiles = query((survey: Survey): string[] => {
  const byContent = survey.filesWith(COMPOSE_WORD).filter((path) => {
    if (!YAML_FILE.test(path) || !USES_VARIABLES.test(survey.text(path))) return false;
    return hasComposeContent(survey.text(path), () => survey.parsed(path, parseYaml));
  });
  return [...new Set([...survey.filesNamed(COMPOSE_NAME), ...byContent])];
});

/** The one variable of the shell that `localPath` knows. */
const shell: Lookup = (name) => (name === "PWD" ? runtimeValue(name) : undefined);

/** A template stands in for a file that is missing. */
function documentsOf(files: Files, envFiles: readonly string[]): EnvDocument[] {
  return envFiles.flatMap((path) => {
    const source = files.exists(path) ? path : files.templatesOf(path)[0];
    return (source === undefined ? undefined : files.document(source)) ?? [];
  });
}

function readVariables(documents: readonly EnvDocument[]): Map<string, string> {
  const values = new Map<string, string>();
  for (const document of documents.toReversed()) {
    const lower: Lookup = (name) => (document.keys.last.has(name) ? undefined : (values.get(name) ?? shell(name)));
    const reading = compose.evaluate(document.scanBy(compose).items, lower);
    for (const [key, value] of reading.values) if (value !== null) values.set(key, value);
  }
  return values;
}

/** Each variable is a query, so a keystroke in an env file has the projects read again only if it changes one in use. */
export function variablesOf({ files }: Survey, envFiles: readonly string[]): Lookup {
  const all = new Query(() => readVariables(documentsOf(files, envFiles)));
  const values = new QueryMap((name) => {
    // Few projects need any value, and reading them takes a pass over each file.
    const mayBeSet = documentsOf(files, envFiles).some(({ source }) =>
      source.items.some(({ text }) => text.includes(name)),
    );
    return mayBeSet ? all.get().get(name) : undefined;
  });
  return (name) => values.get(name);
}

export function inputsOf(survey: Survey): ComposeInputs {
  return {
    documentsOf: (path) => survey.parsed(path, parseYaml).documents,
    exists: (path) => survey.files.exists(path),
    variablesOf: (envFiles) => variablesOf(survey, envFiles),
  };
}
