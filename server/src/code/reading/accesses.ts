// The expressions that look a key up in the environment, whatever the key is.
import type { Via } from "../read";
import type { SourceFile } from "../source-file";
import { keyOf, type Node, type NodeOf } from "../tree/nodes";
import { memoized } from "../evaluation/memo";
import type { Accessor, Reading } from "./reading";

export interface Access extends Omit<Accessor, "name"> {
  /** What has the value: an expression, or the name that a destructuring binds. */
  readonly site: Node;
  /** A property is given as a text. */
  readonly key: Node;
  readonly via: Via;
  readonly fallback?: Node | undefined;
  /** The declaration that destructures the environment. */
  readonly pattern?: NodeOf<"declaration">;
}

export interface Accesses {
  readonly all: readonly Access[];
  /** Undefined for a node that is not the environment. */
  readonly viaOf: (node: Node) => Via | undefined;
}

const found = new WeakMap<SourceFile, Accesses>();

export function accessesIn(file: SourceFile, reading: Reading): Accesses {
  const accesses = found.get(file) ?? new Search(file, reading).run();
  found.set(file, accesses);
  return accesses;
}

export function namedArgument({ named }: NodeOf<"call">, ...names: string[]): Node | undefined {
  const entry = named.find((each) => each.kind === "entry" && names.includes(keyOf(each) ?? ""));
  return entry?.kind === "entry" ? entry.value : undefined;
}

class Search {
  private readonly memo = memoized<Via | false>(false, (node) => this.environment(node) ?? false);
  private readonly viaOf = (node: Node | undefined): Via | undefined => (node && this.memo(node)) || undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly reading: Reading,
  ) {}

  run(): Accesses {
    const { outline } = this.file;
    const all = [
      ...outline.all("call").flatMap((node) => this.called(node) ?? []),
      ...outline.all("index").flatMap((node) => this.lookup(node, node.object, node.index)),
      ...outline.all("binary").flatMap((node) => this.membership(node)),
    ];
    const properties = this.reading.hasProperties
      ? [
          ...outline.all("member").flatMap((node) => this.property(node)),
          ...outline.all("declaration").flatMap((node) => this.destructured(node)),
        ]
      : [];
    return { all: [...all, ...properties], viaOf: this.viaOf };
  }

  private environment(node: Node): Via | undefined {
    switch (node.kind) {
      case "name":
        return this.variable(node);
      case "member":
      case "index":
        return this.named(node);
      case "call":
        return this.called(node) ? undefined : this.named(node);
      case "conditional":
        return this.viaOf(node.then) ?? this.viaOf(node.otherwise);
      case "binary":
        return ["||", "??", "&&"].includes(node.operator)
          ? (this.viaOf(node.left) ?? this.viaOf(node.right))
          : undefined;
      case "object":
        return (
          node.entries.map((entry) => entry.kind === "spread" && this.viaOf(entry.value)).find(Boolean) || undefined
        );
      default:
        return undefined;
    }
  }

  private named(node: Node): Via | undefined {
    const name = this.file.names.of(node);
    return this.reading.environments.find((each) => each.name.test(name))?.via;
  }

  private variable(use: NodeOf<"name">): Via | undefined {
    const definitions = this.file.scopes.definitionsAt(use);
    if (definitions.length === 0) return this.named(use);
    for (const { declaration, steps, fallback } of definitions) {
      const via = steps.length > 0 ? (this.named(use) ?? this.viaOf(fallback)) : this.declared(declaration);
      if (via) return via;
    }
    return undefined;
  }

  private declared({ value, type }: NodeOf<"declaration">): Via | undefined {
    const typeName = type?.kind === "opaque" && type.type === "nested_type_identifier" ? type.children.at(-1) : type;
    const isTyped = typeName?.kind === "name" && typeName.name === "ProcessEnv";
    return this.viaOf(value) ?? (isTyped ? "indirect-environment" : undefined);
  }

  private called(site: NodeOf<"call">): Access | undefined {
    const { callee, positional } = site;
    const key = positional[0] ?? namedArgument(site, "key", "var", "name");
    if (!key) return undefined;
    const name = this.customaryName(callee) ?? this.file.names.of(callee);
    const method = callee.kind === "member" && this.reading.methods?.find((each) => each.name.test(callee.name));
    const accessor =
      method && this.viaOf(callee.object) ? method : this.reading.functions.find((each) => each.name.test(name));
    if (!accessor) return undefined;
    const fallback = namedArgument(site, "default") ?? positional[1];
    return { site, key, fallback, via: "environment", gives: accessor.gives, type: accessor.type };
  }

  private customaryName(callee: Node): string | undefined {
    const root = callee.kind === "member" ? callee.object : callee;
    if (root.kind !== "name" || root.name !== this.reading.customaryName) return undefined;
    const kinds = this.file.scopes.definitionsAt(root).map(({ declaration }) => declaration.value?.kind);
    if (kinds.includes("function") || kinds.includes("object")) return undefined;
    return callee.kind === "member" ? `${root.name}.${callee.name}` : root.name;
  }

  private lookup(site: Node, object: Node, key: Node): Access[] {
    const via = this.viaOf(object);
    if (!via) return [];
    const isWritten = site.kind !== "name" && site.kind !== "defaulted" && this.file.scopes.isPattern(site);
    const isIndirect = via === "environment" && this.reading.hasProperties && key.end !== site.end;
    return [{ site, key, via: isIndirect ? "indirect-environment" : via, gives: isWritten ? "nothing" : "text" }];
  }

  private membership(site: NodeOf<"binary">): Access[] {
    const via = (site.operator === "in" || site.operator === "not in") && this.viaOf(site.right);
    return via ? [{ site, key: site.left, via, gives: "presence" }] : [];
  }

  private property(site: NodeOf<"member">): Access[] {
    if (!this.viaOf(site.object)) return [];
    const parent = this.file.outline.parentOf(site);
    if (parent?.kind === "call" && parent.callee === site) return [];
    return this.lookup(site, site.object, { kind: "text", ...site.nameSpan, text: site.name, content: site.nameSpan });
  }

  private destructured(pattern: NodeOf<"declaration">): Access[] {
    const whole = pattern.target.kind === "object" && this.declared(pattern);
    if (!whole) return [];
    const via = whole === "environment" ? "indirect-environment" : whole;
    return pattern.target.entries.flatMap((entry): Access[] => {
      if (entry.kind !== "entry") return [];
      const { key, value } = entry;
      const defaulted = value.kind === "defaulted" ? value : undefined;
      return [{ site: defaulted?.target ?? value, key, via, gives: "text", fallback: defaulted?.fallback, pattern }];
    });
  }
}
