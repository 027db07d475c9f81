// Follows an import into the file that it names. Each language's rules for that are in modules/.
import { addNew } from "../../collections";
import { moduleSystemOf } from "./modules";
import { isLocated, type Module, type ModuleFiles, type Search, type Target } from "./modules/module-system";
import type { Located, SourceFile } from "../parse/source-file";
import type { Node, NodeOf } from "../parse/tree/nodes";
import type { Evaluation } from "./evaluation";
import { isOpaque, type Source, type Value } from "./value";

/** The module that an import names, whose members are what it exports. */
export function moduleAt({ modules }: Evaluation, { file, node }: Located<NodeOf<"module">>): Value {
  const name = file.dialect.moduleName?.(node.name) ?? node.name;
  const system = moduleSystemOf(file.path);
  const path = modules && system?.resolve(modules.packages, file.path, node.name);
  if (!system || path === undefined) return { kind: "external", name, importer: file.path };
  return { kind: "module", module: { path, system }, name, importer: file.path };
}

export function sourceOfTarget(run: Evaluation, target: Target, name: string, importer: SourceFile): Source {
  if (isLocated(target)) return run.sourceAt(target);
  return { value: { kind: "module", module: target, name, importer: importer.path } };
}

/** The search for one name in the project's modules. */
export class ModuleSearch implements Search {
  private readonly searched = new Set<string>();

  constructor(
    private readonly run: Evaluation,
    readonly files: ModuleFiles,
  ) {}

  inModule(module: Module, name: string): Target | undefined {
    // Modules may export all of each other's members.
    if (!addNew(this.searched, `${name} ${module.path} ${module.inline?.node.start}`)) return undefined;
    return module.system.memberOf(this, module, name);
  }

  declaredIn(file: SourceFile, name: string, scope: Node = file.root): Target | undefined {
    const last = file.scopes.variableIn(scope, name)?.definitions.at(-1);
    return last && { file, node: last.name };
  }

  throughWildcards(file: SourceFile, name: string): Target | undefined {
    for (const wildcard of file.outline.all("export").toReversed()) {
      const found = wildcard.name === "*" ? this.memberOf({ file, node: wildcard.value }, name) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  memberOf({ file, node }: Located, name: string): Target | undefined {
    const owner = node.kind === "module" ? moduleAt(this.run, { file, node }) : this.run.valueOf({ file, node });
    if (owner.kind === "module") return this.inModule(owner.module, name);
    const [only, ...others] = isOpaque(owner) ? [] : this.run.sourcesOfMember(owner, name, file);
    return others.length === 0 ? only?.at : undefined;
  }
}
