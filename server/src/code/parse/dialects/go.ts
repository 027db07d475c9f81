import type { Syntax } from "../../../workspace/host";
import * as common from "../tree/common-rules";
import { field, fields, type Lowering, make, ofType, type Rule, type Rules } from "../tree/lowering";
import type { Node, Reach } from "../tree/nodes";
import { insideQuotes } from "../tree/strings";
import type { Dialect } from "./dialect";

const { declaration, each, unwrap } = common;

/** By convention, the last part of the path without a version or a `go` affix. */
function packageName(path: string): string {
  const unversioned = path.replace(/[/.]v\d+$/, "");
  return unversioned.slice(unversioned.lastIndexOf("/") + 1).replace(/^go-|[-.]go$/, "");
}

const importSpec: Rule = (syntax, lower) => {
  const path = field(syntax, "path") ?? syntax;
  const module = make("module", path, { name: lower.textOf(insideQuotes(path)) });
  const name = lower.textOf(field(syntax, "name")) || packageName(module.name);
  if (name === "_" || name === ".") return module;
  const target = make("name", field(syntax, "name") ?? path, { name });
  return make("declaration", syntax, { target, value: module, reach: "block" });
};

/** `a, b := 1, 2` is two declarations; `a, b := f()` is one, with a list as its target. */
function declare(syntax: Syntax, targets: Node[], values: Node[], reach: Reach, type?: Node): Node[] {
  if (values.length !== 1 || targets.length === 1)
    return targets.map((target, at) => make("declaration", syntax, { target, value: values[at], reach, type }));
  return [make("declaration", syntax, { target: make("list", syntax, { items: targets }), value: values[0], reach })];
}

const spec: Rule = (syntax, lower) => {
  const names = fields(syntax, "name").filter(({ type }) => type === "identifier");
  const values = lower.listIn(syntax, "value");
  return declare(syntax, lower.all(names), values, "block", lower.optional(syntax, "type"));
};

function assignment(reach: Reach): Rule {
  return (syntax, lower) => {
    if (lower.textOf(field(syntax, "operator")).length > 1) return common.assignment("existing")(syntax, lower);
    const targets = lower.listIn(syntax, "left");
    return declare(syntax, targets, lower.listIn(syntax, "right"), reach);
  };
}

/** Of two names, the second takes the items. */
const rangeClause: Rule = (syntax, lower) => {
  const operand = lower.part(syntax, "right");
  const targets = lower.listIn(syntax, "left");
  const items = make("unary", operand, { operator: "each", operand });
  if (targets.length === 0) return items;
  return targets.map((target, at) =>
    make("declaration", syntax, { target, value: at === targets.length - 1 ? items : undefined, reach: "block" }),
  );
};

const parameter: Rule = (syntax, lower) => {
  const type = lower.part(syntax, "type");
  const names = lower.all(fields(syntax, "name"));
  const isRest = syntax.type.startsWith("variadic");
  const targets = isRest ? names.map((value) => make("spread", value, { value })) : names;
  return targets.length > 0 ? declare(syntax, targets, [], "function", type) : type;
};

/** An embedded field has no name, so its target is the type. */
const structField: Rule = (syntax, lower) => {
  const type = lower.part(syntax, "type");
  const decorators = lower.all(fields(syntax, "tag"));
  const names = lower.all(fields(syntax, "name"));
  const targets = names.length > 0 ? names : [type];
  return targets.map((target) => make("declaration", syntax, { target, type, decorators, reach: "member" }));
};

function functionOf(syntax: Syntax, lower: Lowering): Node {
  const receiver = lower.maybe(field(syntax, "receiver")?.children[0]);
  return { ...common.functionOf(syntax, lower), receiver, returnType: lower.optional(syntax, "result") };
}

function literal(syntax: Syntax, lower: Lowering, body: Syntax | undefined, type?: Syntax): Node {
  const items = lower.all(body?.children);
  const isList = type?.type.match(/slice|array/) ?? items.some(({ kind }) => kind !== "entry");
  if (isList) return make("list", syntax, { items });
  // A struct's keys are field names; a map's are expressions.
  const entries = items.map((item) =>
    item.kind === "entry" && item.key.kind === "name" && type?.type !== "map_type"
      ? { ...item, key: lower.word(item.key) }
      : item,
  );
  return make("object", syntax, { entries, type: lower.maybe(type) });
}

/** `f[T]()` calls the index `T` of `f`, whichever way the grammar takes it. */
const call: Rule = (syntax, lower) => {
  const callee = lower.part(syntax, "function");
  const index = lower.maybe(field(syntax, "type_arguments")?.children[0]);
  const given = lower.listIn(syntax, "arguments");
  return common.callOf(syntax, index ? make("index", callee, { object: callee, index }) : callee, given);
};

const ifStatement: Rule = (syntax, lower) => {
  const choice = common.conditional()(syntax, lower);
  const initializer = lower.all(fields(syntax, "initializer"));
  return initializer.length > 0 ? make("block", syntax, { body: [...initializer, choice] }) : choice;
};

const rules: Rules = {
  ...each("identifier type_identifier field_identifier package_identifier", common.name),
  ...each("true false", common.boolean),
  ...each("int_literal float_literal", common.number),
  ...each("parenthesized_expression literal_element pointer_type type_elem", unwrap(0)),
  ...each("import_declaration import_spec_list const_declaration var_declaration var_spec_list", common.inline),
  ...each("type_declaration statement_list expression_statement for_clause", common.inline),
  ...each("block for_statement expression_case default_case type_case communication_case", common.block),
  ...each("const_spec var_spec", spec),
  ...each("parameter_declaration variadic_parameter_declaration", parameter),
  ...each("type_spec type_alias", declaration("block", { value: "type" })),
  nil: common.nothing,
  interpreted_string_literal: common.quoted(),
  raw_string_literal: common.quoted(String),
  expression_list: (syntax, lower) =>
    syntax.children.length === 1 ? lower.part(syntax, 0) : common.list(syntax, lower),
  composite_literal: (syntax, lower) => literal(syntax, lower, field(syntax, "body"), field(syntax, "type")),
  literal_value: (syntax, lower) => literal(syntax, lower, syntax),
  keyed_element: common.pair,
  variadic_argument: common.spread,
  selector_expression: common.member("operand", "field"),
  qualified_type: common.member("package", "name"),
  index_expression: common.index("operand", "index"),
  call_expression: call,
  generic_type: (syntax, lower) =>
    make("index", syntax, {
      object: lower.part(syntax, "type"),
      index: lower.part(field(syntax, "type_arguments") ?? syntax, 0),
    }),
  type_conversion_expression: (syntax, lower) =>
    common.callOf(syntax, lower.part(syntax, "type"), [lower.part(syntax, "operand")]),
  binary_expression: common.binary,
  unary_expression: common.unaryOrReference,
  if_statement: ifStatement,
  range_clause: rangeClause,
  return_statement: common.returned,
  short_var_declaration: assignment("block"),
  assignment_statement: assignment("existing"),
  func_literal: functionOf,
  function_declaration: declaration("block", { value: functionOf }),
  method_declaration: declaration("member", { value: functionOf }),
  struct_type: (syntax, lower) =>
    make("class", syntax, { bases: [], members: lower.all(ofType(syntax, "field_declaration_list")[0]?.children) }),
  field_declaration: structField,
  import_spec: importSpec,
};

export const go: Dialect = { language: "go", rules };
