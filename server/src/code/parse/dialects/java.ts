import type { Syntax } from "../../../workspace/host";
import * as common from "../tree/common-rules";
import { field, fields, type Lowering, make, ofType, type Rule, type Rules } from "../tree/lowering";
import type { Node, Reach } from "../tree/nodes";
import { insideQuotes, stringOf } from "../tree/strings";
import type { Dialect } from "./dialect";

const { each, unwrap } = common;

const importDeclaration: Rule = (syntax, lower) => {
  const [path] = syntax.children;
  if (!path) return undefined;
  const value = make("module", path, { name: lower.textOf(path) });
  if (ofType(syntax, "asterisk").length > 0) return make("export", syntax, { name: "*", value });
  return make("declaration", syntax, { target: lower.name(field(path, "name") ?? path), value, reach: "block" });
};

const methodCall: Rule = (syntax, lower) => {
  const object = lower.optional(syntax, "object");
  const name = field(syntax, "name") ?? syntax;
  const callee = object ? lower.member({ start: syntax.start, end: name.end }, object, name) : lower.name(name);
  return common.callOf(syntax, callee, lower.listIn(syntax, "arguments"));
};

function annotationsOf(syntax: Syntax, lower: Lowering): Node[] {
  return lower.all(ofType(syntax, "modifiers")[0]?.children);
}

const variables: Rule = (syntax, lower) => {
  const shared = { type: lower.optional(syntax, "type"), decorators: annotationsOf(syntax, lower) };
  return fields(syntax, "declarator").map((each) => ({ ...common.declaration("block")(each, lower), ...shared }));
};

function functionOf(syntax: Syntax, lower: Lowering): Node {
  const list = field(syntax, "parameters");
  const written = lower.all(list?.type === "identifier" ? [list] : list?.children);
  const parameters = written.map((each) => (each.kind === "name" ? common.bareParameter(each) : each));
  return common.functionOf(syntax, lower, parameters);
}

function classOf(syntax: Syntax, lower: Lowering): Node {
  const members = [...lower.listIn(syntax, "parameters"), ...lower.listIn(syntax, "body")];
  return make("class", syntax, { bases: lower.listIn(syntax, "superclass"), members });
}

function definition(reach: Reach, value?: common.DeclarationParts["value"]): Rule {
  return common.declaration(reach, { value, decorators: annotationsOf });
}

const rules: Rules = {
  ...each("identifier type_identifier integral_type floating_point_type boolean_type this", common.name),
  ...each("true false", common.boolean),
  ...each("decimal_integer_literal decimal_floating_point_literal", common.number),
  ...each("array_initializer element_value_array_initializer", common.list),
  ...each("parenthesized_expression generic_type", unwrap(0)),
  ...each("block constructor_body for_statement", common.block),
  ...each("expression_statement enum_body_declarations", common.inline),
  ...each("annotation marker_annotation", common.call("name")),
  ...each("ternary_expression if_statement", common.conditional()),
  ...each("local_variable_declaration field_declaration constant_declaration", variables),
  ...each("class_declaration interface_declaration enum_declaration record_declaration", definition("block", classOf)),
  null_literal: common.nothing,
  string_literal: (syntax, lower) => {
    const quoteLength = lower.source.startsWith('"""', syntax.start) ? 3 : 1;
    return stringOf(syntax, lower, { content: insideQuotes(syntax, quoteLength) });
  },
  cast_expression: unwrap("value"),
  field_access: common.member("object", "field"),
  scoped_identifier: common.member("scope", "name"),
  array_access: common.index("array", "index"),
  method_invocation: methodCall,
  object_creation_expression: (syntax, lower) => {
    const given = lower.all([...(field(syntax, "arguments")?.children ?? []), ...ofType(syntax, "class_body")]);
    return common.callOf(syntax, lower.part(syntax, "type"), given);
  },
  element_value_pair: common.namedValue("value"),
  binary_expression: common.binary,
  unary_expression: common.unary,
  assignment_expression: common.assignment("existing"),
  enhanced_for_statement: common.loop("name", "value"),
  return_statement: common.returned,
  formal_parameter: definition("function"),
  spread_parameter: (syntax, lower) =>
    common.restParameter(syntax, lower.part(syntax.children.at(-1) ?? syntax, "name")),
  lambda_expression: functionOf,
  method_declaration: definition("block", functionOf),
  constructor_declaration: definition("member", functionOf),
  enum_constant: definition("member"),
  import_declaration: importDeclaration,
};

export const java: Dialect = { language: "java", rules, methodsSeeMembers: true };
