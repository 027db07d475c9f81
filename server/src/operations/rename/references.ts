// Every place that a rename must consider: what reads the key, what sets it or passes it on, and what only mentions it.
import type { Code } from "../../code/code";
import { offsetsOfWord } from "../../code/parse/text-search";
import { hasNamesakeIn, otherReferencesIn, type PropertyFate } from "../../code/reads/other-places";
import { isSource } from "../../code/reads/patterns/languages";
import { lostUsesOf } from "../../code/reads/properties/lost-uses";
import { strayReadsIn } from "../../code/reads/properties/stray-reads";
import { builtNamesOf, clientsReading } from "../../code/reads/unspelt";
import { distinctBy } from "../../collections";
import { parseJsonc } from "../../formats/json";
import { scopesRound, serves } from "../../project/served-code";
import { isProgram } from "../../readers/reader";
import { configReferences } from "../../references/config";
import type { ConfigFile } from "../../references/config/file";
import { TURBO_NAME, wildcardsInTurbo } from "../../references/config/turbo";
import { editsToRename, KEEP_NAME, type KeyReference } from "../../references/key-reference";
import { isInside, type Span } from "../../syntax/edits";
import { UPPER_CASE_KEY } from "../../values/key-names";
import { folderOf, isWithin, nameOf } from "../../workspace/paths";
import type { NameChange } from "./name-change";

function isServed({ file, envFiles, name }: NameChange, path: string): boolean {
  return envFiles.some(({ context }) => serves(file.project, context, path, name));
}

/** The folder that a file such as a workflow or turbo.json governs. */
function packageFolderOf({ index }: Code, path: string): string {
  return index.packages.folderRound(folderOf(path)) ?? index.root;
}

/** Beside the files that get the key, those above its program count, unless they belong to another env file with it. */
function isConcerned(change: NameChange, code: Code, path: string): boolean {
  const { file, envFiles, name } = change;
  if (isServed(change, path)) return true;
  const scopes = scopesRound(file.project, file.context);
  const homes = envFiles.map((each) => scopes?.of(each.path) ?? folderOf(each.path));
  const nearest = scopes?.above(path).find((scope) => scopes.declares(scope, name));
  if (nearest !== undefined) return homes.includes(nearest);
  return homes.some((home) => isWithin(home, packageFolderOf(code, path)));
}

/** Whether a file is in one of the programs that load the env files, or in a package that they depend on. */
function programTest(change: NameChange, { index }: Code): (path: string) => boolean {
  // An image that is built from a whole monorepo also holds tools that only write env files.
  const programs = change.envFiles.flatMap(({ selection }) => selection.readers.filter(isProgram));
  const folders = programs.flatMap(({ folder }) => [folder, ...index.packages.dependenciesOf(folder)]);
  return (path) => (folders.length === 0 || folders.some((folder) => isWithin(path, folder))) && isServed(change, path);
}

function isAmong(known: readonly KeyReference[], path: string, span: Span): boolean {
  return known.some((each) => each.path === path && (isInside(span, each) || isInside(each, span)));
}

/** The places of the name in a file, apart from the reads and from what their edits replace. */
function otherSpansIn({ file, name, newName, reads }: NameChange, path: string): Span[] {
  const own = reads.filter((read) => read.path === path);
  const settled = [...own, ...own.flatMap((read) => editsToRename(read, newName) ?? [])];
  return offsetsOfWord(file.project.files.readText(path) ?? "", name)
    .map((start) => ({ start, end: start + name.length }))
    .filter((span) => !settled.some(({ start, end }) => start < span.end && span.start < end));
}

/** What becomes of the properties through which the program uses the key, as in `settings.KEY`. */
function propertyFate({ file, name, newName, reads }: NameChange): PropertyFate {
  const isSpeltAsKey = ({ path, start, end }: KeyReference): boolean =>
    file.project.files.readText(path)?.slice(start, end) === name;
  const properties = reads.filter((read) => read.via === "property" && isSpeltAsKey(read));
  if (properties.length === 0) return "none";
  return properties.some((read) => editsToRename(read, newName)?.length === 0) ? "kept" : "renamed";
}

function inSource(change: NameChange, code: Code, paths: readonly string[]): KeyReference[] {
  const { program, index } = code;
  const isTest = (path: string): boolean => index.packages.roleOf(path) === "test";
  const searches = paths.map((path) => ({ path, key: change.name, spans: otherSpansIn(change, path) }));
  const properties = propertyFate(change);
  // If the program has no name of its own like the key, then the one in a test stands for the key.
  const hasNamesake = searches.some((search) => !isTest(search.path) && hasNamesakeIn(program, search));
  return searches.flatMap((search) => {
    const { path } = search;
    const isStandIn = isTest(path) && !hasNamesake && properties !== "kept";
    const found = otherReferencesIn(program, { ...search, properties, isStandIn });
    // Code that does not get the key may set it for another program.
    const isOurs = isServed(change, path);
    return found.map((each) => ({ ...each, path, ...(!isOurs && each.role === "set" && { rename: KEEP_NAME }) }));
  });
}

function inConfiguration(change: NameChange, code: Code, paths: readonly string[]): KeyReference[] {
  const { file, name: key, reads } = change;
  const { files } = file.project;
  const ownReaders = reads.map(({ path }) => path).filter(isSource);
  const otherReaders = code
    .likelyReaders(key)
    .filter((path) => isSource(path) && !ownReaders.includes(path) && code.index.packages.roleOf(path) === "program");
  const configFileAt = (path: string): ConfigFile => {
    const text = files.readText(path) ?? "";
    return {
      path,
      text,
      key,
      spans: otherSpansIn(change, path),
      parsed: (parse) => files.parsed(path, text, parse),
      isServed: isServed(change, path),
      isShared: otherReaders.some((reader) => isWithin(reader, packageFolderOf(code, path))),
      envFiles: change.envFiles.map((each) => each.path),
      holdsReader: (folder) => ownReaders.some((reader) => isWithin(reader, folder)),
      isOwnVariable: (offset) => {
        const found = code.readsOf(key, (each) => each === path).get(path) ?? [];
        return found.some(({ start, rename }) => start === offset && !rename);
      },
    };
  };
  const wildcards = code.index
    .paths()
    .filter((path) => TURBO_NAME.test(nameOf(path)) && isConcerned(change, code, path))
    .map(configFileAt)
    .flatMap(({ path, text, parsed }) => wildcardsInTurbo(path, text, parsed(parseJsonc), key));
  return [...configReferences(paths.map(configFileAt)), ...wildcards];
}

/** The places that may read the key, and for which no edit is known. */
function unknownReads(change: NameChange, code: Code, known: readonly KeyReference[]): KeyReference[] {
  const { file, name: key } = change;
  const { program, schemas, index } = code;
  const isInProgram = programTest(change, code);
  const isRun = (path: string): boolean => index.packages.roleOf(path) !== "test" && isInProgram(path);
  const computed = code.filesThatMayCompute.filter(isRun).flatMap((path) => code.computedReadsIn(path));
  // A name in lower case is as likely to be any other property.
  const naming = UPPER_CASE_KEY.test(key) ? index.filesWithWord(key).filter(isInProgram) : [];
  const unfollowed = [
    ...naming.flatMap((path) => strayReadsIn(program, schemas, { path, key, spans: otherSpansIn(change, path) })),
    ...builtNamesOf(program, key, computed, isRun),
  ];
  return [
    ...lostUsesOf(program, schemas, key, (path) => serves(file.project, file.context, path, key)),
    ...unfollowed.filter((each) => !isAmong(known, each.path, each)),
    ...clientsReading(program, key, isRun),
  ];
}

/** The places in scripts and configuration that set the key or pass it on. It parses no source file for them. */
export function suppliersOf(change: NameChange): KeyReference[] {
  const { file, name } = change;
  const code = file.project.codeOf(file.path);
  if (!code || !UPPER_CASE_KEY.test(name)) return [];
  const paths = code.program.filter.naming(name, (path) => !isSource(path) && isConcerned(change, code, path));
  return inConfiguration(change, code, paths).filter(({ role, rename }) => role !== "mention" && rename !== KEEP_NAME);
}

/** Outside the env files. A file with several names is given under one. */
export function allReferences(change: NameChange): KeyReference[] {
  const { file, name, newName, reads } = change;
  const { files } = file.project;
  const code = file.project.codeOf(file.path);
  if (!code) return [...reads];
  const naming = code.program.filter.naming(name, (path) => isConcerned(change, code, path));
  const paths = new Set(distinctBy([...reads.map(({ path }) => path), ...naming], (path) => files.realPath(path)));
  const source = [...paths].filter(isSource);
  const others = [
    ...inSource(change, code, source),
    ...inConfiguration(
      change,
      code,
      [...paths].filter((path) => !isSource(path)),
    ),
  ];
  // A name in lower case, such as `port`, may mean anything in a file that is not known to read the key.
  const judged = UPPER_CASE_KEY.test(name) ? others : others.filter(({ role }) => role === "mention");
  const settings = judged.filter((each) => each.role !== "mention" && editsToRename(each, newName)?.length);
  const unknown = unknownReads(change, code, [...reads, ...settings]);
  return [...reads.filter(({ path }) => paths.has(path)), ...unknown, ...judged];
}
