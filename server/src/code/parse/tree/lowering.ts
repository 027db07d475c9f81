// Turns a grammar's tree into nodes, by a dialect's table of rules.
import type { Span } from "../../../syntax/edits";
import type { Syntax, SyntaxTree } from "../../../workspace/host";
import { commentsAbove, withoutMarkers } from "./doc-comments";
import { type Kind, type Node, type NodeOf, type Shape, wordAt } from "./nodes";

/** May give several statements, or none. Undefined leaves the syntax opaque. */
export type Rule = (syntax: Syntax, lower: Lowering) => Node | readonly Node[] | undefined;
/** By the grammar's name for a node. */
export type Rules = Readonly<Record<string, Rule>>;

/** Picks a child: by the grammar's name for its field, or by its position. */
export type Role = string | number;

export function make<K extends Kind>(kind: K, { start, end }: Span, shape: Shape<K>): NodeOf<K> {
  return { kind, start, end, ...shape } as unknown as NodeOf<K>;
}

export function opaque(span: Span, type: string, children: readonly Node[] = []): NodeOf<"opaque"> {
  return make("opaque", span, { type, children });
}

export function field(syntax: Syntax | undefined, name: string): Syntax | undefined {
  return syntax?.children.find((child) => child.field === name);
}

export function fields(syntax: Syntax | undefined, name: string): Syntax[] {
  return syntax?.children.filter((child) => child.field === name) ?? [];
}

export function ofType(syntax: Syntax | undefined, ...types: string[]): Syntax[] {
  return syntax?.children.filter((child) => types.includes(child.type)) ?? [];
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** A rule must lower each child once at most, or nesting would take exponential time. */
export class Lowering {
  private readonly comments: ReadonlyMap<number, Span>;

  constructor(
    readonly source: string,
    private readonly tree: SyntaxTree,
    private readonly rules: Rules,
  ) {
    this.comments = commentsAbove(source, tree.comments);
  }

  file(): NodeOf<"block"> {
    const { root } = this.tree;
    const lowered = this.rules[root.type] && this.one(root);
    return lowered?.kind === "block" ? lowered : make("block", root, { body: this.all(root.children) });
  }

  textOf(span: Span | undefined): string {
    return span ? this.source.slice(span.start, span.end) : "";
  }

  docOf(span: Span): string | undefined {
    const comment = this.comments.get(span.start);
    return comment && withoutMarkers(this.textOf(comment));
  }

  all(syntaxes: readonly Syntax[] | undefined): Node[] {
    const nodes: Node[] = [];
    for (const syntax of syntaxes ?? []) {
      const first = nodes.length;
      const lowered = this.apply(syntax);
      if ("kind" in lowered) nodes.push(lowered);
      else for (const node of lowered) nodes.push(node);
      const node = nodes[first];
      if (node?.kind !== "declaration" && node?.kind !== "entry") continue;
      const doc = node.doc ?? this.docOf(syntax);
      if (doc) nodes[first] = { ...node, doc };
    }
    return nodes;
  }

  one(syntax: Syntax): Node {
    const lowered = this.apply(syntax);
    if ("kind" in lowered) return lowered;
    return lowered.length === 1 && lowered[0] ? lowered[0] : make("block", syntax, { body: lowered });
  }

  maybe(syntax: Syntax | undefined): Node | undefined {
    return syntax && this.one(syntax);
  }

  optional(parent: Syntax, role: Role): Node | undefined {
    const syntax = typeof role === "number" ? parent.children.at(role) : field(parent, role);
    return syntax && this.one(syntax);
  }

  /** Half-typed code may lack any part; an empty opaque node then stands for it. */
  part(parent: Syntax, role: Role): Node {
    return this.optional(parent, role) ?? opaque({ start: parent.end, end: parent.end }, "");
  }

  /** The children of a field that holds a list, such as the arguments of a call. */
  listIn(parent: Syntax, name: string): Node[] {
    return this.all(field(parent, name)?.children);
  }

  name(span: Span): NodeOf<"name"> {
    return make("name", span, { name: this.textOf(span) });
  }

  word(span: Span): NodeOf<"text"> {
    return wordAt(span, this.textOf(span));
  }

  member(span: Span, object: Node, name: Span | undefined): NodeOf<"member"> {
    const nameSpan = name ? spanOf(name) : { start: span.end, end: span.end };
    return make("member", span, { object, name: this.textOf(name), nameSpan });
  }

  private apply(syntax: Syntax): Node | readonly Node[] {
    return this.rules[syntax.type]?.(syntax, this) ?? opaque(syntax, syntax.type, this.all(syntax.children));
  }
}
