// Where the value of an expression may come from. Unlike `Program.follow`, it takes every way that there is.
import { isWithin } from "../../workspace/paths";
import type { Definition } from "../evaluation/scopes";
import { moduleSystemOf } from "../modules";
import { isLocated, type Located, type Target } from "../modules/module-system";
import type { Program } from "../program";
import type { Schema } from "../schemas/schema";
import type { SourceFile } from "../source-file";
import { keyOf, type Node, type NodeOf } from "../tree/nodes";
import { ENVIRONMENTS, type Holding } from "./holding";
import { behindProxy, targetOfTrap } from "./lookups";
import { mirroredBy } from "./mirrors";
import { extendedBy, parsedBy, schemaCalling } from "./schema-mentions";
import { argumentsFor, basesOf, declarationsOfMember, isSelf, nodesIn, returnedBy } from "./structure";
import { aliasedBy, listsProperties, meaningOf, typeOfProperty } from "./types";
import { wrappedByCall, wrappedByType } from "./wrappers";

const DEEPEST = 60;
/** For each question, so that branching code cannot take exponential time. */
const MOST_STEPS = 2_000;
const CHOOSING = new Set(["||", "??", "&&", "|"]);

/** It holds syntax trees, so it must not outlive one question. */
export class Flow {
  private readonly known = new Map<Node, readonly Holding[]>();
  private depth = 0;
  private steps = 0;

  constructor(
    readonly program: Program,
    readonly schemas: readonly Schema[],
  ) {}

  of(target: Target | undefined): readonly Holding[] {
    if (!target) return [];
    if (!isLocated(target)) return [{ kind: "module", ...target }, ...this.of(this.program.follower().next(target))];
    const { file, node } = target;
    const known = this.known.get(node);
    if (known) return known;
    this.known.set(node, []);
    const holdings = this.deeper(() => [...this.parsedAt(target), ...this.compute(file, node)]);
    this.known.set(node, [...new Set(holdings)]);
    return holdings;
  }

  /** What a name holds outside all functions, where a component's markup sees it. */
  atTopOf(file: SourceFile, name: string): Holding[] {
    const definitions = file.scopes.variableIn(file.root, name)?.definitions ?? [];
    return [...this.global(file, name), ...definitions.flatMap((definition) => this.defined(file, definition))];
  }

  /** What a property of one of those may hold. */
  property(owners: readonly Holding[], name: string): Holding[] {
    return this.deeper(() => owners.flatMap((owner) => this.propertyOf(owner, name)));
  }

  /** With what they take over by a spread, from a base class or by embedding, as that has their properties too. */
  withParts(owners: readonly Holding[]): Holding[] {
    const all = new Set(owners);
    for (const owner of all) {
      if (owner.kind !== "object" && owner.kind !== "class") continue;
      const parts = owner.kind === "class" ? basesOf(owner.node) : spreadsIn(owner.node);
      for (const part of this.ofAll(owner.file, parts)) all.add(part);
    }
    return [...all];
  }

  private deeper(compute: () => Holding[]): Holding[] {
    if (this.depth === 0) this.steps = 0;
    if (this.depth >= DEEPEST || ++this.steps > MOST_STEPS) return [];
    this.depth++;
    const holdings = compute();
    this.depth--;
    return holdings.slice(0, MOST_STEPS);
  }

  private ofAll(file: SourceFile, nodes: readonly (Node | undefined)[]): Holding[] {
    return nodes.flatMap((node) => this.of(node && { file, node }));
  }

  private parsedAt({ file, node }: Located): Holding[] {
    const isHolder = ({ holder }: Schema): boolean =>
      holder?.path === file.path && holder.end === node.end && (holder.start === node.start || node.kind === "class");
    return this.schemas.filter(isHolder).map((schema) => ({ kind: "parsed", schema, steps: [] }));
  }

  /** Code outside every such folder is a layer or a package that any of them may use. */
  private global({ path }: SourceFile, name: string): Holding[] {
    const giving = this.schemas.filter(({ globals }) => globals?.names.includes(name));
    const around = giving.filter(({ globals }) => globals && isWithin(path, globals.folder));
    return (around.length > 0 ? around : giving).map((schema) => ({ kind: "parsed", schema, steps: [] }));
  }

  private compute(file: SourceFile, node: Node): readonly Holding[] {
    switch (node.kind) {
      case "name":
        return [
          ...this.global(file, node.name),
          ...this.named(file, node),
          ...this.of(aliasedBy(this.program, file, node)),
        ];
      case "member":
        if (ENVIRONMENTS.has(file.names.of(node))) return [{ kind: "environment" }];
        return [
          ...this.global(file, node.name),
          ...this.global(file, `.${node.name}`),
          ...this.property(this.ofAll(file, [node.object]), node.name),
        ];
      case "index": {
        const wrapped = wrappedByType(file, node);
        if (wrapped || node.index.kind !== "text") return this.ofAll(file, [wrapped]);
        return this.property(this.ofAll(file, [node.object]), node.index.text);
      }
      case "call":
        return this.called(file, node);
      case "conditional":
        return this.ofAll(file, [node.then, node.otherwise]);
      case "binary":
        return CHOOSING.has(node.operator) ? this.ofAll(file, [node.left, node.right]) : [];
      case "declaration":
        return this.ofAll(file, [node.type, node.value]);
      case "object":
        return node.type ? this.ofAll(file, [node.type]) : [{ kind: "object", file, node }];
      case "class":
        return [{ kind: "class", file, node }];
      case "function":
        return [{ kind: "function", file, node }];
      case "module":
        return this.of(this.program.follower().next({ file, node }));
      case "opaque":
        if (!listsProperties(node)) return this.typed(file, node);
        return [...mirroredBy(this.schemas, file, node), { kind: "shape", file, node }];
      default:
        return [];
    }
  }

  private named(file: SourceFile, node: NodeOf<"name">): readonly Holding[] {
    const definitions = file.scopes.variableOf(node)?.definitions;
    const around = isSelf(node) && file.outline.enclosing(node, ({ kind }) => kind === "class");
    if (around && around.kind === "class") {
      // Rust's `impl` only names its type.
      const owner = file.outline.parentOf(around);
      return this.ofAll(file, [around, owner?.kind === "declaration" ? owner.target : undefined]);
    }
    if (!definitions) return this.of(this.program.follower().next({ file, node }));
    if (ENVIRONMENTS.has(file.names.of(node))) return [{ kind: "environment" }];
    return definitions.flatMap((definition) => this.defined(file, definition));
  }

  private defined(file: SourceFile, { declaration, steps, parameterOf, fallback }: Definition): Holding[] {
    let holdings = this.given(file, declaration, parameterOf);
    for (const step of steps) {
      // The first result stands for the call, as in Go's `cfg, err := Load()`, and a rest for what it is taken from.
      if (typeof step === "string") holdings = [...this.global(file, `.${step}`), ...this.property(holdings, step)];
      else if (step !== undefined && (step > 0 || declaration.value?.kind !== "call")) holdings = [];
    }
    return [...holdings, ...this.ofAll(file, [fallback])];
  }

  /** What a declaration's whole target gets. */
  given(file: SourceFile, declaration: NodeOf<"declaration">, parameterOf?: NodeOf<"function">): Holding[] {
    const own = this.ofAll(file, [declaration]);
    if (!parameterOf) return own;
    const passed = this.ofAll(file, argumentsFor(file, parameterOf, declaration));
    if (parameterOf.parameters[0] !== declaration) return [...own, ...passed];
    const schema = schemaCalling(file, parameterOf);
    const parsed = schema ? parsedBy(this.program, this.schemas, { file, node: schema }) : [];
    return [...own, ...passed, ...parsed, ...this.ofAll(file, [targetOfTrap(file, parameterOf)])];
  }

  private typed(file: SourceFile, type: NodeOf<"opaque">): Holding[] {
    const { relation, nodes } = meaningOf(type);
    if (relation === "parsed") return nodes.flatMap((node) => parsedBy(this.program, this.schemas, { file, node }));
    const holdings = this.ofAll(file, nodes);
    return relation === "like"
      ? holdings
      : holdings.flatMap((each) => (each.kind === "function" ? this.resultsOf(each) : []));
  }

  private called(file: SourceFile, call: NodeOf<"call">): Holding[] {
    if (ENVIRONMENTS.has(file.names.of(call))) return [{ kind: "environment" }];
    const wrapped = this.ofAll(file, [...wrappedByCall(file, call), ...extendedBy(call)]);
    const results = this.ofAll(file, [call.callee]).flatMap((callee) => {
      if (callee.kind === "function") return [...this.keyedBy(callee, file, call), ...this.resultsOf(callee)];
      return callee.kind === "module" ? [] : [callee];
    });
    return [...wrapped, ...results, ...behindProxy({ file, node: call }, (each) => this.of(each))];
  }

  private resultsOf(callable: Located<NodeOf<"function">>): Holding[] {
    // Go returns a list, whose first item is the result.
    const returned = returnedBy(callable).map((node) => (node.kind === "list" ? node.items[0] : node));
    return this.ofAll(callable.file, [callable.node.returnType, ...returned]);
  }

  /** `defineEnv({ X: ... })`: the function goes through its argument, and looks a name up in the environment. */
  private keyedBy(callee: Located<NodeOf<"function">>, file: SourceFile, call: NodeOf<"call">): Holding[] {
    const home = callee.file;
    const inside = call.positional.length > 0 ? nodesIn(callee.node) : [];
    const looksUp = (node: Node): boolean =>
      node.kind === "index" &&
      node.index.kind === "name" &&
      !home.scopes.isPattern(node) &&
      this.ofAll(home, [node.object]).some(({ kind }) => kind === "environment");
    const lists = inside.flatMap((node) => listedBy(home, node) ?? []);
    const positions = lists.flatMap((list) => {
      const definition = list.kind === "name" ? home.scopes.variableOf(list)?.definitions[0] : undefined;
      return definition?.parameterOf === callee.node ? callee.node.parameters.indexOf(definition.declaration) : [];
    });
    if (positions.length === 0 || !inside.some(looksUp)) return [];
    const given = positions.map((at) => call.positional[at]);
    return this.withParts(this.ofAll(file, given)).flatMap((each): Holding[] =>
      each.kind === "object" ? [{ ...each, kind: "keyed" }] : [],
    );
  }

  private propertyOf(owner: Holding, name: string): readonly Holding[] {
    switch (owner.kind) {
      case "module":
        return this.of(this.program.follower().memberOf(owner, name));
      case "parsed": {
        const steps = [...owner.steps, name];
        const leadsOn = ({ property }: { property: readonly string[] }): boolean =>
          property.length > steps.length && steps.every((step, at) => property[at] === step);
        return owner.schema.declarations.some(leadsOn) ? [{ ...owner, steps }] : [];
      }
      case "object": {
        const { file, node } = owner;
        const own = node.entries.findLast((entry) => entry.kind === "entry" && keyOf(entry) === name);
        if (own?.kind === "entry") return this.ofAll(file, [own.value]).flatMap((each) => this.withGot(each));
        return this.property(this.ofAll(file, spreadsIn(node)), name);
      }
      case "class":
        return this.inClass(owner, name);
      case "shape":
        return this.ofAll(owner.file, [typeOfProperty(owner.node, name)]);
      default:
        return [];
    }
  }

  private inClass(owner: Located<NodeOf<"class">>, name: string): Holding[] {
    const { file, node } = owner;
    const declarations = declarationsOfMember(owner, name);
    if (declarations.length > 0) return this.ofAll(file, declarations).flatMap((each) => this.withGot(each));
    const hasMethodsApart = moduleSystemOf(file.path)?.methodOf !== undefined;
    const method = hasMethodsApart ? this.program.follower().memberOf(owner, name) : undefined;
    return [...this.of(method), ...this.property(this.ofAll(file, basesOf(node)), name)];
  }

  /** A method with no argument may be a getter. */
  private withGot(member: Holding): Holding[] {
    if (member.kind !== "function") return [member];
    const needsArgument = member.node.parameters.some((each) => each.kind !== "declaration" || !isSelf(each.target));
    return needsArgument ? [member] : [member, ...this.resultsOf(member)];
  }
}

function spreadsIn({ entries }: NodeOf<"object">): Node[] {
  return entries.flatMap((entry) => (entry.kind === "spread" ? entry.value : []));
}

/** The object whose keys a loop or a call goes through. */
function listedBy(file: SourceFile, node: Node): Node | undefined {
  if (node.kind === "unary" && node.operator === "each") return node.operand;
  const isListing = node.kind === "call" && /^Object\.(?:keys|entries)$/.test(file.names.of(node.callee));
  return isListing ? node.positional[0] : undefined;
}
