// Which of a Python project's modules may hold its settings, and which of them surely run.
import { nameOf } from "../../../workspace/paths";
import type { SourceFile } from "../../parse/source-file";
import type { Program } from "../../program";
import { isBesideProgram } from "../common/program-files";
import { runsWithModule } from "./control-flow";

const MAIN_SETTINGS = /\/(?:settings|config|base|common|(?:settings|config)\/__init__)\.py$/;
const FOR_ONE_MODE = /prod|stag|deploy|heroku|test/;

export function isForOneMode(path: string): boolean {
  return FOR_ONE_MODE.test(nameOf(path));
}

/** The main settings modules, and those among the files that they always import. */
export function surelyLoaded(program: Program, files: readonly SourceFile[]): Set<SourceFile> {
  const loaded = new Set(files.filter(({ path }) => MAIN_SETTINGS.test(path) && !isBesideProgram(program, path)));
  for (const file of loaded) {
    for (const node of file.outline.all("module")) {
      if (!runsWithModule({ file, node })) continue;
      const value = program.valueOf({ file, node });
      if (value.kind !== "module") continue;
      const { module } = value;
      const paths = [module.path, `${module.path}.py`, `${module.path}/__init__.py`];
      for (const imported of files) if (paths.includes(imported.path)) loaded.add(imported);
    }
  }
  return loaded;
}
