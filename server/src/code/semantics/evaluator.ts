// The one evaluator: it tells what an expression comes to, through variables, functions and imports.
import type { SourceFile } from "../parse/source-file";
import type { Node, NodeOf } from "../parse/tree/nodes";
import { builtinOf, builtinsOf } from "./builtins";
import { callResult, resultIn } from "./calls";
import { choicesOf, combine, either, mapChoices } from "./choices";
import { asSetting, concatenated, constant } from "./constants";
import type { Evaluation } from "./evaluation";
import { moduleAt, ModuleSearch } from "./imports";
import { LazySource } from "./lazy";
import { sourcesOfMember } from "./members";
import type { ModuleFiles } from "./modules/module-system";
import { localName, nameAfter } from "./names";
import { anyItemOf, argumentsAt, itemsOf, listAt, objectAt } from "./objects";
import { andThen, operationResult, orElse, truthOf, unaryResult } from "./operators";
import { withType } from "./types";
import {
  beside,
  type Expression,
  type Frame,
  NOTHING,
  type Source,
  TOO_COMPLEX,
  UNKNOWN,
  type Value,
  type ValueOf,
} from "./value";
import { afterChanges, parametersOf, sourceOfDeclaration, sourcesOfName } from "./variables";

/** Keeps the stack from overflowing, and ends the structures that contain themselves. */
const DEEPEST = 200;
/** For a value without its items, entries and arguments, each of which gets as many. */
const MOST_STEPS_AT_ONCE = 3_000;
const MOST_STEPS = 300_000;
/** Of a variable that is assigned in several places. */
const MOST_ASSIGNED_CHOICES = 32;

/**
 * The work on one question. It shares nothing with other questions, so their order cannot change an answer. When its
 * budget is spent, what is left comes out as unknown.
 */
export class Evaluator implements Evaluation {
  private depth = 0;
  private steps = 0;
  private stepsAtStart = 0;
  /** The names whose values are being worked out. */
  private readonly active: Expression[] = [];
  /** Each `text += part` under a condition would otherwise double the work. */
  private readonly operations = new Map<Node, { frame: Frame | undefined; value: Value }>();

  /** With no modules, an import stays external, and no other file is read. */
  constructor(readonly modules: ModuleFiles | undefined) {}

  valueOf(expression: Expression): Value {
    if (this.depth === 0) this.stepsAtStart = this.steps;
    const isSpent = this.steps >= Math.min(MOST_STEPS, this.stepsAtStart + MOST_STEPS_AT_ONCE);
    if (isSpent || this.depth >= DEEPEST) return { ...TOO_COMPLEX, at: expression };
    this.steps++;
    this.depth++;
    const value = this.compute(expression);
    this.depth--;
    return value;
  }

  later<T>(compute: () => T): () => T {
    const depthAtCreation = this.depth;
    let result: { value: T } | undefined;
    return () => {
      if (result) return result.value;
      const { depth, stepsAtStart } = this;
      this.depth = Math.max(depth, depthAtCreation) + 1;
      if (this.active.length === 0) this.stepsAtStart = this.steps;
      result = { value: compute() };
      this.depth = depth;
      this.stepsAtStart = stepsAtStart;
      return result.value;
    };
  }

  sourceAt(at: Expression): Source {
    return new LazySource(
      at,
      this.later(() => this.valueOf(at)),
    );
  }

  follow(start: Expression): Expression {
    let current = start;
    for (let step = 0; step < DEEPEST; step++) {
      const [only, ...others] = this.sourcesOf(current);
      if (!only?.at || others.length > 0) return current;
      current = only.at;
    }
    return start;
  }

  sourcesOfMember(owner: Value, name: string, file: SourceFile | undefined): Source[] {
    return sourcesOfMember(this, owner, { name, file });
  }

  resultOf({ at }: ValueOf<"function">): Value {
    return resultIn(this, at);
  }

  /** None for an expression that makes its value itself. */
  private sourcesOf(at: Expression): Source[] {
    const { file, node } = at;
    switch (node.kind) {
      case "name":
        return sourcesOfName(this, beside(at, node));
      case "member":
        return sourcesOfMember(this, this.ownerOf(beside(at, node.object)), { name: node.name, file, at });
      case "index":
        return this.indexed(beside(at, node));
      case "module":
        return [this.imported(beside(at, node))];
      case "declaration":
        return [sourceOfDeclaration(this, beside(at, node))];
      default:
        return [];
    }
  }

  private compute(at: Expression): Value {
    const { file, node } = at;
    switch (node.kind) {
      case "text":
        return { kind: "text", text: node.text, at: { file, node } };
      case "number":
        return constant(node.number);
      case "boolean":
        return constant(node.boolean);
      case "nothing":
        return NOTHING;
      case "pattern":
        return { kind: "pattern", source: node.source, flags: node.flags };
      case "template":
        return combine(
          node.parts.map((part) => this.valueOf(beside(at, part))),
          concatenated,
        );
      case "list":
        return listAt(this, at, node.items);
      case "object": {
        const object = { ...objectAt(this, at, node.entries), at: { file, node } };
        return withType(this, object, node.type && { file, node: node.type });
      }
      case "function":
        return this.function(beside(at, node));
      case "class":
        return { kind: "class", at: { file, node }, isInstance: false, name: localName(at) };
      case "conditional":
        return this.conditional(beside(at, node));
      case "block":
        return node.body.length === 1 && node.body[0] ? this.valueOf(beside(at, node.body[0])) : UNKNOWN;
      case "unary":
        return this.unary(beside(at, node));
      case "binary":
        return this.binary(beside(at, node));
      case "call": {
        const call = beside(at, node);
        return callResult(this, this.valueOf(beside(at, node.callee)), argumentsAt(this, call), call);
      }
      case "name":
        return this.variable(beside(at, node));
      default:
        return either(this.sourcesOf(at).map(({ value }) => value));
    }
  }

  private variable(use: Expression<NodeOf<"name">>): Value {
    const isActive = this.active.some(({ node, frame }) => node === use.node && frame === use.frame);
    if (isActive) return { ...UNKNOWN, reason: "circular", at: use };
    this.active.push(use);
    const values = sourcesOfName(this, use).map((source) => source.value);
    const isTooMany = values.length > 1 && values.flatMap(choicesOf).length > MOST_ASSIGNED_CHOICES;
    const value = isTooMany ? { ...TOO_COMPLEX, at: use } : afterChanges(this, either(values), use);
    this.active.pop();
    return value;
  }

  /** A member of an import is one of the module's exports, even if the module as a whole is something else. */
  private ownerOf(at: Expression): Value {
    return at.node.kind === "module" ? moduleAt(this, { file: at.file, node: at.node }) : this.valueOf(at);
  }

  private imported(at: Expression<NodeOf<"module">>): Source {
    const value = moduleAt(this, at);
    if (value.kind !== "module" || !this.modules) return { value };
    const whole = value.module.system.wholeOf?.(new ModuleSearch(this, this.modules), value.module);
    return whole ? this.sourceAt(whole) : { value };
  }

  private indexed(at: Expression<NodeOf<"index">>): Source[] {
    const { file, node } = at;
    const owners = choicesOf(this.ownerOf(beside(at, node.object)));
    const names = choicesOf(this.valueOf(beside(at, node.index))).map(asSetting);
    if (owners.length * names.length > MOST_STEPS_AT_ONCE) return [{ value: TOO_COMPLEX }];
    return owners.flatMap((owner) =>
      names.flatMap((name): Source[] => {
        if (name === undefined) return itemsOf(owner).map((value) => ({ value }));
        if (owner.kind !== "environment") return sourcesOfMember(this, owner, { name, file, at });
        return [{ value: { kind: "variable", key: name, name: nameAfter(owner, `.${name}`) } }];
      }),
    );
  }

  private function(at: Expression<NodeOf<"function">>): Value {
    // A method with no parameter may be a getter, whose members are those of its result.
    const guess = parametersOf(at.node).length === 0 ? this.later(() => resultIn(this, at)) : undefined;
    return { kind: "function", at, name: localName(at), guess };
  }

  private conditional(at: Expression<NodeOf<"conditional">>): Value {
    const { test, then, otherwise } = at.node;
    const holds = truthOf(this.valueOf(beside(at, test)));
    const branches = holds === undefined ? [then, otherwise] : [holds ? then : otherwise];
    return either(branches.map((node) => (node ? this.valueOf(beside(at, node)) : NOTHING)));
  }

  private unary(at: Expression<NodeOf<"unary">>): Value {
    const { operator, operand } = at.node;
    const value = this.valueOf(beside(at, operand));
    if (operator === "each") return anyItemOf(value);
    const builtin = operator === "typeof" ? builtinOf(builtinsOf(at.file).operators, operator) : undefined;
    return builtin ? mapChoices(value, (choice) => builtin([choice], at.file.path)) : unaryResult(operator, value);
  }

  private binary(at: Expression<NodeOf<"binary">>): Value {
    const { node, frame } = at;
    const left = (): Value => this.valueOf(beside(at, node.left));
    const right = (): Value => this.valueOf(beside(at, node.right));
    if (node.operator === "??") return orElse(left(), right, "missing");
    if (node.operator === "||") return orElse(left(), right, "empty");
    if (node.operator === "&&") return andThen(left(), right);
    // The operators above may give an object, which must not be kept: it could come to contain itself.
    const known = this.operations.get(node);
    const value = known && known.frame === frame ? known.value : operationResult(at, [left(), right()]);
    this.operations.set(node, { frame, value });
    return value;
  }
}
