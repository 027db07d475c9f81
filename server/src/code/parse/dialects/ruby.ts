import type { Syntax } from "../../../workspace/host";
import * as common from "../tree/common-rules";
import { field, type Lowering, make, ofType, type Rule, type Rules, spanOf } from "../tree/lowering";
import type { Node } from "../tree/nodes";
import { quotesUnescaped, stringOf, unescaped } from "../tree/strings";
import type { Dialect } from "./dialect";

const { each, unwrap } = common;

const string: Rule = (syntax, lower) => {
  const start = syntax.children[0]?.start ?? syntax.end - 1;
  const content = { start, end: syntax.children.at(-1)?.end ?? start };
  const isPlain = /^(?:'|%q)/.test(lower.textOf({ start: syntax.start, end: start }));
  const decode = isPlain ? quotesUnescaped : unescaped;
  return stringOf(syntax, lower, { content, decode, interpolations: ofType(syntax, "interpolation") });
};

/** Also `a.b` without arguments. A block is the last positional argument. */
const call: Rule = (syntax, lower) => {
  const receiver = lower.optional(syntax, "receiver");
  const method = field(syntax, "method");
  const callee = receiver
    ? lower.member({ start: syntax.start, end: (method ?? receiver).end }, receiver, method)
    : lower.part(syntax, "method");
  const given = field(syntax, "arguments")?.children ?? [];
  const isNamed = ({ type }: Syntax): boolean => type === "pair" || type === "hash_splat_argument";
  const positional = lower.all([
    ...given.filter((argument) => !isNamed(argument)),
    ...ofType(syntax, "block", "do_block"),
  ]);
  const isImport = callee.kind === "name" && (callee.name === "require" || callee.name === "require_relative");
  if (isImport && positional[0]?.kind === "text") return make("module", syntax, { name: positional[0].text });
  return make("call", syntax, { callee, positional, named: lower.all(given.filter(isNamed)) });
};

const pair: Rule = (syntax, lower) => {
  const value = lower.optional(syntax, "value") ?? lower.name(field(syntax, "key") ?? syntax);
  return make("entry", syntax, { key: lower.part(syntax, "key"), value });
};

function parameter(syntax: Syntax, lower: Lowering): Node {
  const name = lower.one(field(syntax, "name") ?? syntax);
  const target = syntax.type.includes("splat") ? make("spread", syntax, { value: name }) : name;
  return make("declaration", syntax, { target, value: lower.optional(syntax, "value"), reach: "function" });
}

function functionOf(syntax: Syntax, lower: Lowering): Node {
  const parameters = field(syntax, "parameters")?.children.map((each) => parameter(each, lower));
  return common.returningLast(common.functionOf(syntax, lower, parameters));
}

function classOf(syntax: Syntax, lower: Lowering): Node {
  return make("class", syntax, { bases: lower.listIn(syntax, "superclass"), members: lower.listIn(syntax, "body") });
}

const assignment: Rule = (syntax, lower) => {
  const isConstant = field(syntax, "left")?.type === "constant";
  return common.assignment(isConstant ? "function" : "existing")(syntax, lower);
};

function unless(then: string): Rule {
  return (syntax, lower) => {
    const choice = common.conditional(then)(syntax, lower);
    return { ...choice, test: make("unary", choice.test, { operator: "!", operand: choice.test }) };
  };
}

const rules: Rules = {
  ...each("identifier constant instance_variable class_variable global_variable self file", common.name),
  ...each("true false", common.boolean),
  ...each("integer float", common.number),
  ...each("string bare_string delimited_symbol bare_symbol", string),
  ...each("array string_array symbol_array left_assignment_list right_assignment_list", common.list),
  ...each("splat_argument hash_splat_argument rest_assignment", common.spread),
  ...each("interpolation parenthesized_statements", unwrap(-1)),
  ...each("body_statement block_body then else", common.block),
  ...each("conditional if elsif", common.conditional()),
  ...each("assignment operator_assignment", assignment),
  ...each("block do_block", functionOf),
  ...each("method singleton_method", common.declaration("function", { value: functionOf })),
  ...each("class module", common.declaration("function", { value: classOf })),
  nil: common.nothing,
  hash_key_symbol: common.word,
  simple_symbol: (syntax, lower) => ({
    ...lower.word({ start: syntax.start + 1, end: syntax.end }),
    ...spanOf(syntax),
  }),
  hash: common.object,
  pair,
  call,
  scope_resolution: common.scopedName("scope"),
  element_reference: (syntax, lower) =>
    syntax.children.length > 2 ? undefined : common.index("object", 1)(syntax, lower),
  binary: common.binary,
  unary: common.unary,
  if_modifier: common.conditional("body"),
  unless: unless("consequence"),
  unless_modifier: unless("body"),
  return: (syntax, lower) => make("return", syntax, { value: lower.maybe(syntax.children[0]?.children[0]) }),
};

export const ruby: Dialect = { language: "ruby", rules, methodsSeeMembers: true };
