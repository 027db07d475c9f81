// Code that goes through the environment and cuts a prefix off each key, as in `key.replace("VITE_APP_", "")`.
import { valueAt } from "../../semantics";
import { textOf } from "../../semantics/constants";
import type { Located } from "../../parse/source-file";
import { type Node, type NodeOf, nodesIn } from "../../parse/tree/nodes";

const PREFIX = /^[A-Z][A-Z\d_]*_$/;

/** The argument of `replace(prefix, "")` or `slice(prefix.length)`. */
function cutBy({ callee, positional: [first, second] }: NodeOf<"call">): Node | undefined {
  if (callee.kind !== "member") return undefined;
  if (callee.name === "replace") return second?.kind === "text" && second.text === "" ? first : undefined;
  const isLength = first?.kind === "member" && first.name === "length" && !second;
  return isLength && ["slice", "substring"].includes(callee.name) ? first.object : undefined;
}

export function prefixCutIn({ file, node: loop }: Located): string | undefined {
  return nodesIn(loop)
    .flatMap((node) => (node.kind === "call" && cutBy(node)) || [])
    .map((node) => textOf(valueAt({ file, node })))
    .find((text) => text !== undefined && PREFIX.test(text));
}
