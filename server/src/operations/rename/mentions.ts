// Where a key's name stands other than in a read: docs, workflows, comments, env files of other programs.
import type { AnalysedFile } from "../../analysis/line";
import { occurrencesOf } from "../../analysis/occurrences";
import { relativesOf } from "../../analysis/usages";
import { UPPER_CASE_KEY } from "../../code/parse/code-index";
import { sourceKindOf } from "../../code/parse/grammars";
import { addNew } from "../../collections";
import { isSopsFile } from "../../document/sops";
import { scopesRound, serves } from "../../project/served-code";
import type { Edit, Span } from "../../syntax/edits";
import { isWithin } from "../../workspace/paths";
import { isSafeToEdit } from "./gaps";

interface Search {
  readonly file: AnalysedFile;
  /** Those that the rename edits. */
  readonly envFiles: readonly AnalysedFile[];
  /** What the rename has dealt with in source files, by path. */
  readonly settled: ReadonlyMap<string, readonly Span[]>;
  readonly name: string;
  readonly newName: string;
}

const WORD_CHARACTER = /\w/;

function replacements(text: string, { name, newName }: Search, settled: readonly Span[]): Edit[] {
  const edits: Edit[] = [];
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + name.length)) {
    const end = start + name.length;
    const isWhole = !WORD_CHARACTER.test(text.charAt(start - 1)) && !WORD_CHARACTER.test(text.charAt(end));
    if (isWhole && !settled.some((span) => span.start < end && start < span.end))
      edits.push({ start, end, text: newName });
  }
  return edits;
}

/** In comments and values. An env file that is not renamed has its keys among them. */
function inEnvFile(file: AnalysedFile, search: Search): Edit[] {
  if (isSopsFile(file.document)) return [];
  const isRenamed = search.envFiles.some(({ path }) => path === file.path);
  const renamed = isRenamed ? occurrencesOf(file, search.name).map(({ line, span }) => line.replace(span, "")) : [];
  return replacements(file.document.body, search, renamed);
}

export function mentionsOf(search: Search): { mentions: Map<string, Edit[]>; unread: string[] } {
  const { file, envFiles, settled, name } = search;
  const { project } = file;
  const code = project.codeOf(file.path);
  const scopes = scopesRound(project, file.context);
  const home = scopes?.of(file.path);
  const isInPackage = (path: string): boolean =>
    envFiles.some(({ context }) => serves(project, context, path, name)) ||
    (home !== undefined &&
      isWithin(path, home) &&
      scopes?.above(path).find((each) => scopes.declares(each, name)) === home);
  const mentions = new Map<string, Edit[]>();
  const unread: string[] = [];
  const seen = new Set<string>();
  const isNew = (path: string): boolean => addNew(seen, project.files.realPath(path));
  for (const each of [...envFiles, ...relativesOf(file, true)])
    if (isNew(each.path)) mentions.set(each.path, inEnvFile(each, search));
  const inIndex = UPPER_CASE_KEY.test(name)
    ? code?.index.filesWithWord(name)
    : code?.index.filesMentioning(name, isInPackage);
  const worded = [...settled.keys(), ...(inIndex ?? [])];
  for (const path of worded.filter(isInPackage).filter(isNew)) {
    const edits = replacements(project.files.readText(path) ?? "", search, settled.get(path) ?? []);
    mentions.set(path, edits);
    if (edits.length > 0 && sourceKindOf(path) && !code?.program.fileAt(path)) unread.push(path);
  }
  const found = [...mentions].filter(([, edits]) => edits.length > 0);
  const unsafe = found.map(([path]) => path).filter((path) => !isSafeToEdit(project, path));
  return { mentions: new Map(found.filter(([path]) => !unsafe.includes(path))), unread: [...unread, ...unsafe] };
}
