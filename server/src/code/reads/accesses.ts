// The expressions that look a key up in the environment, whatever the key is.
import type { Via } from "../../references/key-reference";
import type { Accessor, Reading } from "../libraries/languages/reading";
import type { Located, SourceFile } from "../parse/source-file";
import { entryNamed, type Node, type NodeOf } from "../parse/tree/nodes";
import { nameAt, valueAt } from "../semantics";
import { builtinsOf } from "../semantics/builtins";
import { choicesOf } from "../semantics/choices";
import { withSpreads } from "../semantics/objects";
import { nameOfType } from "../semantics/types";
import type { Value } from "../semantics/value";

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
  readonly bySite: ReadonlyMap<Node, Access>;
  /** Undefined for a node that is not the environment. */
  readonly viaOf: (node: Node) => Via | undefined;
}

const found = new WeakMap<SourceFile, Accesses>();

export function accessesIn(file: SourceFile, reading: Reading): Accesses {
  const accesses = found.get(file) ?? accessesOf(file, reading, (value) => viaOfEnvironment(reading, value));
  found.set(file, accesses);
  return accesses;
}

/** `viaOfValue` tells which values hold the keys, and how they are read from those. */
export function accessesOf(
  file: SourceFile,
  reading: Reading,
  viaOfValue: (value: Value) => Via | undefined,
): Accesses {
  return new AccessFinder(file, reading, viaOfValue).run();
}

function viaOfEnvironment(reading: Reading, value: Value): Via | undefined {
  const name = environmentIn(value);
  return name === undefined ? undefined : (reading.viaOf?.(name) ?? "environment");
}

export function keyArgumentOf({ positional, named }: NodeOf<"call">): Node | undefined {
  return positional[0] ?? ["key", "var", "name"].map((name) => entryNamed(named, name)).find(Boolean);
}

/** The name of the environment, if the value is that or a copy of it. */
function environmentIn(value: Value): string | undefined {
  for (const each of withSpreads(value)) {
    if (each.kind === "environment") return each.name;
    if (each.kind === "parameter" && isDeclaredEnvironment(each.at)) return "";
  }
  return undefined;
}

export function isEnvironmentValue(value: Value): boolean {
  return environmentIn(value) !== undefined;
}

function isDeclaredEnvironment({ file, node }: Located<NodeOf<"declaration">>): boolean {
  return builtinsOf(file).environmentTypes?.includes(nameOfType(node.type)) === true;
}

class AccessFinder {
  private readonly hasProperties: boolean;

  constructor(
    private readonly file: SourceFile,
    private readonly reading: Reading,
    private readonly viaOfValue: (value: Value) => Via | undefined,
  ) {
    this.hasProperties = builtinsOf(file).hasKeysAsProperties === true;
  }

  run(): Accesses {
    const { outline } = this.file;
    const all = [
      ...outline.all("call").flatMap((node) => this.called(node) ?? []),
      ...outline.all("index").flatMap((node) => this.lookup(node, node.object, node.index)),
      ...outline.all("binary").flatMap((node) => this.membership(node)),
    ];
    const properties = this.hasProperties
      ? [
          ...outline.all("member").flatMap((node) => this.property(node)),
          ...outline.all("declaration").flatMap((node) => this.destructured(node)),
        ]
      : [];
    const bySite = new Map([...all, ...properties].map((access) => [access.site, access]));
    return { all: [...bySite.values()], bySite, viaOf: (node) => this.viaOf(node) };
  }

  private viaOf(node: Node): Via | undefined {
    return this.viaOfValue(valueAt({ file: this.file, node }));
  }

  private called(site: NodeOf<"call">): Access | undefined {
    const { callee, positional, named } = site;
    const key = keyArgumentOf(site);
    if (!key) return undefined;
    const name = this.customaryName(callee) ?? nameAt(this.file, callee);
    const method = callee.kind === "member" && this.reading.methods?.find((each) => each.name.test(callee.name));
    const accessor =
      method && this.viaOf(callee.object) ? method : this.reading.functions.find((each) => each.name.test(name));
    if (!accessor) return undefined;
    const fallback = entryNamed(named, "default") ?? positional[1];
    return { site, key, fallback, via: "environment", gives: accessor.gives, type: accessor.type };
  }

  private customaryName(callee: Node): string | undefined {
    const root = callee.kind === "member" ? callee.object : callee;
    if (root.kind !== "name" || root.name !== this.reading.customaryName) return undefined;
    const choices = choicesOf(valueAt({ file: this.file, node: root }));
    if (choices.some(({ kind }) => kind === "function" || kind === "object")) return undefined;
    return callee.kind === "member" ? `${root.name}.${callee.name}` : root.name;
  }

  private lookup(site: Node, object: Node, key: Node): Access[] {
    const via = this.viaOf(object);
    if (!via) return [];
    const isIndirect = via === "environment" && this.hasProperties && site.kind === "index";
    const gives = this.file.scopes.isPattern(site) ? "nothing" : "text";
    return [{ site, key, via: isIndirect ? "indirect-environment" : via, gives }];
  }

  private membership(site: NodeOf<"binary">): Access[] {
    const via = (site.operator === "in" || site.operator === "not in") && this.viaOf(site.right);
    return via ? [{ site, key: site.left, via, gives: "presence" }] : [];
  }

  private property(site: NodeOf<"member">): Access[] {
    const parent = this.file.outline.parentOf(site);
    if ((parent?.kind === "call" && parent.callee === site) || site.object.kind === "module") return [];
    return this.lookup(site, site.object, { kind: "text", ...site.nameSpan, text: site.name, content: site.nameSpan });
  }

  private destructured(pattern: NodeOf<"declaration">): Access[] {
    if (pattern.target.kind !== "object") return [];
    const whole = this.viaOf(pattern) ?? (isDeclaredEnvironment({ file: this.file, node: pattern }) && "environment");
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
