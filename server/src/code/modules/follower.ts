// Follows one name or member to what it stands for.
import { moduleSystemOf } from ".";
import { addNew } from "../../collections";
import type { Definition } from "../evaluation/scopes";
import type { SourceFile } from "../source-file";
import { keyOf, type Node, type NodeOf } from "../tree/nodes";
import type { Layout } from "./layout";
import { isLocated, type Located, type Search, type Target } from "./module-system";

/** Bounds circles and the depth of recursion alike. */
const MOST_STEPS = 400;
const SELF = new Set(["this", "self", "cls", "Self", "$this", "static"]);

interface FollowedSources {
  textOf(path: string): string | undefined;
  fileOf(path: string, text: string): SourceFile | undefined;
}

/** It counts its steps, so each question needs a new one. */
export class Follower implements Search {
  private steps = 0;
  private readonly searched = new Set<string>();

  constructor(
    readonly layout: Layout,
    private readonly sources: FollowedSources,
  ) {}

  /** Every stop on the way, from the start to the end. */
  trail(start: Target): Target[] {
    const stops: Target[] = [];
    for (let stop: Target | undefined = start; stop; stop = this.next(stop)) stops.push(stop);
    return stops;
  }

  /** One step: nothing at the end, or where it cannot be told. */
  next(target: Target): Target | undefined {
    if (++this.steps > MOST_STEPS) return undefined;
    if (!isLocated(target)) return target.system.wholeOf?.(this, target);
    const { file, node } = target;
    switch (node.kind) {
      case "name":
        return this.named(file, node);
      case "member":
        return this.memberOf({ file, node: node.object }, node.name);
      case "index":
        return node.index.kind === "text" ? this.memberOf({ file, node: node.object }, node.index.text) : undefined;
      case "declaration":
        return node.value && { file, node: node.value };
      case "module": {
        const system = moduleSystemOf(file.path);
        const path = system?.resolve(this.layout, file.path, node.name);
        return system && path !== undefined ? { path, system } : undefined;
      }
      default:
        return undefined;
    }
  }

  fileIf(path: string, test: (text: string) => boolean): SourceFile | undefined {
    const text = this.sources.textOf(path);
    return text !== undefined && test(text) ? this.sources.fileOf(path, text) : undefined;
  }

  declaredIn(file: SourceFile, name: string, scope: Node = file.root): Target | undefined {
    const definitions = file.scopes.variableIn(scope, name)?.definitions ?? [];
    const [first] = definitions;
    // Without one plain value, the name itself is as far as it goes.
    return this.defined(file, definitions) ?? (first && { file, node: first.name });
  }

  throughWildcards(file: SourceFile, name: string): Target | undefined {
    const question = `${name} ${file.path}`;
    if (!addNew(this.searched, question)) return undefined;
    for (const wildcard of file.outline.all("export").toReversed()) {
      const found = wildcard.name === "*" ? this.memberOf({ file, node: wildcard.value }, name) : undefined;
      if (!found) continue;
      this.searched.delete(question);
      return found;
    }
    return undefined;
  }

  memberOf(owner: Target, name: string): Target | undefined {
    let last = owner;
    for (let stop: Target | undefined = owner; stop; stop = this.next(stop)) {
      if (!isLocated(stop)) return stop.system.memberOf(this, stop, name);
      if (isReassigned(stop, name)) return undefined;
      last = stop;
    }
    if (!isLocated(last) || this.steps > MOST_STEPS) return undefined;
    const { file, node } = last;
    if (node.kind === "block") return this.declaredIn(file, name, node);
    if (node.kind === "class") return this.inClass({ file, node }, name);
    if (node.kind === "object" && !node.type) return this.inObject({ file, node }, name);
    if (node.kind === "call" && file.names.of(node.callee) === "Object.freeze" && node.positional[0])
      return this.memberOf({ file, node: node.positional[0] }, name);
    // An instance's fields may have any value, but its methods are its class's.
    const type = classOf(last);
    const member = type && this.memberOf({ file, node: type }, name);
    return member && isLocated(member) && member.node.kind === "function" ? member : undefined;
  }

  private named(file: SourceFile, node: NodeOf<"name">): Target | undefined {
    if (file.scopes.variableOf(node)) return this.defined(file, file.scopes.definitionsAt(node));
    return SELF.has(node.name) ? undefined : moduleSystemOf(file.path)?.undeclared?.(this, { file, node });
  }

  private defined(file: SourceFile, definitions: readonly Definition[]): Target | undefined {
    const [only, ...others] = definitions.filter(({ declaration, parameterOf }) => declaration.value ?? parameterOf);
    if (!only?.declaration.value || others.length > 0 || only.parameterOf) return undefined;
    let target: Target | undefined = { file, node: only.declaration.value };
    for (const step of only.steps)
      target = target && typeof step === "string" ? this.memberOf(target, step) : undefined;
    return target;
  }

  private inObject({ file, node }: Located<NodeOf<"object">>, name: string): Target | undefined {
    for (const entry of node.entries.toReversed()) {
      if (entry.kind === "entry" && keyOf(entry) === name) return { file, node: entry.value };
      const spread = entry.kind === "spread" ? this.memberOf({ file, node: entry.value }, name) : undefined;
      if (spread) return spread;
    }
    return undefined;
  }

  private inClass({ file, node }: Located<NodeOf<"class">>, name: string): Target | undefined {
    const own = node.members.findLast((member) => declaredName(member) === name);
    if (own?.kind === "declaration" && own.value) return { file, node: own.value };
    const type = declaredName(file.outline.parentOf(node));
    const method = type === undefined ? undefined : moduleSystemOf(file.path)?.methodOf?.(this, file, type, name);
    if (method || own) return method;
    for (const base of node.bases) {
      const inherited = this.memberOf({ file, node: base }, name);
      if (inherited) return inherited;
    }
    return undefined;
  }
}

function declaredName(node: Node | undefined): string | undefined {
  return node?.kind === "declaration" && node.target.kind === "name" ? node.target.name : undefined;
}

function isReassigned({ file, node }: Located, name: string): boolean {
  const changes = node.kind === "name" ? (file.scopes.variableOf(node)?.changes ?? []) : [];
  return changes.some(
    (each) => each.kind === "declaration" && each.target.kind === "member" && each.target.name === name,
  );
}

/** What names the class of an instance, where that is plain to see. */
function classOf({ file, node }: Located): Node | undefined {
  if (node.kind === "call") return node.callee;
  if (node.kind === "object") return node.type;
  if (node.kind !== "name") return undefined;
  if (!SELF.has(node.name)) return file.scopes.variableOf(node)?.definitions[0]?.declaration.type;
  const around = file.outline.enclosing(node, ({ kind }) => kind === "class");
  return around.kind === "class" ? around : undefined;
}
