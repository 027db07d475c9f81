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

/** Unlike schemas, these are not searched for. `paths` are the files that name the key. */
export function conversionsOf(
  program: Program,
  paths: readonly string[],
  key: string,
  value: string,
): KeyDeclaration[] {
  return CONVERTERS.filter(({ alwaysAccepts }) => !alwaysAccepts?.(value)).flatMap((converter) => {
    const mayConvert = (text: string): boolean => converter.words?.some((word) => hasWord(text, word)) ?? true;
    return paths
      .filter((path) => converter.reading.files.test(path) && !isBesideProgram(program, path))
      .flatMap((path) => program.fileIf(path, mayConvert) ?? [])
      .flatMap((file) => conversionsIn(program, converter, file, key));
  });
}
