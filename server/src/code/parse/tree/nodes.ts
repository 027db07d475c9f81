// The form that every language is lowered to. It is plain data, and spans are offsets in the file.
import type { Span } from "../../../syntax/edits";

interface Documented {
  /** The comment directly above, or the docstring, without its markers. */
  readonly doc?: string;
}

interface Decorated extends Documented {
  /** Decorators, attributes and annotations as names or calls; a Go field's tag as a text. */
  readonly decorators?: readonly Node[];
}

/**
 * Where a declaration puts its names: in the nearest block; in the nearest function or class; in the scope that already
 * has them, or else the nearest function; or nowhere, as they are reached only through an instance.
 */
export type Reach = "block" | "function" | "existing" | "member";

interface Shapes {
  name: { name: string };
  /** `a.b`, `a?.b`, `a::b` and `a->b`. */
  member: { object: Node; name: string; nameSpan: Span };
  index: { object: Node; index: Node };
  /** Also `new`, and a macro. `named` holds entries, and spreads of objects. */
  call: { callee: Node; positional: readonly Node[]; named: readonly Node[] };
  /** A string with nothing interpolated, a symbol, or a bare key. `content` is its span without quotes. */
  text: { text: string; content: Span };
  number: { number: number };
  boolean: { boolean: boolean };
  nothing: object;
  /** A regular expression in JavaScript. */
  pattern: { source: string; flags: string };
  template: { parts: readonly Node[] };
  list: { items: readonly Node[] };
  /** `entries` holds entries and spreads. A struct literal has a `type`. */
  object: { entries: readonly Node[]; type?: Node };
  entry: { key: Node; value: Node } & Documented;
  spread: { value: Node };
  /** An expression or an `if` statement. */
  conditional: { test: Node; then: Node; otherwise?: Node };
  /** `or`, `and` and `not` are spelt `||`, `&&` and `!`. */
  binary: { operator: string; left: Node; right: Node };
  unary: { operator: string; operand: Node };
  /** A named function is the value of a declaration. An expression that serves as the body is a `return`. */
  function: { parameters: readonly Node[]; body: readonly Node[]; returnType?: Node; receiver?: Node };
  return: { value?: Node };
  /** A class, struct, enum, module or `impl`, as the value of a declaration. Fields and methods are declarations. */
  class: { bases: readonly Node[]; members: readonly Node[] };
  /**
   * A variable, assignment, parameter (whose value is its default), field or import. `target` is a name, a member or
   * an index, or a pattern made of objects, lists, spreads and `defaulted`.
   */
  declaration: { target: Node; reach: Reach; value?: Node; type?: Node } & Decorated;
  defaulted: { target: Node; fallback: Node };
  /**
   * An imported module, as written: `import { a as b } from "m"` declares `b` as the member `a` of the module `m`.
   * JavaScript's and Python's import statements give their span. `import("m")` is deferred: the module runs later.
   */
  module: { name: string; statement?: Span; isDeferred?: boolean };
  /** `name` is `default` for a default export, and `*` for all that a module has. */
  export: { name: string; value: Node };
  /** Statements that run in order. */
  block: { body: readonly Node[] };
  /** Anything else, under the grammar's name for it. */
  opaque: { type: string; children: readonly Node[] };
}

export type Kind = keyof Shapes;
export type Node = { [K in Kind]: Readonly<{ kind: K } & Span & Shapes[K]> }[Kind];
export type NodeOf<K extends Kind> = Extract<Node, { kind: K }>;
export type Shape<K extends Kind> = Shapes[K];

/** A bare word as a text, as the key of an entry is. */
export function wordAt({ start, end }: Span, text: string): NodeOf<"text"> {
  return { kind: "text", start, end, text, content: { start, end } };
}

/** Undefined for a computed key. */
export function keyOf({ key }: NodeOf<"entry">): string | undefined {
  return key.kind === "text" ? key.text : undefined;
}

/** The value that is written under that key. */
export function entryNamed(entries: readonly Node[], name: string): Node | undefined {
  return entries.filter((entry) => entry.kind === "entry").findLast((entry) => keyOf(entry) === name)?.value;
}

export function isNamed(node: Node | undefined, name: string): boolean {
  return node?.kind === "name" && node.name === name;
}

/** The last name of `a`, `a.b` or `a.b()`, as it is written. */
export function lastName(node: Node | undefined): string | undefined {
  if (node?.kind === "call") return lastName(node.callee);
  return node?.kind === "name" || node?.kind === "member" ? node.name : undefined;
}

/** The `b` of `a.b()`. */
export function methodCalledBy(node: Node | undefined): string | undefined {
  return node?.kind === "call" && node.callee.kind === "member" ? node.callee.name : undefined;
}

/** The node and all below it. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) if (child) nodes.push(child);
  return nodes;
}

export function childrenOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "member":
      return [node.object];
    case "index":
      return [node.object, node.index];
    case "call":
      return [node.callee, ...node.positional, ...node.named];
    case "template":
      return node.parts;
    case "list":
      return node.items;
    case "object":
      return [node.type, ...node.entries];
    case "entry":
      return [node.key, node.value];
    case "spread":
    case "return":
    case "export":
      return [node.value];
    case "conditional":
      return [node.test, node.then, node.otherwise];
    case "binary":
      return [node.left, node.right];
    case "unary":
      return [node.operand];
    case "function":
      return [node.receiver, ...node.parameters, node.returnType, ...node.body];
    case "class":
      return [...node.bases, ...node.members];
    case "declaration":
      return [...(node.decorators ?? []), node.target, node.type, node.value];
    case "defaulted":
      return [node.target, node.fallback];
    case "block":
      return node.body;
    case "opaque":
      return node.children;
    default:
      return [];
  }
}
