import type { Syntax } from "../../../workspace/host";
import * as common from "../tree/common-rules";
import { field, fields, type Lowering, make, ofType, type Rule, type Rules, spanOf } from "../tree/lowering";
import type { Node } from "../tree/nodes";
import { stringOf, unescaped } from "../tree/strings";
import type { Dialect } from "./dialect";

const { declaration, each, unwrap } = common;

const string: Rule = (syntax, lower) => {
  const [opening] = ofType(syntax, "string_start");
  const [closing] = ofType(syntax, "string_end");
  const prefix = lower.textOf(opening).toLowerCase();
  const decode = (written: string): string => {
    const text = prefix.includes("f") ? written.replace(/([{}])\1/g, "$1") : written;
    return prefix.includes("r") ? text : unescaped(text);
  };
  const content = { start: opening?.end ?? syntax.start, end: closing?.start ?? syntax.end };
  return stringOf(syntax, lower, { content, decode, interpolations: ofType(syntax, "interpolation") });
};

const call: Rule = (syntax, lower) => {
  const list = field(syntax, "arguments");
  const given = list?.type === "generator_expression" ? [list] : (list?.children ?? []);
  const isNamed = ({ type }: Syntax): boolean => type === "keyword_argument" || type === "dictionary_splat";
  return make("call", syntax, {
    callee: lower.part(syntax, "function"),
    positional: lower.all(given.filter((argument) => !isNamed(argument))),
    named: lower.all(given.filter(isNamed)),
  });
};

/** Only one with a type or a default has a node of its own round its name. */
function parameter(syntax: Syntax, lower: Lowering): Node {
  if (!syntax.type.endsWith("parameter")) return common.bareParameter(lower.one(syntax));
  return declaration("function", { target: 0 })(syntax, lower);
}

function functionOf(syntax: Syntax, lower: Lowering): Node {
  const written = field(syntax, "parameters")?.children.filter(({ type }) => !type.endsWith("separator")) ?? [];
  const parameters = written.map((each) => parameter(each, lower));
  return common.functionOf(syntax, lower, parameters);
}

function docstringOf(node: Node | undefined): string | undefined {
  return node?.kind === "text" ? node.text.trim().replace(/\n[ \t]+/g, "\n") : undefined;
}

function classOf(syntax: Syntax, lower: Lowering): Node {
  const body = lower.listIn(syntax, "body");
  const members = body.map((member, at) => {
    // An attribute's docstring follows it.
    const doc = docstringOf(body[at + 1]);
    return doc && member.kind === "declaration" ? { ...member, doc } : member;
  });
  return make("class", syntax, { bases: lower.listIn(syntax, "superclasses"), members });
}

function definition(valueOf: (syntax: Syntax, lower: Lowering) => Node): Rule {
  return (syntax, lower) => {
    const value = valueOf(syntax, lower);
    const first = value.kind === "class" ? value.members[0] : value.kind === "function" && value.body[0];
    const doc = docstringOf(first || undefined);
    return make("declaration", syntax, { target: lower.part(syntax, "name"), value, reach: "function", doc });
  };
}

const decorated: Rule = (syntax, lower) => {
  const node = lower.part(syntax, "definition");
  if (node.kind !== "declaration") return node;
  return { ...node, start: syntax.start, decorators: lower.all(ofType(syntax, "decorator")) };
};

const plainImport: Rule = (syntax, lower) =>
  fields(syntax, "name").flatMap((imported): Node[] => {
    const statement = spanOf(syntax);
    const module = make("module", imported, { name: lower.textOf(field(imported, "name") ?? imported), statement });
    const alias = field(imported, "alias");
    const target = lower.name(alias ?? imported.children[0] ?? imported);
    if (alias) return [make("declaration", imported, { target, value: module, reach: "function" })];
    // `import a.b` imports `a` too, and that is the name it binds.
    const value = make("module", target, { name: target.name, statement });
    return [module, make("declaration", imported, { target, value, reach: "function" })];
  });

const fromImport: Rule = (syntax, lower) => {
  const source = field(syntax, "module_name");
  if (!source) return undefined;
  const module = make("module", source, { name: lower.textOf(source), statement: spanOf(syntax) });
  if (ofType(syntax, "wildcard_import").length > 0) return make("export", syntax, { name: "*", value: module });
  return fields(syntax, "name").map((imported) => {
    const name = field(imported, "name") ?? imported;
    const target = lower.name(field(imported, "alias") ?? name);
    return make("declaration", imported, { target, value: lower.member(name, module, name), reach: "function" });
  });
};

const comparison: Rule = (syntax, lower) => {
  const [left, right, third] = syntax.children.filter((child) => child.field !== "operators");
  if (!left || !right || third) return undefined;
  const operator = lower.textOf({ start: left.end, end: right.start }).trim();
  return make("binary", syntax, { operator, left: lower.one(left), right: lower.one(right) });
};

/** `Literal["a", "b"]` has a list as its index. */
function subscripted(syntax: Syntax, lower: Lowering, indexes: readonly Syntax[]): Node {
  const items = lower.all(indexes);
  const index = items.length === 1 && items[0] ? items[0] : make("list", syntax, { items });
  return make("index", syntax, { object: lower.part(syntax, 0), index });
}

const rules: Rules = {
  ...each("true false", common.boolean),
  ...each("integer float", common.number),
  ...each("list tuple set expression_list pattern_list tuple_pattern list_pattern", common.list),
  ...each("list_splat dictionary_splat list_splat_pattern dictionary_splat_pattern", common.spread),
  ...each("parenthesized_expression await decorator type interpolation else_clause as_pattern_target", unwrap(0)),
  ...each("binary_operator boolean_operator", common.binary),
  ...each("unary_operator not_operator", common.unary),
  ...each("if_statement elif_clause", common.conditional()),
  ...each("list_comprehension set_comprehension dictionary_comprehension generator_expression", common.block),
  identifier: common.name,
  none: common.nothing,
  string,
  concatenated_string: (syntax, lower) => make("template", syntax, { parts: lower.all(syntax.children) }),
  dictionary: common.object,
  pair: common.pair,
  keyword_argument: common.namedValue("value"),
  attribute: common.member("object", "attribute"),
  subscript: (syntax, lower) => subscripted(syntax, lower, fields(syntax, "subscript")),
  generic_type: (syntax, lower) => subscripted(syntax, lower, syntax.children[1]?.children ?? []),
  union_type: (syntax, lower) =>
    make("binary", syntax, { operator: "|", left: lower.part(syntax, 0), right: lower.part(syntax, 1) }),
  call,
  comparison_operator: comparison,
  conditional_expression: (syntax, lower) =>
    make("conditional", syntax, {
      then: lower.part(syntax, 0),
      test: lower.part(syntax, 1),
      otherwise: lower.part(syntax, 2),
    }),
  expression_statement: common.inline,
  block: common.block,
  assignment: declaration("function", { target: "left", value: "right" }),
  augmented_assignment: common.assignment("function"),
  named_expression: declaration("function"),
  as_pattern: declaration("function", { target: "alias", value: 0 }),
  for_statement: (syntax, lower) => [
    common.loopVariable(syntax, lower, "function", "left", "right"),
    ...lower.all([...fields(syntax, "body"), ...fields(syntax, "alternative")]),
  ],
  for_in_clause: (syntax, lower) => common.loopVariable(syntax, lower, "block", "left", "right"),
  return_statement: common.returned,
  lambda: functionOf,
  function_definition: definition(functionOf),
  class_definition: definition(classOf),
  decorated_definition: decorated,
  import_statement: plainImport,
  import_from_statement: fromImport,
};

export const python: Dialect = { language: "python", rules };
