// Code that goes through the environment and cuts a prefix off each key, as in `key.replace("VITE_APP_", "")`.
import { isInside } from "../../../syntax/edits";
import type { Located } from "../../program";
import type { SourceFile } from "../../source-file";
import type { Node, NodeOf } from "../../tree/nodes";

const PREFIX = /^[A-Z][A-Z\d_]*_$/;

function textAt({ file, node }: Located): string | undefined {
  const [only, ...others] = node.kind === "name" ? file.scopes.definitionsAt(node) : [];
  const value = only && others.length === 0 ? only.declaration.value : node;
  return value?.kind === "text" ? value.text : undefined;
}

/** The argument of `replace(prefix, "")` or `slice(prefix.length)`. */
function cutBy({ callee, positional: [first, second] }: NodeOf<"call">): Node | undefined {
  if (callee.kind !== "member") return undefined;
  if (callee.name === "replace") return second?.kind === "text" && second.text === "" ? first : undefined;
  const isLength = first?.kind === "member" && first.name === "length" && !second;
  return isLength && ["slice", "substring"].includes(callee.name) ? first.object : undefined;
}

export function prefixCutIn(file: SourceFile, loop: Node): string | undefined {
  return file.outline
    .all("call")
    .filter((call) => isInside(call, loop))
    .flatMap((call) => cutBy(call) ?? [])
    .map((node) => textAt({ file, node }))
    .find((text) => text !== undefined && PREFIX.test(text));
}
