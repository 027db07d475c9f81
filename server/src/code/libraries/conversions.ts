// Keys that no schema declares, but whose text the code converts itself.
import type { Program } from "../program";
import { conversionsIn, type Converter } from "./common/conversions";
import { isBesideProgram } from "./common/program-files";
import { goConverter } from "./go/conversions";
import { javascriptConverter } from "./javascript/conversions";
import { castsAgainst } from "./python/casts";
import type { KeyDeclaration } from "./schema";

const CONVERTERS: readonly Converter[] = [goConverter, javascriptConverter];

/** Unlike schemas, these are not searched for. `paths` are the files that name the key. */
export function conversionsOf(
  program: Program,
  paths: readonly string[],
  key: string,
  value: string,
): KeyDeclaration[] {
  const found = CONVERTERS.flatMap((converter) =>
    paths
      .filter((path) => converter.files.test(path) && !isBesideProgram(program, path))
      .flatMap((path) => program.fileIf(path, (text) => converter.mayRefuse(text, value)) ?? [])
      .flatMap((file) => conversionsIn(program, converter, file, key)),
  );
  return [...castsAgainst(program, paths, key, value), ...found];
}
