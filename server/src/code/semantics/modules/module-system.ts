import type { Packages } from "../../../packages/packages";
import type { Located, SourceFile } from "../../parse/source-file";
import type { Node, NodeOf } from "../../parse/tree/nodes";

/** A module of the project, which need not have been parsed. */
export interface Module {
  /** Of its file, or of the folder of a package. */
  readonly path: string;
  readonly system: ModuleSystem;
  /** Its body, if it is written inside that file. */
  readonly inline?: Located;
}

export type Target = Located | Module;

/** The project's source files. */
export interface ModuleFiles {
  readonly packages: Packages;
  /** Parses the file only if its text passes the test, which must pass every text that could matter. */
  fileIf(path: string, test: (text: string) => boolean): SourceFile | undefined;
}

/** What a module system may ask while a name is followed. */
export interface Search {
  readonly files: ModuleFiles;
  /** What a scope, by default the file's own, declares under a name. */
  declaredIn(file: SourceFile, name: string, scope?: Node): Target | undefined;
  /** What the file's wildcard imports or exports give under a name. */
  throughWildcards(file: SourceFile, name: string): Target | undefined;
  memberOf(owner: Located, name: string): Target | undefined;
}

/** How the files of one language find each other. */
export interface ModuleSystem {
  /** The path of the module that an import names. Nothing for a dependency. It parses no source file. */
  readonly resolve: (packages: Packages, from: string, written: string) => string | undefined;
  readonly memberOf: (search: Search, module: Module, name: string) => Target | undefined;
  /** A name that its file does not declare. */
  readonly undeclared?: (search: Search, use: Located<NodeOf<"name">>) => Target | undefined;
  /** What an import of the whole module gives, if that is a value. */
  readonly wholeOf?: (search: Search, module: Module) => Located | undefined;
  /** A method that is written apart from its type. With no `files`, only that file is searched. */
  readonly methodOf?: (
    files: ModuleFiles | undefined,
    file: SourceFile,
    type: string,
    name: string,
  ) => Located | undefined;
}

export function isLocated(target: Target): target is Located {
  return "node" in target;
}
