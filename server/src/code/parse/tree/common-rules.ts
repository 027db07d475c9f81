// Rules that most grammars need. Their arguments are the grammar's names for fields, or positions of children.
import type { Span } from "../../../syntax/edits";
import type { Syntax } from "../../../workspace/host";
import { field, type Lowering, make, type Rule, type Rules } from "./lowering";
import type { Node, NodeOf, Reach } from "./nodes";

type Role = string | number;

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
export const returned: Rule = (syntax, lower) => make("return", syntax, { value: lower.maybe(syntax.children[0]) });

export const boolean: Rule = (syntax, lower) =>
  make("boolean", syntax, { boolean: lower.textOf(syntax).toLowerCase() === "true" });

export const number: Rule = (syntax, lower) => {
  const digits = lower.textOf(syntax).replaceAll("_", "");
  const value = Number(digits.replace(/^0(?=\d)/, "0o"));
  return Number.isNaN(value) ? undefined : make("number", syntax, { number: value });
};

export const pair: Rule = (syntax, lower) =>
  make("entry", syntax, { key: lower.part(syntax, "key"), value: lower.part(syntax, "value") });

/** For what leaves a value as it is: parentheses, casts, `await`. */
export function unwrap(role: Role): Rule {
  return (syntax, lower) => lower.part(syntax, role);
}

export function member(objectRole: Role, nameField: string): Rule {
  return (syntax, lower) => lower.member(syntax, lower.part(syntax, objectRole), field(syntax, nameField));
}

export function index(objectRole: Role, indexRole: Role): Rule {
  return (syntax, lower) =>
    make("index", syntax, { object: lower.part(syntax, objectRole), index: lower.part(syntax, indexRole) });
}

export function conditional(test: string, then: string, otherwise: string): Rule {
  return (syntax, lower) =>
    make("conditional", syntax, {
      test: lower.part(syntax, test),
      then: lower.part(syntax, then),
      otherwise: lower.maybe(field(syntax, otherwise)),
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

export function callOf(span: Span, callee: Node, given: readonly Node[]): NodeOf<"call"> {
  const positional = given.filter(({ kind }) => kind !== "entry");
  return make("call", span, { callee, positional, named: given.filter(({ kind }) => kind === "entry") });
}

export function call(calleeRole: Role): Rule {
  return (syntax, lower) =>
    callOf(syntax, lower.part(syntax, calleeRole), lower.all(field(syntax, "arguments")?.children));
}

/** The statements of a function, whose body may be a block or an expression. */
export function bodyOf(body: Node | undefined): readonly Node[] {
  if (!body) return [];
  return body.kind === "block" ? body.body : [make("return", body, { value: body })];
}

/** For languages in which a function gives its last expression. */
export function returningLast(body: readonly Node[]): readonly Node[] {
  const last = body.at(-1);
  if (!last || last.kind === "return" || last.kind === "declaration") return body;
  return body.with(-1, make("return", last, { value: last }));
}

/** Declares names that take one value after another from `source`, so that nothing is known of them. */
export function loopVariable(syntax: Syntax, lower: Lowering, reach: Reach, target: Role, source: Role): Node {
  const names = lower.part(syntax, target);
  const items = lower.part(syntax, source);
  const value = make("unary", items, { operator: "each", operand: items });
  return make("declaration", { start: names.start, end: items.end }, { target: names, value, reach });
}

/** For languages in which `&a` and `*a` have the value of `a`. */
export const unaryOrReference: Rule = (syntax, lower) =>
  "&*".includes(lower.source.charAt(syntax.start)) ? lower.part(syntax, -1) : unary(syntax, lower);

/** A parameter that takes all the remaining arguments. */
export function restParameter(syntax: Syntax, name: Node): Node {
  return make("declaration", syntax, { target: make("spread", name, { value: name }), reach: "function" });
}
