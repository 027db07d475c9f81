import { goModules } from "./go";
import { javascriptModules } from "./javascript";
import type { ModuleSystem } from "./module-system";
import { pythonModules } from "./python";
import { rustModules } from "./rust";

const MODULE_SYSTEMS: readonly { readonly files: RegExp; readonly system: ModuleSystem }[] = [
  { files: /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/, system: javascriptModules },
  { files: /\.pyi?$/, system: pythonModules },
  { files: /\.go$/, system: goModules },
  { files: /\.rs$/, system: rustModules },
];

export function moduleSystemOf(path: string): ModuleSystem | undefined {
  return MODULE_SYSTEMS.find(({ files }) => files.test(path))?.system;
}
