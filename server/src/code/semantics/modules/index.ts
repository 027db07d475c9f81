import type { Language } from "../../parse/dialects/dialect";
import { languageOf } from "../../parse/grammars";
import { goModules } from "./go";
import { javascriptModules } from "./javascript";
import type { ModuleSystem } from "./module-system";
import { pythonModules } from "./python";
import { rustModules } from "./rust";

const BY_LANGUAGE = new Map<Language | undefined, ModuleSystem>([
  ["javascript", javascriptModules],
  ["python", pythonModules],
  ["go", goModules],
  ["rust", rustModules],
]);

/** None for the languages whose files use each other's names without naming a file. */
export function moduleSystemOf(path: string): ModuleSystem | undefined {
  return BY_LANGUAGE.get(languageOf(path));
}
