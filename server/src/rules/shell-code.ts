import type { AnalysedFile, Line } from "../analysis/line";
import { outcomeOf } from "../analysis/outcome";
import { LOADERS } from "../loaders";
import type { Loader } from "../loaders/loader";

export function isOnlySourced({ file }: Line): boolean {
  return file.isLoaderKnown && file.loaders.every((loader) => loader.isShell);
}

/** A file that only a shell or make reads may hold more than settings. */
export function takesCode({ selection: { own }, unmodelledTools }: AnalysedFile): boolean {
  return own.length > 0 && unmodelledTools.length === 0 && own.every((loader) => loader.ownSyntax !== undefined);
}

function isInSyntaxOf({ statement: { text, start, end } }: Line, { ownSyntax }: Loader): boolean {
  return ownSyntax?.test(text.slice(start, end).trimEnd()) ?? false;
}

/** It is no plain setting, but all the file's readers run it. */
export function isLoaderCode(line: Line): boolean {
  const runs = (loader: Loader): boolean => {
    const { failure, isSwallowed } = outcomeOf(line, loader);
    return isSwallowed || (!failure && isInSyntaxOf(line, loader));
  };
  return takesCode(line.file) && line.file.selection.own.every(runs);
}

export function looksLikeShellCode(line: Line): boolean {
  return LOADERS.some((loader) => isInSyntaxOf(line, loader));
}
