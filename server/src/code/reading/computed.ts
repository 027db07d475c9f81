// Where a file may read keys that it does not name.
import type { Span } from "../../syntax/edits";
import type { SourceFile } from "../source-file";
import { detached } from "../text-search";
import type { Node } from "../tree/nodes";
import { accessesIn } from "./accesses";
import { parameterAt, shapesOf } from "./key-parts";
import type { Reading } from "./reading";

export interface ComputedRead extends Span {
  /**
   * "parameter": the name is a function's parameter, so its callers are likely to spell it. "computed": it is made at
   * run time. "whole": the environment is handed on, copied or gone through.
   */
  readonly kind: "parameter" | "computed" | "whole";
  /** What every such key starts and ends with; empty if nothing is known. */
  readonly prefix: string;
  readonly suffix: string;
}

export function computedReads(reading: Reading, file: SourceFile): ComputedRead[] {
  const { all, viaOf } = accessesIn(file, reading);
  const byName = all
    .filter(({ gives }) => gives !== "nothing")
    .flatMap(({ key }) =>
      shapesOf(file, key)
        .filter(({ core }) => core.kind !== "text")
        .map(({ prefix, core, suffix, separator, isUpperCased, isList }): ComputedRead => {
          const isAsGiven = separator === undefined && !isUpperCased && !isList;
          const kind = isAsGiven && isGivenByCallers(file, core) ? "parameter" : "computed";
          return { start: key.start, end: key.end, kind, prefix: detached(prefix), suffix: detached(suffix) };
        }),
    );
  const sites = new Set(all.map(({ site }) => site));
  const isKeptHere = (node: Node): boolean => {
    const parent = file.outline.parentOf(node);
    if (!parent || sites.has(parent) || viaOf(parent) || file.scopes.isPattern(node)) return true;
    if (parent.kind === "member") return sites.has(file.outline.parentOf(parent) ?? parent);
    if (parent.kind === "conditional" || (parent.kind === "unary" && parent.operator !== "each")) return true;
    if (parent.kind !== "declaration") return false;
    const { target } = parent;
    return target.kind === "name" || (target.kind === "object" && target.entries.every(({ kind }) => kind === "entry"));
  };
  const wholes = (["name", "member", "call", "binary", "conditional"] as const)
    .flatMap((kind): readonly Node[] => file.outline.all(kind))
    .filter((node) => viaOf(node) && !isKeptHere(node))
    .map(({ start, end }): ComputedRead => ({ start, end, kind: "whole", prefix: "", suffix: "" }));
  return [...byName, ...wholes];
}

/** A whole parameter of a named function. A callback's gets its values from a list. */
export function isGivenByCallers(file: SourceFile, node: Node): boolean {
  const parameter = parameterAt(file, node);
  const owner = parameter?.steps.length === 0 ? parameter.parameterOf : undefined;
  return owner !== undefined && file.outline.parentOf(owner)?.kind !== "call";
}
