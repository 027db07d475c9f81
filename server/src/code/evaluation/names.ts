// The dotted name of an expression, with imports and aliases resolved.
import type { Dialect } from "../dialects/dialect";
import type { Node, NodeOf } from "../tree/nodes";
import { memoized } from "./memo";
import type { Definition, Scopes } from "./scopes";

/** Stands for an expression that has no name, as in `?.trim` for `(a + b).trim`. */
export const NAMELESS = "?";
/** Starts the name of the file's own function, class or parameter, so that it is not taken for a library's. */
export const LOCAL = "local:";
const LONGEST = 1_000;

export class Names {
  readonly of: (node: Node) => string = memoized(NAMELESS, (node) => {
    const name = this.compute(node);
    return name.length > LONGEST ? NAMELESS : name;
  });

  constructor(
    private readonly scopes: Scopes,
    private readonly dialect: Pick<Dialect, "moduleName">,
  ) {}

  private compute(node: Node): string {
    switch (node.kind) {
      case "module":
        return this.dialect.moduleName?.(node.name) ?? node.name;
      case "name":
        return this.ofName(node);
      case "member":
        return memberName(this.of(node.object), node.name);
      case "index":
        return node.index.kind === "text" ? memberName(this.of(node.object), node.index.text) : NAMELESS;
      case "call":
        return `${this.of(node.callee)}()`;
      case "object":
        return node.type ? `${this.of(node.type)}()` : NAMELESS;
      default:
        return NAMELESS;
    }
  }

  private ofName(use: NodeOf<"name">): string {
    if (!this.scopes.variableOf(use)) return use.name;
    // Of `try: import x` and `except: x = None`, the one with a name counts.
    const names = this.scopes.definitionsAt(use).map((definition) => this.ofDefinition(definition));
    return names.findLast((name) => !name.startsWith(NAMELESS)) ?? LOCAL + use.name;
  }

  private ofDefinition({ declaration: { value }, steps, parameterOf }: Definition): string {
    if (!value || parameterOf) return NAMELESS;
    let name = this.of(value);
    for (const step of steps) {
      if (typeof step === "string") name = memberName(name, step);
      // The first result stands for the call, as in Go's `v, err := f()`.
      else if (step !== 0 || value.kind !== "call") return NAMELESS;
    }
    return name;
  }
}

/** A module and its default export have one name. A method called `default`, as zod has, is told by its receiver. */
function memberName(object: string, name: string): string {
  const isDefaultExport = name === "default" && !object.includes("(") && !object.startsWith(LOCAL);
  return isDefaultExport ? object : `${object}.${name}`;
}
