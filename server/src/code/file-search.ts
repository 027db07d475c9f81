// A search that takes one file at a time, so that an edit repeats only that file's part.
import { inTurns, QueryMap } from "../query";
import type { CodeIndex } from "./parse/code-index";
import type { SourceFile } from "./parse/source-file";
import type { Program } from "./program";

type Search<T> = (program: Program, file: SourceFile) => T;

interface Searched<T> {
  /** Empty if the file could not be parsed. */
  readonly found: T[];
  readonly problems: Program["problems"];
}

function searchFile<T>(program: Program, path: string, search: Search<T>): Searched<T> {
  const file = program.fileAt(path);
  const found = file ? [search(program, file)] : [];
  program.releaseFiles();
  return { found, problems: program.problems };
}

/** Makes a query of `search` for each file. The result gives what it finds in those files, in their order. */
export function fileSearch<T>(search: Search<T>): (program: Program, paths: readonly string[]) => T[] {
  const byIndex = new WeakMap<CodeIndex, QueryMap<Searched<T>>>();
  return (program, paths) => {
    const results = byIndex.get(program.index) ?? new QueryMap((path) => searchFile(program.anew(), path, search));
    byIndex.set(program.index, results);
    const searched = inTurns(results, paths);
    for (const [path, problem] of searched.flatMap(({ problems }) => [...problems]))
      program.problems.set(path, problem);
    return searched.flatMap(({ found }) => found);
  };
}
