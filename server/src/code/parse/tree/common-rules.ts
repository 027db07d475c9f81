// Rules that most grammars need. Their arguments are the grammar's names for fields, or positions of children.
import type { Span } from "../../../syntax/edits";
import type { Syntax } from "../../../workspace/host";
import { field, fields, type Lowering, make, opaque, type Role, type Rule, type Rules } from "./lowering";
import type { Node, NodeOf, Reach } from "./nodes";
import { insideQuotes, stringOf } from "./strings";

type Lower<T> = (syntax: Syntax, lower: Lowering) => T;

const OPERATORS = new Map([
  ["or", "||"],
  ["and", "&&"],
  ["not", "!"],
]);

/** One rule for several types, which are separated by spaces. */
export function each(types: string, rule: Rule): Rules {
  return Object.fromEntries(types.split(" ").map((type) => [type, rule]));
}

export const name: Rule = (syntax, lower) => lower.name(syntax);
export const word: Rule = (syntax, lower) => lower.word(syntax);
export const nothing: Rule = (syntax) => make("nothing", syntax, {});
export const dropped: Rule = () => [];
/** The children take the place of the node. */
export const inline: Rule = (syntax, lower) => lower.all(syntax.children);
export const block: Rule = (syntax, lower) => make("block", syntax, { body: lower.all(syntax.children) });
export const list: Rule = (syntax, lower) => make("list", syntax, { items: lower.all(syntax.children) });
export const object: Rule = (syntax, lower) => make("object", syntax, { entries: lower.all(syntax.children) });
export const spread: Rule = (syntax, lower) => make("spread", syntax, { value: lower.part(syntax, 0) });
export const returned: Rule = (syntax, lower) => make("return", syntax, { value: lower.optional(syntax, 0) });

export const boolean: Rule = (syntax, lower) =>
  make("boolean", syntax, { boolean: lower.textOf(syntax).toLowerCase() === "true" });

export const number: Rule = (syntax, lower) => {
  const digits = lower.textOf(syntax).replaceAll("_", "");
  const value = Number(digits.replace(/^0(?=\d)/, "0o"));
  return Number.isNaN(value) ? undefined : make("number", syntax, { number: value });
};

export const pair: Rule = (syntax, lower) =>
  make("entry", syntax, { key: lower.part(syntax, "key"), value: lower.part(syntax, "value") });

/** `name = value`, as a keyword argument or a struct's field is written. */
export function namedValue(value: Role): Rule {
  return (syntax, lower) =>
    make("entry", syntax, { key: lower.word(syntax.children[0] ?? syntax), value: lower.part(syntax, value) });
}

/** A string between two quotes, with nothing interpolated. */
export function quoted(decode?: (written: string) => string): Rule {
  return (syntax, lower) => stringOf(syntax, lower, { content: insideQuotes(syntax), decode });
}

/** For what leaves a value as it is: parentheses, casts, `await`. */
export function unwrap(role: Role): Rule {
  return (syntax, lower) => lower.part(syntax, role);
}

export function member(objectRole: Role, nameField: string): Rule {
  return (syntax, lower) => lower.member(syntax, lower.part(syntax, objectRole), field(syntax, nameField));
}

/** `scope::name`, or `::name` alone. */
export function scopedName(scope: string): Rule {
  return (syntax, lower) => (field(syntax, scope) ? member(scope, "name")(syntax, lower) : lower.part(syntax, "name"));
}

export function index(objectRole: Role, indexRole: Role): Rule {
  return (syntax, lower) =>
    make("index", syntax, { object: lower.part(syntax, objectRole), index: lower.part(syntax, indexRole) });
}

/** Python and PHP list each `elif` beside the `else`, as a further alternative. */
export function alternativeOf(syntax: Syntax, lower: Lowering): Node | undefined {
  const alternatives = fields(syntax, "alternative").map((each) => lower.one(each));
  return alternatives.length > 1 ? opaque(syntax, "alternatives", alternatives) : alternatives[0];
}

export function conditional(then: string = "consequence"): Lower<NodeOf<"conditional">> {
  return (syntax, lower) =>
    make("conditional", syntax, {
      test: lower.part(syntax, "condition"),
      then: lower.part(syntax, then),
      otherwise: alternativeOf(syntax, lower),
    });
}

export const binary: Rule = (syntax, lower) => {
  const written = lower.textOf(field(syntax, "operator"));
  const operator = OPERATORS.get(written) ?? written;
  return make("binary", syntax, { operator, left: lower.part(syntax, "left"), right: lower.part(syntax, "right") });
};

export const unary: Rule = (syntax, lower) => {
  const written = lower.textOf({ start: syntax.start, end: syntax.children.at(-1)?.start ?? syntax.end }).trim();
  return make("unary", syntax, { operator: OPERATORS.get(written) ?? written, operand: lower.part(syntax, -1) });
};

/** `a = b`, and `a += b` as `a = a + b`. */
export function assignment(reach: "existing" | "function"): Rule {
  return (syntax, lower) => {
    const target = lower.part(syntax, "left");
    const right = lower.part(syntax, "right");
    const operator = lower.textOf(field(syntax, "operator")).slice(0, -1);
    const value = operator ? make("binary", syntax, { operator, left: { ...target }, right }) : right;
    return make("declaration", syntax, { target, value, reach });
  };
}

export interface DeclarationParts {
  /** By default the field `name`. */
  readonly target?: Role;
  /** By default the field `value`. */
  readonly value?: Role | Lower<Node | undefined>;
  readonly decorators?: Lower<Node[]>;
}

/** The field `type` is its type, unless that is the target or the value. */
export function declaration(reach: Reach, parts: DeclarationParts = {}): Lower<NodeOf<"declaration">> {
  const { target = "name", value = "value", decorators } = parts;
  return (syntax, lower) =>
    make("declaration", syntax, {
      target: lower.part(syntax, target),
      value: typeof value === "function" ? value(syntax, lower) : lower.optional(syntax, value),
      type: target === "type" || value === "type" ? undefined : lower.optional(syntax, "type"),
      decorators: decorators?.(syntax, lower),
      reach,
    });
}

export function callOf(span: Span, callee: Node, given: readonly Node[]): NodeOf<"call"> {
  const positional = given.filter(({ kind }) => kind !== "entry");
  return make("call", span, { callee, positional, named: given.filter(({ kind }) => kind === "entry") });
}

export function call(calleeRole: Role): Rule {
  return (syntax, lower) => callOf(syntax, lower.part(syntax, calleeRole), lower.listIn(syntax, "arguments"));
}

/** Its body may be a block or an expression. A dialect whose parameters need more work gives those. */
export function functionOf(
  syntax: Syntax,
  lower: Lowering,
  parameters: readonly Node[] = lower.listIn(syntax, "parameters"),
): NodeOf<"function"> {
  const written = lower.optional(syntax, "body");
  const body = written?.kind === "block" ? written.body : written && [make("return", written, { value: written })];
  return make("function", syntax, { parameters, returnType: lower.optional(syntax, "return_type"), body: body ?? [] });
}

/** For languages in which a function gives its last expression. */
export function returningLast(callable: NodeOf<"function">): NodeOf<"function"> {
  const last = callable.body.at(-1);
  if (!last || last.kind === "return" || last.kind === "declaration") return callable;
  return { ...callable, body: callable.body.with(-1, make("return", last, { value: last })) };
}

/** Declares names that take one value after another from `source`, so that nothing is known of them. */
export function loopVariable(syntax: Syntax, lower: Lowering, reach: Reach, target: Role, source: Role): Node {
  const names = lower.part(syntax, target);
  const items = lower.part(syntax, source);
  const value = make("unary", items, { operator: "each", operand: items });
  return make("declaration", { start: names.start, end: items.end }, { target: names, value, reach });
}

/** A loop whose variable only its body sees. */
export function loop(target: Role, source: Role): Rule {
  return (syntax, lower) =>
    make("block", syntax, { body: [loopVariable(syntax, lower, "block", target, source), lower.part(syntax, "body")] });
}

/** For languages in which `&a` and `*a` have the value of `a`. */
export const unaryOrReference: Rule = (syntax, lower) =>
  "&*".includes(lower.source.charAt(syntax.start)) ? lower.part(syntax, -1) : unary(syntax, lower);

/** A parameter that is only a name or a pattern. */
export function bareParameter(target: Node): Node {
  return make("declaration", target, { target, reach: "function" });
}

/** A parameter that takes all the remaining arguments. */
export function restParameter(syntax: Syntax, name: Node): Node {
  return make("declaration", syntax, { target: make("spread", name, { value: name }), reach: "function" });
}
