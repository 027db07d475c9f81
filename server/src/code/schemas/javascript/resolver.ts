// Turns expressions into terms, through variables, imports and the project's own simple functions.
import type { Located, Program } from "../../program";
import { isBindings } from "../../spellings/workers";
import type { Node, NodeOf } from "../../tree/nodes";
import { functionTerm, placeOf, resultOf } from "./functions";
import * as operations from "./operations";
import { prefixCutIn } from "./prefixes";
import { constant, itemsOf, textOf, UNKNOWN, type Entry, type Term } from "./terms";

/** What each parameter is given. It is worked out at each use, so that the steps bound the size of a term. */
export type Bindings = ReadonlyMap<Node, () => Term>;

export interface Expression<N extends Node = Node> extends Located<N> {
  readonly bindings: Bindings;
}

/** A Worker gets keys from Wrangler's configuration and from Cloudflare too, so none can be called missing. */
const BINDINGS: Term = { kind: "environment", through: "Wrangler" };
const MOST_STEPS = 200_000;
const DEEPEST = 150;
export const LIBRARY = /^(?:zod|valibot|joi|envalid|envase|convict|@(?:hapi|t3-oss|valibot))(?:[./]|$)/;

export function bind(target: Located<NodeOf<"function">>, given: readonly (() => Term)[], outer: Bindings): Bindings {
  // The function itself is noted too, so that recursion can be told.
  const bindings = new Map(outer).set(target.node, () => UNKNOWN);
  target.node.parameters.forEach((parameter, at) => bindings.set(parameter, given[at] ?? (() => constant(undefined))));
  return bindings;
}

export class Resolver {
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly program: Program,
    /** Following an import costs the parsing of a file. Only a resolver that has a nearby one, which does not, does. */
    private readonly nearby?: Resolver,
  ) {}

  termOf(expression: Expression): Term {
    if (this.depth >= DEEPEST || this.steps++ >= MOST_STEPS) return UNKNOWN;
    this.depth++;
    const term = this.compute(expression);
    this.depth--;
    if (isBindings(this.program, expression) && !operations.holdsKeys(term)) return BINDINGS;
    return isChangedLater(expression) ? unsettled(term) : term;
  }

  /** The project's own function that an expression stands for. */
  functionAt({ file, node }: Located): Located<NodeOf<"function">> | undefined {
    const [only, ...others] = node.kind === "name" ? file.scopes.definitionsAt(node) : [];
    const own = only && !only.parameterOf && others.length === 0 ? only.declaration.value : node;
    if (own?.kind === "function") return { file, node: own };
    const followed = this.nearby ? this.program.follow({ file, node }) : undefined;
    return followed?.node.kind === "function" ? { file: followed.file, node: followed.node } : undefined;
  }

  private compute(at: Expression): Term {
    const { file, node } = at;
    const part = (each: Node): Term => this.termOf({ file, node: each, bindings: at.bindings });
    switch (node.kind) {
      case "text":
        return textTerm(file.path, node);
      case "number":
        return constant(node.number);
      case "boolean":
        return constant(node.boolean);
      case "nothing":
        return constant(undefined);
      case "template":
        return node.parts.map(part).reduce((text, each) => operations.binaryResult("+", text, each), constant(""));
      case "list":
        return { kind: "list", items: this.itemsOf(at, node.items) };
      case "object":
        return operations.objectOf(node.entries.map((entry) => this.partOf({ ...at, node: entry })));
      case "class":
        return operations.objectOf(node.members.map((member) => enumMember(file.path, member)));
      case "conditional":
        return operations.eitherOf(part(node.test), [part(node.then), node.otherwise ? part(node.otherwise) : UNKNOWN]);
      case "binary":
        return operations.binaryResult(node.operator, part(node.left), part(node.right));
      case "unary":
        return operations.unaryResult(node.operator, part(node.operand));
      case "function":
        return functionTerm(file, node);
      case "module":
        return this.imported(at) ?? { kind: "external", name: file.names.of(node), path: file.path };
      case "name":
        return this.variable({ ...at, node });
      case "member":
        return this.member(at, node.object, node.name);
      case "index":
        return this.member(at, node.object, textOf(part(node.index)));
      case "call":
        return this.call({ ...at, node });
      case "opaque":
        return node.type === "regex" ? this.pattern(at) : UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  private imported({ file, node, bindings }: Expression): Term | undefined {
    if (!this.nearby || LIBRARY.test(file.names.of(node)) || file.names.of(node) === "process.env") return undefined;
    const followed = this.program.follow({ file, node });
    return followed.file.path !== file.path ? this.termOf({ ...followed, bindings }) : undefined;
  }

  private member(at: Expression, objectNode: Node, name: string | undefined): Term {
    // Most members in a schema are the library's own, which need no following.
    const dotted = objectNode.kind === "call" ? "" : at.file.names.of(at.node);
    if (LIBRARY.test(dotted) && !dotted.includes("(")) return { kind: "external", name: dotted, path: at.file.path };
    const direct = objectNode.kind === "module" ? this.imported(at) : undefined;
    if (direct) return direct;
    const object = this.termOf({ ...at, node: objectNode });
    return (object.kind === "external" ? this.imported(at) : undefined) ?? operations.memberOf(object, name);
  }

  private variable(at: Expression<NodeOf<"name">>): Term {
    const { file, node, bindings } = at;
    if (!file.scopes.variableOf(node)) return { kind: "external", name: node.name, path: file.path };
    const assigned = file.scopes.definitionsAt(node).filter((each) => each.declaration.value ?? each.parameterOf);
    const [definition] = assigned;
    if (!definition || assigned.length > 1) return UNKNOWN;
    const { declaration, steps, fallback, parameterOf } = definition;
    const imported = steps.length > 0 && !parameterOf ? this.imported(at) : undefined;
    if (imported) return imported;
    const written = (): Term => (declaration.value ? this.termOf({ ...at, node: declaration.value }) : UNKNOWN);
    let term = parameterOf ? argumentOf(bindings.get(declaration)?.(), declaration.value && written) : written();
    for (const step of steps) term = operations.memberOf(term, typeof step === "string" ? step : undefined);
    return fallback ? operations.binaryResult("??", term, this.termOf({ ...at, node: fallback })) : term;
  }

  private call(at: Expression<NodeOf<"call">>): Term {
    const { file, node, bindings } = at;
    const given = this.itemsOf(at, node.positional);
    const isGivenEnvironment = given.some(operations.isEnvironment);
    // What is done to the whole environment can seldom be followed, so no file is parsed for it.
    if (isGivenEnvironment && this.nearby) return this.nearby.termOf(at);
    const callee = this.termOf({ ...at, node: node.callee });
    const builtin = operations.builtinResult(callee, given);
    if (builtin) return builtin;
    const own = callee.kind === "function" ? this.functionAt({ file, node: node.callee }) : undefined;
    const result = own && !bindings.has(own.node) && resultOf(own.node);
    if (own && result && node.positional.every(({ kind }) => kind !== "spread")) {
      const lazy = node.positional.map((each) => () => this.termOf({ ...at, node: each }));
      const term = this.termOf({ file: own.file, node: result, bindings: bind(own, lazy, bindings) });
      if (!isGivenEnvironment || term.kind === "object") return term;
    }
    if (callee.kind === "member" && !isGivenEnvironment) return { kind: "call", callee, given };
    const name = file.names.of(node.callee);
    if (isGivenEnvironment && !/\.(?:safeP|p)arse|\.validate|cleanEnv$/.test(name))
      return { ...given.find((each) => each.kind === "environment"), kind: "environment", through: name };
    // A method of the entries of the environment, as in `Object.entries(process.env).filter(isSet)`.
    if (/^Object\.(?:entries|keys)\(\)\./.test(name) && callee.kind === "variable") {
      const prefix = prefixCutIn(file, node);
      if (prefix !== undefined) return { kind: "environment", through: name, prefix };
      return name.includes(".map") ? UNKNOWN : { kind: "environment", through: name };
    }
    const parsed = operations.parsedNumber(callee, given);
    if (parsed) return parsed;
    const isLibrary = callee.kind === "external" && LIBRARY.test(callee.name);
    const conversion = isLibrary ? UNKNOWN : operations.converted([callee, ...given]);
    return conversion.kind === "variable" ? conversion : { kind: "call", callee, given };
  }

  private itemsOf(at: Expression, nodes: readonly Node[]): Term[] {
    return nodes.flatMap((node) =>
      node.kind === "spread" ? itemsOf(this.termOf({ ...at, node: node.value })) : this.termOf({ ...at, node }),
    );
  }

  private partOf(at: Expression): Entry | { spread: Term } {
    const { file, node } = at;
    if (node.kind === "spread") return { spread: this.termOf({ ...at, node: node.value }) };
    if (node.kind !== "entry" || node.key.kind !== "text") return { spread: UNKNOWN };
    const value = this.termOf({ ...at, node: node.value });
    return { place: placeOf(file.path, node, node.key.text), value, doc: node.doc };
  }

  private pattern({ file: { path }, node }: Located): Term {
    const text = this.program.textOf(path) ?? "";
    const written = text.slice(node.start, node.end);
    const close = written.lastIndexOf("/");
    return close > 0 ? { kind: "pattern", source: written.slice(1, close), flags: written.slice(close + 1) } : UNKNOWN;
  }
}

function textTerm(path: string, { text, content: { start, end } }: NodeOf<"text">): Term {
  return { kind: "constant", value: text, place: { path, name: text, start, end, isShorthand: false } };
}

/** With no call in sight, a parameter's default counts only if it is the environment. */
function argumentOf(given: Term | undefined, fallback: (() => Term) | undefined): Term {
  if (given) return given.kind === "constant" && given.value === undefined && fallback ? fallback() : given;
  const term = fallback?.();
  return term && operations.isEnvironment(term) ? term : UNKNOWN;
}

function enumMember(path: string, member: Node): Entry | { spread: Term } {
  if (member.kind !== "declaration" || member.target.kind !== "name") return { spread: UNKNOWN };
  const { name, start, end } = member.target;
  const value = member.value?.kind === "text" ? constant(member.value.text) : UNKNOWN;
  return { place: { path, name, start, end, isShorthand: false }, value };
}

/** Whether it is the value of a variable that is pushed to or assigned into. */
function isChangedLater({ file, node }: Located): boolean {
  const parent = file.outline.parentOf(node);
  if (parent?.kind !== "declaration" || parent.value !== node || parent.target.kind !== "name") return false;
  return (file.scopes.variableOf(parent.target)?.changes.length ?? 0) > 0;
}

function unsettled(term: Term): Term {
  if (term.kind === "list") return { kind: "list", items: [...term.items, UNKNOWN] };
  if (term.kind === "object") return { kind: "object", parts: [...term.parts, { spread: UNKNOWN }] };
  return term;
}
