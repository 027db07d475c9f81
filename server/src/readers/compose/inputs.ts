// The files of a survey, as the Compose model asks for them.
import { COMPOSE_NAME, hasComposeContent } from "../../formats/compose/files";
import type { ComposeInputs } from "../../formats/compose/project";
import { parseYaml } from "../../formats/yaml";
import { compose } from "../../loaders/compose";
import { runtimeValue, type Lookup } from "../../loaders/loader";
import type { Files } from "../../workspace/files";
import type { Survey } from "../survey";

export const COMPOSE_CLUE = "services:";

const YAML_FILE = /\.ya?ml(?:\.\w+)?$/;
const USES_VARIABLES = /\$|env_file|environment|include|extends/;

/** Call it through `survey.once`. */
export function composeFiles(survey: Survey): string[] {
  const byContent = survey.filesWith(COMPOSE_CLUE).filter((path) => {
    if (!YAML_FILE.test(path) || !USES_VARIABLES.test(survey.text(path))) return false;
    return hasComposeContent(survey.text(path), () => survey.parsed(path, parseYaml));
  });
  return [...new Set([...survey.filesNamed(COMPOSE_NAME), ...byContent])];
}

/** The one variable of the shell that `localPath` knows. */
const shell: Lookup = (name) => (name === "PWD" ? runtimeValue(name) : undefined);

function readVariables(files: Files, envFiles: readonly string[]): Map<string, string> {
  const values = new Map<string, string>();
  for (const path of envFiles.toReversed()) {
    const source = files.exists(path) ? path : files.templatesOf(path)[0];
    const document = source === undefined ? undefined : files.document(source);
    if (!document) continue;
    const lower: Lookup = (name) => (document.keys.last.has(name) ? undefined : (values.get(name) ?? shell(name)));
    const reading = compose.evaluate(document.scanBy(compose).items, lower);
    for (const [key, value] of reading.values) if (value !== null) values.set(key, value);
  }
  return values;
}

/** A template stands in for a file that is missing. Few projects need the values, so they are read on first use. */
export function variablesOf({ files }: Survey, envFiles: readonly string[]): Lookup {
  let values: ReadonlyMap<string, string> | undefined;
  return (name) => (values ??= readVariables(files, envFiles)).get(name);
}

export function inputsOf(survey: Survey): ComposeInputs {
  return {
    documentsOf: (path) => survey.parsed(path, parseYaml).documents,
    exists: (path) => survey.files.exists(path),
    variablesOf: (envFiles) => variablesOf(survey, envFiles),
  };
}
