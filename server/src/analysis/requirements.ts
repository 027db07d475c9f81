// The keys without which the program's own schema stops it, and who else may supply them.
import type { KeyDeclaration } from "../code/libraries/schema";
import { COMPOSE_NAME } from "../formats/compose/files";
import { runsOnRequest, namesTests } from "../packages/roles";
import { scopesRound } from "../project/served-code";
import { isSetInFileNamed, mayStartProgram, mayStartTool } from "../readers/commands/assignments";
import { isProgram, type NeededKey, type Reader } from "../readers/reader";
import { SYSTEM_VARIABLE } from "../values/well-known";
import { layerOf } from "../workspace/file-names";
import { folderOf, isWithin, nameOf } from "../workspace/paths";
import { isSupplied } from "./layering";
import type { AnalysedFile } from "./line";

/** A developer's own file is the first of these that exists. */
const FILLED_IN = [".env.local", ".env", ".env.development.local", ".env.development", ".dev.vars"];
const SET_BY_RUNNERS = ["NODE_ENV", "NEXT_RUNTIME"];

/**
 * Schemas in one source file may be alternatives, as for two modes, so they count only where they agree.
 * Gives the first declaration of a file in which all pass the test.
 */
export function agreedAmong(
  declarations: readonly KeyDeclaration[],
  test: (declaration: KeyDeclaration) => boolean,
): KeyDeclaration | undefined {
  return declarations.find(({ path }) => declarations.every((each) => each.path !== path || test(each)));
}

function isSetIn({ project, path }: AnalysedFile, key: string, isWanted: (name: string) => boolean): boolean {
  return isSetInFileNamed(project.files, project.codeOf(path)?.index, key, isWanted);
}

/** Whether a script or a Compose file puts the key into the process. */
export function isSetByLauncher(file: AnalysedFile, key: string): boolean {
  if (SET_BY_RUNNERS.includes(key) || SYSTEM_VARIABLE.test(key)) return true;
  if (file.selection.readers.some(({ container }) => container?.overrides.has(key))) return true;
  return isSetIn(file, key, (name) => mayStartProgram(name) || COMPOSE_NAME.test(name));
}

/** Whether direnv or mise puts the key into a developer's shell. */
export function isSetInShell(file: AnalysedFile, key: string): boolean {
  return isSetIn(file, key, (name) => mayStartTool(name) && !/\.ya?ml$/.test(name));
}

/** The keys without which a tool that reads the file stops. Not those that a script or a workflow may give it. */
export function neededByTools(file: AnalysedFile, isConcerned: (key: string) => boolean): Map<string, NeededKey> {
  const readers = file.selection.placements.flatMap(({ reader, higher }) => (higher.length === 0 ? reader : []));
  const needed = file.context.isTemplate ? [] : readers.flatMap(({ neededKeys }) => [...(neededKeys ?? [])]);
  return new Map(
    needed.filter(([key]) => isConcerned(key) && !SYSTEM_VARIABLE.test(key) && !isSetIn(file, key, mayStartTool)),
  );
}

/** Code that runs only on request, so that its keys need not be set. */
export function isSideProgram(file: AnalysedFile, sourcePath: string): boolean {
  return runsOnRequest(sourcePath, folderOf(file.path));
}

/** A test setup that reads the file by itself may skip or replace a value before the program sees it. */
export function isLeftToTestSetup({ path, selection }: AnalysedFile): boolean {
  return namesTests(nameOf(path)) && !selection.readers.some(isProgram);
}

function isFilledIn({ project, path, context }: AnalysedFile): boolean {
  if (context.isTemplate || namesTests(nameOf(path))) return false;
  const own = nameOf(path).toLowerCase();
  if (FILLED_IN.includes(own)) {
    const names = [path, ...context.layers.map((layer) => layer.path)].map((each) => nameOf(each).toLowerCase());
    return FILLED_IN.find((name) => names.includes(name)) === own;
  }
  const hasOwnTemplate = context.templates.some((template) =>
    project.files.isAmong(path, project.files.targetsOf(template.path)),
  );
  return hasOwnTemplate && (layerOf(path) !== undefined || context.selection.readers.some(isProgram));
}

/** That this file would give the code the key is not enough: it must be where that program takes its keys from. */
export function isOwnProgram(file: AnalysedFile, { path, key }: Pick<KeyDeclaration, "path" | "key">): boolean {
  const { project, selection } = file;
  const scopes = scopesRound(project, file.context);
  if (!scopes || isSideProgram(file, path)) return false;
  const takesKey = ({ takes, container }: Reader): boolean => (takes?.test(key) ?? true) && !container?.image;
  if (selection.readers.length > 0 && !selection.readers.some(takesKey)) return false;
  const scope = scopes.of(file.path);
  const [nearest] = scopes.above(path);
  if (nearest === undefined || nearest === scope) return true;
  const isOfSource = (reader: Reader): boolean => reader.folder !== scope && isWithin(path, reader.folder);
  return selection.readers.some((reader) => isOfSource(reader) && isProgram(reader) && takesKey(reader));
}

function isAnySet(file: AnalysedFile, { ignoresCase }: KeyDeclaration, keys: readonly string[]): boolean {
  const documents = ignoresCase ? [file, ...file.context.layers].map(({ document }) => document) : [];
  const wanted = new Set(keys.map((key) => key.toUpperCase()));
  const spellings = documents.flatMap((document) => [...document.keys.last.keys()]);
  return [...keys, ...spellings.filter((each) => wanted.has(each.toUpperCase()))].some((key) => isSupplied(file, key));
}

/** Whether the library takes another of the field's keys, and so never looks at this one. */
export function isPassedOver(file: AnalysedFile, declaration: KeyDeclaration): boolean {
  const { choices, key } = declaration;
  if (!choices) return false;
  const earlier = choices.slice(0, choices.indexOf(key));
  return isAnySet(file, declaration, earlier) || earlier.some((each) => isSetByLauncher(file, each));
}

/** The declaration that makes the program stop where this file's mode leaves the key unset. */
export function requirementOf(file: AnalysedFile, key: string): KeyDeclaration | undefined {
  const own = file.code.declarationsOf(key).filter((each) => isOwnProgram(file, each));
  const declaration = agreedAmong(own, ({ isRequired }) => isRequired);
  if (!declaration) return undefined;
  const others = declaration.choices?.filter((each) => each !== declaration.key) ?? [];
  const isMet = [key, ...others].some((each) => isSetByLauncher(file, each));
  return isMet || (others.length > 0 && isAnySet(file, declaration, others)) ? undefined : declaration;
}

/** Only for the file that a developer fills in, so that each key is reported once. */
export function unmetRequirements(file: AnalysedFile): KeyDeclaration[] {
  if (!isFilledIn(file)) return [];
  const required = file.code.declarationsWhere(({ isRequired }) => isRequired);
  // The schemas of a hundred packages may all want the same key.
  const distinct = new Map(required.map((each) => [`${each.ignoresCase === true} ${each.key}`, each]));
  const unset = [...distinct.values()].filter((each) => !isAnySet(file, each, [each.key]));
  return [...new Set(unset.map(({ key }) => key))].flatMap((key) => requirementOf(file, key) ?? []);
}
