// Where a file may read keys that it does not name.
import { detached } from "../../collections";
import type { Span } from "../../syntax/edits";
import { valueAt } from "../semantics";
import { builtinOf, builtinsOf } from "../semantics/builtins";
import { upperCased } from "../semantics/builtins/common";
import { choicesOf } from "../semantics/choices";
import { asText, isConstant } from "../semantics/constants";
import { dottedName, lastPart } from "../semantics/names";
import { HOLE, type Value } from "../semantics/value";
import type { Located, SourceFile } from "../parse/source-file";
import type { Node } from "../parse/tree/nodes";
import { accessAt, accessesIn, isEnvironment } from "./accesses";

export interface ComputedRead extends Span {
  /**
   * "parameter": the name is a function's parameter, so its callers are likely to spell it. "computed": it is made at
   * run time. "whole": the environment is handed on, copied or gone through.
   */
  readonly kind: "parameter" | "computed" | "whole";
  /** What every such key starts and ends with; empty if nothing is known. */
  readonly prefix: string;
  readonly suffix: string;
  /** A part of the name is put in upper case first. */
  readonly isUpperCased?: boolean;
}

export function computedReads(file: SourceFile): ComputedRead[] {
  const byName = accessesIn(file).flatMap(({ gives, key }) =>
    gives === "nothing" ? [] : computedKeysAt({ file, node: key }),
  );
  const isAccess = (node: Node): boolean => accessAt({ file, node }) !== undefined;
  const isKeptHere = (node: Node): boolean => {
    const parent = file.outline.parentOf(node);
    if (!parent || isAccess(parent) || file.scopes.isPattern(node) || file.outline.callOf(node)) return true;
    if (parent.kind === "member") return isAccess(file.outline.parentOf(parent) ?? parent);
    if (parent.kind === "conditional" || (parent.kind === "unary" && parent.operator !== "each")) return true;
    // Python merges dictionaries with `|`.
    if (parent.kind === "binary") return parent.operator !== "|";
    if (parent.kind !== "declaration") return false;
    const { target } = parent;
    return target.kind === "name" || (target.kind === "object" && target.entries.every(({ kind }) => kind === "entry"));
  };
  const wholes = (["name", "member", "call", "binary", "conditional"] as const)
    .flatMap((kind): readonly Node[] => file.outline.all(kind))
    .filter((node) => !isKeptHere(node) && isEnvironment(file, node))
    .map(({ start, end }): ComputedRead => ({ start, end, kind: "whole", prefix: "", suffix: "" }));
  return [...byName, ...wholes];
}

/** The keys that an expression may come to, where they are not constants. */
export function computedKeysAt({ file, node }: Located): ComputedRead[] {
  const unknown = choicesOf(valueAt({ file, node })).filter((choice) => !isConstant(choice));
  return unknown.map((key) => {
    const pieces = asText(key).split(HOLE).map(detached);
    const [prefix = "", suffix = ""] = [pieces[0], pieces.at(-1)];
    const kind = isGivenByCallers(key) ? "parameter" : "computed";
    return { start: node.start, end: node.end, kind, prefix, suffix, isUpperCased: isUpperCased(key, file) };
  });
}

/** Each language's function that puts a text in upper case has one of these in its name. */
export function mayUpperCase(text: string): boolean {
  return /upper|upcase/i.test(text);
}

function isUpperCased(key: Value, file: SourceFile): boolean {
  if (key.kind === "text")
    return key.isUpperCased === true || (key.parts ?? []).some((part) => isUpperCased(part, file));
  if (key.kind !== "call") return false;
  const { functions, methods } = builtinsOf(file);
  const name = dottedName(key.callee);
  return (builtinOf(functions, name) ?? builtinOf(methods, lastPart(name))) === upperCased;
}

/** The key's only unknown part is a parameter of a named function. A callback gets its values from a list. */
function isGivenByCallers(key: Value): boolean {
  if (key.kind === "text") {
    const [only, other] = key.parts?.filter((part) => !isConstant(part)) ?? [];
    return only !== undefined && !other && !key.isUpperCased && isGivenByCallers(only);
  }
  return key.kind === "parameter" && key.at.file.outline.parentOf(key.of)?.kind !== "call";
}
