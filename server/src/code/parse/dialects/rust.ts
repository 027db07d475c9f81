import type { Syntax } from "../../../workspace/host";
import * as common from "../tree/common-rules";
import { field, type Lowering, make, ofType, opaque, type Rule, type Rules, spanOf } from "../tree/lowering";
import { isNamed, keyOf, type Node } from "../tree/nodes";
import { stringOf } from "../tree/strings";
import type { Dialect } from "./dialect";
import { macroName, tokenArguments } from "./rust-tokens";

const { declaration, each, unwrap } = common;

/** The module of a `use` is its first segment, which is a crate, `crate`, `self` or `super`. */
function usePath(syntax: Syntax, lower: Lowering, prefix: Node | undefined): Node {
  if (syntax.type === "self" && prefix) return prefix;
  const path = field(syntax, "path");
  const object = path ? usePath(path, lower, prefix) : prefix;
  const name = field(syntax, "name") ?? syntax;
  return object ? lower.member(syntax, object, name) : make("module", name, { name: lower.textOf(name) });
}

function useTree(syntax: Syntax | undefined, lower: Lowering, prefix?: Node): Node[] {
  if (!syntax) return [];
  if (syntax.type === "use_list") return syntax.children.flatMap((child) => useTree(child, lower, prefix));
  const path = syntax.type === "scoped_identifier" ? syntax : (syntax.children[0] ?? syntax);
  const value = usePath(path, lower, prefix);
  if (syntax.type === "scoped_use_list") return useTree(field(syntax, "list"), lower, value);
  if (syntax.type === "use_wildcard") return [make("export", syntax, { name: "*", value })];
  const name = lower.textOf(field(syntax, "alias")) || ("name" in value ? value.name : "");
  return [make("declaration", syntax, { target: make("name", syntax, { name }), value, reach: "block" })];
}

/** The grammar puts attributes before an item, not in it. */
function items(syntaxes: readonly Syntax[] | undefined, lower: Lowering): Node[] {
  let decorators: Node[] = [];
  let doc: string | undefined;
  return (syntaxes ?? []).flatMap((syntax) => {
    if (syntax.type === "attribute_item") {
      doc ??= lower.docOf(syntax);
      decorators.push(lower.part(syntax, 0));
      return [];
    }
    const nodes = lower.all([syntax]);
    const [first] = nodes;
    if (first?.kind === "declaration" && decorators.length > 0)
      nodes[0] = { ...first, decorators, doc: doc ?? first.doc };
    decorators = [];
    doc = undefined;
    return nodes;
  });
}

const statements: Rule = (syntax, lower) => make("block", syntax, { body: items(syntax.children, lower) });

function functionOf(syntax: Syntax, lower: Lowering): Node {
  const written = field(syntax, "parameters")?.children.filter(({ type }) => type !== "self_parameter");
  const parameters = items(written, lower).map((each) =>
    each.kind === "declaration" ? each : common.bareParameter(each),
  );
  return common.returningLast(common.functionOf(syntax, lower, parameters));
}

function classOf(syntax: Syntax, lower: Lowering): Node {
  const bases = lower.optional(syntax, "trait");
  return make("class", syntax, { bases: bases ? [bases] : [], members: items(field(syntax, "body")?.children, lower) });
}

function variantOf(syntax: Syntax, lower: Lowering): Node | undefined {
  return field(syntax, "body") ? classOf(syntax, lower) : lower.optional(syntax, "value");
}

const macro: Rule = (syntax, lower) => {
  const callee = macroName(lower.part(syntax, "macro"));
  const given = tokenArguments(ofType(syntax, "token_tree")[0], lower);
  if (isNamed(callee, "vec!")) return make("list", syntax, { items: given });
  return common.callOf(syntax, callee, isNamed(callee, "format!") ? withCaptures(given) : given);
};

/** `format!("{a}_{}", b)` is given `a` too, as if it were written `format!("{a}_{}", a, b)`. */
function withCaptures([format, ...given]: readonly Node[]): Node[] {
  if (format?.kind !== "text") return format ? [format, ...given] : [];
  const values = [...format.text.matchAll(/\{\{|\{(\w*)[^{}]*\}/g)].flatMap(({ 1: name, index }) => {
    if (name === undefined) return [];
    const start = format.content.start + index + 1;
    const isGiven = name === "" || given.some((each) => each.kind === "entry" && keyOf(each) === name);
    if (!isGiven) return make("name", { start, end: start + name.length }, { name });
    return given[0]?.kind === "entry" ? opaque(format, "argument") : given.splice(0, 1);
  });
  return [format, ...values, ...given];
}

const attribute: Rule = (syntax, lower) => {
  const value = lower.optional(syntax, "value");
  const given = value ? [value] : tokenArguments(field(syntax, "arguments"), lower);
  return common.callOf(syntax, lower.part(syntax, 0), given);
};

const rules: Rules = {
  ...each("identifier type_identifier field_identifier primitive_type self crate super", common.name),
  ...each("integer_literal float_literal", common.number),
  ...each("array_expression tuple_expression tuple_pattern slice_pattern", common.list),
  ...each("parenthesized_expression try_expression await_expression generic_function else_clause", unwrap(0)),
  ...each("reference_expression reference_type mut_pattern", unwrap(-1)),
  ...each("scoped_identifier scoped_type_identifier", common.scopedName("path")),
  ...each("field_initializer shorthand_field_initializer", common.namedValue(-1)),
  ...each("assignment_expression compound_assignment_expr", common.assignment("existing")),
  ...each("let_declaration let_condition", declaration("block", { target: "pattern" })),
  ...each("const_item static_item", declaration("block")),
  field_declaration: declaration("member"),
  enum_variant: declaration("member", { value: variantOf }),
  ...each("struct_item enum_item", declaration("block", { value: classOf })),
  ...each("source_file block declaration_list", statements),
  boolean_literal: common.boolean,
  string_literal: common.quoted(),
  raw_string_literal: (syntax, lower) =>
    syntax.children[0] && stringOf(syntax, lower, { content: spanOf(syntax.children[0]), decode: String }),
  // `Some(a)` and `Ok(a)` bind a part that is not known.
  tuple_struct_pattern: (syntax, lower) =>
    make("spread", syntax, { value: make("list", syntax, { items: lower.all(syntax.children.slice(1)) }) }),
  struct_expression: (syntax, lower) =>
    make("object", syntax, {
      type: lower.part(syntax, "name"),
      // `..base` is written last, but gives way to the fields.
      entries: lower
        .all(field(syntax, "body")?.children)
        .sort((a, b) => Number(b.kind === "spread") - Number(a.kind === "spread")),
    }),
  base_field_initializer: common.spread,
  generic_type: (syntax, lower) => {
    const index = make("list", syntax, { items: lower.listIn(syntax, "type_arguments") });
    return make("index", syntax, { object: lower.part(syntax, "type"), index });
  },
  field_expression: common.member("value", "field"),
  index_expression: common.index(0, 1),
  call_expression: common.call("function"),
  macro_invocation: macro,
  token_tree: (syntax, lower) => make("list", syntax, { items: tokenArguments(syntax, lower) }),
  attribute,
  binary_expression: common.binary,
  unary_expression: common.unaryOrReference,
  if_expression: common.conditional(),
  for_expression: common.loop("pattern", "value"),
  expression_statement: common.inline,
  return_expression: common.returned,
  parameter: declaration("function", { target: "pattern" }),
  closure_expression: functionOf,
  function_item: declaration("block", { value: functionOf }),
  impl_item: declaration("member", { target: "type", value: classOf }),
  use_declaration: (syntax, lower) => useTree(field(syntax, "argument"), lower),
  extern_crate_declaration: (syntax, lower) => make("module", syntax, { name: lower.textOf(field(syntax, "name")) }),
};

export const rust: Dialect = { language: "rust", rules };
