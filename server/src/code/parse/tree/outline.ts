import { pushTo } from "../../../collections";
import { childrenOf, type Kind, type Node, type NodeOf } from "./nodes";

/** The nodes of one file by kind, and the parent of each. */
export class Outline {
  private readonly parents = new Map<Node, Node>();
  private readonly byKind = new Map<Kind, Node[]>();

  constructor(readonly root: NodeOf<"block">) {
    const pending: Node[] = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      pushTo(this.byKind, node.kind, node);
      for (const child of childrenOf(node).toReversed()) {
        // Declarations may share a node, as the names of one import share its module.
        if (!child || this.parents.has(child)) continue;
        this.parents.set(child, node);
        pending.push(child);
      }
    }
  }

  /** A parent comes before its children. */
  all<K extends Kind>(kind: K): readonly NodeOf<K>[] {
    return (this.byKind.get(kind) ?? []) as NodeOf<K>[];
  }

  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** The declaration whose value the node is. */
  declarationOf(value: Node | undefined): NodeOf<"declaration"> | undefined {
    const parent = value && this.parents.get(value);
    return parent?.kind === "declaration" && parent.value === value ? parent : undefined;
  }

  /** The call whose callee the node is. */
  callOf(callee: Node): NodeOf<"call"> | undefined {
    const parent = this.parents.get(callee);
    return parent?.kind === "call" && parent.callee === callee ? parent : undefined;
  }

  /** The nearest first, up to but without the function that the node is in. */
  ancestorsInFunction(node: Node): Node[] {
    const ancestors: Node[] = [];
    for (let each = this.parents.get(node); each && each.kind !== "function"; each = this.parents.get(each))
      ancestors.push(each);
    return ancestors;
  }

  /** The function that the node is in, or else the root. */
  functionOf(node: Node): Node {
    return this.enclosing(node, ({ kind }) => kind === "function");
  }

  /** The nearest ancestor that passes the test, or else the root. */
  enclosing(node: Node, test: (ancestor: Node) => boolean): Node {
    let ancestor = this.parents.get(node);
    while (ancestor && !test(ancestor)) ancestor = this.parents.get(ancestor);
    return ancestor ?? this.root;
  }
}
