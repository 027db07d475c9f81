// Which declaration a name refers to.
import { pushTo } from "../../collections";
import { isInside, type Span } from "../../syntax/edits";
import type { Dialect } from "./dialects/dialect";
import type { Node, NodeOf } from "./tree/nodes";
import type { Outline } from "./tree/outline";
import { namesIn, type PatternName } from "./tree/patterns";

/** With more assignments than this, a variable is not followed. */
const MOST_DEFINITIONS = 32;
const LIST_CHANGERS = new Set(["push", "unshift", "splice", "append", "insert", "extend", "prepend", "pop", "shift"]);

/** One place that gives a variable a value. */
export interface Definition extends PatternName {
  readonly declaration: NodeOf<"declaration">;
  /** The function, if this is one of its parameters. */
  readonly parameterOf: NodeOf<"function"> | undefined;
}

export interface Variable {
  /** A block, function or class. */
  readonly scope: Node;
  readonly definitions: Definition[];
  /** Assignments to its members, deletions of them, and calls such as `push`. */
  readonly changes: Node[];
}

const isFunction = ({ kind }: Node): boolean => kind === "function";
const isFunctionOrClass = ({ kind }: Node): boolean => kind === "function" || kind === "class";
const isScope = (node: Node): boolean => node.kind === "block" || isFunctionOrClass(node);

export class Scopes {
  private readonly variables = new Map<Node, Map<string, Variable>>();
  private readonly memberAssignments = new Map<string, NodeOf<"declaration">[]>();
  private readonly returns = new Map<Node, NodeOf<"return">[]>();
  /** Filled as names are looked up, once all are declared. */
  private readonly resolved = new Map<Node, Variable | undefined>();
  private readonly names = new Map<string, NodeOf<"name">[]>();

  constructor(
    private readonly outline: Outline,
    private readonly dialect: Pick<Dialect, "methodsSeeMembers">,
  ) {
    const declarations = outline.all("declaration");
    for (const each of declarations) if (each.reach === "block" || each.reach === "function") this.declare(each);
    for (const each of declarations) if (each.reach === "existing") this.declare(each);
    for (const each of declarations) {
      this.noteChange(each.target, each);
      if (each.target.kind === "member") pushTo(this.memberAssignments, each.target.name, each);
    }
    for (const each of outline.all("return")) pushTo(this.returns, outline.enclosing(each, isFunction), each);
    for (const each of outline.all("name")) pushTo(this.names, each.name, each);
    for (const each of outline.all("unary")) if (each.operator === "delete") this.noteChange(each.operand, each);
    for (const call of outline.all("call"))
      if (call.callee.kind === "member" && LIST_CHANGERS.has(call.callee.name)) this.noteChange(call.callee, call);
  }

  /** Undefined for a name that the file does not declare. */
  variableOf(use: NodeOf<"name">): Variable | undefined {
    if (!this.resolved.has(use)) this.resolved.set(use, this.lookUp(use));
    return this.resolved.get(use);
  }

  /** What a class body or the file declares under a name. */
  variableIn(scope: Node, name: string): Variable | undefined {
    return this.variables.get(scope)?.get(name);
  }

  /**
   * The definitions whose value a name may have at that place. Empty if that cannot be told. A name that is being
   * declared stands for the variable at the end of its scope, as an importer sees it.
   */
  definitionsAt(use: NodeOf<"name">): readonly Definition[] {
    const variable = this.variableOf(use);
    if (!variable || variable.definitions.length > MOST_DEFINITIONS) return [];
    const { definitions, scope } = variable;
    if (definitions.length < 2) return definitions;
    const isDeclared = definitions.some(({ name }) => name === use);
    const place = isDeclared ? { start: scope.end, end: scope.end } : use;
    const user = this.outline.enclosing(use, isFunction);
    const isHere = ({ declaration }: Definition): boolean => this.outline.enclosing(declaration, isFunction) === user;
    const earlier = definitions
      .filter((each) => isHere(each) && each.declaration.end <= place.start)
      .sort((a, b) => a.declaration.end - b.declaration.end);
    const lastCertain = earlier.findLastIndex(({ declaration }) => this.alwaysRunsBefore(declaration, place));
    return [...definitions.filter((each) => !isHere(each)), ...earlier.slice(Math.max(0, lastCertain))];
  }

  /** The other places that name the same variable. */
  usesOf(name: NodeOf<"name">): NodeOf<"name">[] {
    const variable = this.variableOf(name);
    if (!variable) return [];
    const namesakes = (this.names.get(name.name) ?? []).filter((use) => use !== name && isInside(use, variable.scope));
    return namesakes.filter((use) => this.variableOf(use) === variable);
  }

  /** The name that is given this value: by a declaration, or by standing at that place of a pattern. */
  nameGiven(value: Node): NodeOf<"name"> | undefined {
    const target = this.outline.declarationOf(value)?.target ?? (this.isPattern(value) ? value : undefined);
    return target?.kind === "name" ? target : undefined;
  }

  /** The calls in this file of a function that has a name. */
  callsOf(callable: Node): NodeOf<"call">[] {
    const name = this.nameGiven(callable);
    return name ? this.usesOf(name).flatMap((use) => this.outline.callOf(use) ?? []) : [];
  }

  /** Of any object, as in `this.name = 1`. */
  assignmentsToMember(name: string): readonly NodeOf<"declaration">[] {
    return this.memberAssignments.get(name) ?? [];
  }

  /** Without those of the functions inside it. */
  returnsOf(callable: NodeOf<"function">): readonly NodeOf<"return">[] {
    return this.returns.get(callable) ?? [];
  }

  /** Whether a node is, or is part of, what a declaration binds. */
  isPattern(node: Node): boolean {
    const parent = this.outline.parentOf(node);
    if (parent?.kind === "declaration") return parent.target === node;
    if (parent?.kind === "defaulted") return parent.target === node;
    if (parent?.kind === "entry") return parent.value === node && this.isPattern(parent);
    if (parent?.kind === "object" || parent?.kind === "list" || parent?.kind === "spread")
      return this.isPattern(parent);
    return false;
  }

  private lookUp(use: NodeOf<"name">): Variable | undefined {
    let isInFunction = false;
    for (let scope = this.outline.parentOf(use); scope; scope = this.outline.parentOf(scope)) {
      const isHidden = scope.kind === "class" && isInFunction && !this.dialect.methodsSeeMembers;
      const variable = isHidden ? undefined : this.variables.get(scope)?.get(use.name);
      if (variable && !this.isOwnInitializer(use, variable)) return variable;
      isInFunction ||= scope.kind === "function";
    }
    return undefined;
  }

  /** In Python's `class Config: path = path` and Go's `path := path.Join(a, b)`, the second is the outer one. */
  private isOwnInitializer(use: Node, { definitions }: Variable): boolean {
    const declaration = definitions[0]?.declaration;
    if (!declaration?.value || isFunctionOrClass(declaration.value)) return false;
    if (use.start < declaration.value.start || use.end > declaration.value.end) return false;
    if (this.isPattern(use)) return false;
    return this.outline.enclosing(use, isFunctionOrClass) === this.outline.enclosing(declaration, isFunctionOrClass);
  }

  private alwaysRunsBefore(declaration: Node, use: Span): boolean {
    const parent = this.outline.parentOf(declaration);
    return parent !== undefined && isScope(parent) && isInside(use, parent);
  }

  private declare(declaration: NodeOf<"declaration">): void {
    const parent = this.outline.parentOf(declaration);
    const scope = this.outline.enclosing(declaration, declaration.reach === "block" ? isScope : isFunctionOrClass);
    const isParameter = parent?.kind === "function" && declaration.end <= (parent.parameters.at(-1)?.end ?? -1);
    for (const bound of namesIn(declaration.target)) {
      const existing = declaration.reach === "existing" ? this.lookUp(bound.name) : undefined;
      const { definitions } = existing ?? this.create(scope, bound.name.name);
      definitions.push({ ...bound, declaration, parameterOf: isParameter ? parent : undefined });
    }
  }

  private create(scope: Node, name: string): Variable {
    const variables = this.variables.get(scope) ?? new Map<string, Variable>();
    const variable = variables.get(name) ?? { scope, definitions: [], changes: [] };
    this.variables.set(scope, variables.set(name, variable));
    return variable;
  }

  private noteChange(part: Node, change: Node): void {
    if ((part.kind === "member" || part.kind === "index") && part.object.kind === "name")
      this.variableOf(part.object)?.changes.push(change);
  }
}
