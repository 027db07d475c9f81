// Which of a Python project's modules may hold its settings, and which of them surely run.
import { nameOf } from "../../../workspace/paths";
import type { Program } from "../../program";
import type { SourceFile } from "../../parse/source-file";
import { hasWord } from "../../parse/text-search";
import { isBesideProgram, ownPaths, parsedIf } from "../common/program-files";
import { alwaysRuns, isInFunction } from "./control-flow";

const MAIN_SETTINGS = /\/(?:settings|config|base|common|(?:settings|config)\/__init__)\.py$/;
const FOR_ONE_MODE = /prod|stag|deploy|heroku|test/;

/** The modules of the program that name one of those classes or variables. */
export function modulesNaming(program: Program, names: readonly string[]): SourceFile[] {
  const paths = names.flatMap((name) => program.filter.naming(name, (path) => path.endsWith(".py")));
  return parsedIf(program, ownPaths(program, ".py", paths), (text) => names.some((name) => hasWord(text, name)));
}

export function isForOneMode(path: string): boolean {
  return FOR_ONE_MODE.test(nameOf(path));
}

/** The main settings modules, and those among the files that they always import. */
export function surelyLoaded(program: Program, files: readonly SourceFile[]): Set<SourceFile> {
  const loaded = new Set(files.filter(({ path }) => MAIN_SETTINGS.test(path) && !isBesideProgram(program, path)));
  for (const file of loaded) {
    for (const node of file.outline.all("module")) {
      if (isInFunction({ file, node }) || !alwaysRuns({ file, node })) continue;
      const value = program.valueOf({ file, node });
      if (value.kind !== "module") continue;
      const { module } = value;
      const paths = [module.path, `${module.path}.py`, `${module.path}/__init__.py`];
      for (const imported of files) if (paths.includes(imported.path)) loaded.add(imported);
    }
  }
  return loaded;
}
