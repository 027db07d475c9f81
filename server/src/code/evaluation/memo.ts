import type { Node } from "../tree/nodes";

const DEEPEST = 200;

/** Computes once for each node. A circle, or a chain that would overflow the stack, gives `fallback`. */
export function memoized<T>(fallback: T, compute: (node: Node) => T): (node: Node) => T {
  const results = new Map<Node, T>();
  let depth = 0;
  return (node) => {
    const known = results.get(node);
    if (known !== undefined) return known;
    if (depth >= DEEPEST) return fallback;
    results.set(node, fallback);
    depth++;
    const result = compute(node);
    depth--;
    results.set(node, result);
    return result;
  };
}
