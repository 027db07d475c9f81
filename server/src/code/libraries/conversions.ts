// Keys that no schema declares, but whose text the code converts itself.
import { hasWord } from "../parse/text-search";
import type { Program } from "../program";
import { conversionsIn, type Converter } from "./common/conversions";
import { isBesideProgram } from "./common/program-files";
import { goConverter } from "./go/conversions";
import { javascriptConverter } from "./javascript/conversions";
import { pythonConverter } from "./python/conversions";
import type { KeyDeclaration } from "./schema";

const CONVERTERS: readonly Converter[] = [pythonConverter, goConverter, javascriptConverter];

/** Those of the files whose language has a conversion that may refuse the value. */
export function filesThatMayRefuse(paths: readonly string[], value: string): string[] {
  const converters = CONVERTERS.filter(({ alwaysAccepts }) => !alwaysAccepts?.(value));
  return converters.flatMap(({ reading }) => paths.filter((path) => reading.files.test(path)));
}

export function conversionsOf(program: Program, path: string, key: string): KeyDeclaration[] {
  const converter = CONVERTERS.find(({ reading }) => reading.files.test(path));
  if (!converter || isBesideProgram(program, path)) return [];
  const file = program.fileIf(path, (text) => converter.words?.some((word) => hasWord(text, word)) ?? true);
  return file ? conversionsIn(program, converter, file, key) : [];
}
