import type { Syntax } from "../../../workspace/host";
import * as common from "../tree/common-rules";
import { field, type Lowering, make, ofType, type Rule, type Rules } from "../tree/lowering";
import type { Node, Reach } from "../tree/nodes";
import { insideQuotes, quotesUnescaped, stringOf } from "../tree/strings";
import type { Dialect } from "./dialect";

const { each, unwrap } = common;
const MOST_NAME_PARTS = 50;

const doubleQuoted: Rule = (syntax, lower) => {
  const interpolations = syntax.children
    .filter(({ type }) => type !== "string_content" && type !== "escape_sequence")
    .map((inner) => {
      // The braces of `{$a}` are not in the tree.
      const isBraced = lower.source[inner.start - 1] === "{" && lower.source[inner.end] === "}";
      return isBraced
        ? { ...inner, type: "braced", start: inner.start - 1, end: inner.end + 1, children: [inner] }
        : inner;
    });
  return stringOf(syntax, lower, { content: insideQuotes(syntax), interpolations });
};

/** `A\B` starts with whatever `A` is here; `\A\B` does not. */
const qualifiedName: Rule = (syntax, lower) => {
  const [first, ...rest] = syntax.children.flatMap((child) => (child.type === "name" ? child : ofType(child, "name")));
  if (!first || rest.length > MOST_NAME_PARTS) return undefined;
  const isAbsolute = lower.source[syntax.start] === "\\" && rest.length > 0;
  let node: Node = isAbsolute ? make("module", first, { name: lower.textOf(first) }) : lower.name(first);
  for (const part of rest) node = lower.member({ start: syntax.start, end: part.end }, node, part);
  return node;
};

const useDeclaration: Rule = (syntax, lower) => {
  const group = field(syntax, "body");
  const prefix = group ? `${lower.textOf(syntax.children[0])}\\` : "";
  return ofType(group ?? syntax, "namespace_use_clause").map((clause) => {
    const path = ofType(clause, "name", "qualified_name")[0] ?? clause;
    const target = lower.name(field(clause, "alias") ?? path.children.at(-1) ?? path);
    const value = make("module", path, { name: prefix + lower.textOf(path) });
    return make("declaration", clause, { target, value, reach: "function" });
  });
};

function callWith(syntax: Syntax, lower: Lowering, callee: Node): Node {
  return common.callOf(syntax, callee, lower.all(ofType(syntax, "arguments")[0]?.children));
}

const methodCall: Rule = (syntax, lower) => {
  const name = field(syntax, "name");
  const span = { start: syntax.start, end: (name ?? syntax).end };
  return callWith(syntax, lower, lower.member(span, lower.part(syntax, 0), name));
};

const argument: Rule = (syntax, lower) => {
  const name = field(syntax, "name");
  const value = lower.part(syntax, -1);
  return name ? make("entry", syntax, { key: lower.word(name), value }) : value;
};

const array: Rule = (syntax, lower) => {
  const items = lower.all(syntax.children);
  return items.some(({ kind }) => kind === "entry")
    ? make("object", syntax, { entries: items })
    : make("list", syntax, { items });
};

const arrayElement: Rule = (syntax, lower) => {
  const value = lower.part(syntax, -1);
  return syntax.children.length > 1 ? make("entry", syntax, { key: lower.part(syntax, 0), value }) : value;
};

const conditional: Rule = (syntax, lower) => {
  const test = lower.part(syntax, "condition");
  const then = lower.optional(syntax, "body");
  const otherwise = common.alternativeOf(syntax, lower);
  if (then) return make("conditional", syntax, { test, then, otherwise });
  return otherwise ? make("binary", syntax, { operator: "||", left: test, right: otherwise }) : test;
};

function attributesOf(syntax: Syntax, lower: Lowering): Node[] {
  return lower.all(field(syntax, "attributes")?.children.flatMap((group) => group.children));
}

function classOf(syntax: Syntax, lower: Lowering): Node {
  const bases = lower.all(ofType(syntax, "base_clause")[0]?.children);
  return make("class", syntax, { bases, members: lower.listIn(syntax, "body") });
}

function definition(reach: Reach, value: common.DeclarationParts["value"]): Rule {
  return common.declaration(reach, { value, decorators: attributesOf });
}

const properties: Rule = (syntax, lower) => {
  const shared = { type: lower.optional(syntax, "type"), decorators: attributesOf(syntax, lower) };
  const property = common.declaration("member", { value: "default_value" });
  return ofType(syntax, "property_element").map((each) => ({ ...property(each, lower), ...shared }));
};

const foreach: Rule = (syntax, lower) => [
  common.loopVariable(syntax, lower, "function", 1, 0),
  ...lower.all(syntax.children.slice(2)),
];

const rules: Rules = {
  ...each("name variable_name relative_scope primitive_type", common.name),
  ...each("integer float", common.number),
  ...each("parenthesized_expression braced named_type else_clause error_suppression_expression", unwrap(0)),
  ...each("pair list_literal", common.list),
  ...each(
    "member_access_expression nullsafe_member_access_expression scoped_property_access_expression",
    common.member(0, "name"),
  ),
  ...each("member_call_expression nullsafe_member_call_expression scoped_call_expression", methodCall),
  ...each("function_call_expression object_creation_expression attribute", (syntax, lower) =>
    callWith(syntax, lower, lower.part(syntax, 0)),
  ),
  ...each("conditional_expression if_statement else_if_clause", conditional),
  ...each("assignment_expression augmented_assignment_expression", common.assignment("function")),
  ...each("anonymous_function arrow_function", common.functionOf),
  ...each("class_declaration trait_declaration enum_declaration", definition("function", classOf)),
  ...each("simple_parameter property_promotion_parameter", definition("function", "default_value")),
  ...each("compound_statement colon_block", common.block),
  ...each("php_tag text text_interpolation", common.dropped),
  boolean: common.boolean,
  null: common.nothing,
  string: common.quoted(quotesUnescaped),
  encapsed_string: doubleQuoted,
  qualified_name: qualifiedName,
  array_creation_expression: array,
  array_element_initializer: arrayElement,
  variadic_parameter: (syntax, lower) => common.restParameter(syntax, lower.part(syntax, "name")),
  variadic_unpacking: common.spread,
  argument,
  class_constant_access_expression: (syntax, lower) => lower.member(syntax, lower.part(syntax, 0), syntax.children[1]),
  subscript_expression: common.index(0, 1),
  binary_expression: common.binary,
  cast_expression: (syntax, lower) =>
    make("unary", syntax, {
      operator: `(${lower.textOf(field(syntax, "type"))})`,
      operand: lower.part(syntax, "value"),
    }),
  unary_op_expression: common.unary,
  expression_statement: common.inline,
  return_statement: common.returned,
  foreach_statement: foreach,
  const_declaration: (syntax, lower) => lower.all(ofType(syntax, "const_element")),
  const_element: common.declaration("function", { target: 0, value: 1 }),
  property_declaration: properties,
  function_definition: definition("function", common.functionOf),
  method_declaration: definition("member", common.functionOf),
  namespace_use_declaration: useDeclaration,
};

export const php: Dialect = {
  language: "php",
  rules,
  moduleName: (written) => written.replace(/^\\/, "").replaceAll("\\", "."),
};
