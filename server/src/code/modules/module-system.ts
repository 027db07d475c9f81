import type { SourceFile } from "../source-file";
import type { Node, NodeOf } from "../tree/nodes";
import type { Layout } from "./layout";

export interface Located<N extends Node = Node> {
  readonly file: SourceFile;
  readonly node: N;
}

/** A module of the project, which need not have been parsed. */
export interface Module {
  /** Of its file, or of the folder of a package. */
  readonly path: string;
  readonly system: ModuleSystem;
}

export type Target = Located | Module;

/** What a module system may ask while a name is followed. */
export interface Search {
  readonly layout: Layout;
  /** Parses the file only if its text passes the test. */
  fileIf(path: string, test: (text: string) => boolean): SourceFile | undefined;
  /** What a scope, by default the file's own, declares under a name. */
  declaredIn(file: SourceFile, name: string, scope?: Node): Target | undefined;
  /** What the file's wildcard imports or exports give under a name. */
  throughWildcards(file: SourceFile, name: string): Target | undefined;
  memberOf(owner: Target, name: string): Target | undefined;
}

/** How the files of one language find each other. */
export interface ModuleSystem {
  /** The path of the module that an import names. Nothing for a dependency. It parses no source file. */
  readonly resolve: (layout: Layout, from: string, written: string) => string | undefined;
  readonly memberOf: (search: Search, module: Module, name: string) => Target | undefined;
  /** A name that its file does not declare. */
  readonly undeclared?: (search: Search, use: Located<NodeOf<"name">>) => Target | undefined;
  /** What an import of the whole module gives, if that is a value. */
  readonly wholeOf?: (search: Search, module: Module) => Located | undefined;
  /** A method that is written apart from its type. */
  readonly methodOf?: (search: Search, file: SourceFile, type: string, name: string) => Located | undefined;
}

export function isLocated(target: Target): target is Located {
  return "node" in target;
}
