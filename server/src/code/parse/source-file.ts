import type { Dialect } from "./dialects/dialect";
import { Scopes } from "./scopes";
import type { Node, NodeOf } from "./tree/nodes";
import { Outline } from "./tree/outline";

/** One parsed file: its nodes, and what its names refer to. */
export class SourceFile {
  readonly outline: Outline;
  readonly scopes: Scopes;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly root: NodeOf<"block">,
    readonly dialect: Dialect,
  ) {
    this.outline = new Outline(root);
    this.scopes = new Scopes(this.outline, dialect);
  }

  /** The modules that it imports or requires, as written. */
  get imports(): string[] {
    return [...new Set(this.outline.all("module").map(({ name }) => name))];
  }
}

export interface Located<N extends Node = Node> {
  readonly file: SourceFile;
  readonly node: N;
}
