// JavaScript and TypeScript, as the TypeScript and TSX grammars parse them.
import type { Syntax } from "../../../workspace/host";
import * as common from "../tree/common-rules";
import { field, fields, type Lowering, make, ofType, opaque, type Rule, type Rules } from "../tree/lowering";
import type { Node, Reach } from "../tree/nodes";
import { insideQuotes, stringOf } from "../tree/strings";
import type { Dialect } from "./dialect";
import { exportStatement, importStatement } from "./javascript-modules";

const { each, unwrap } = common;

const string: Rule = (syntax, lower) =>
  stringOf(syntax, lower, { content: insideQuotes(syntax), interpolations: ofType(syntax, "template_substitution") });

const call: Rule = (syntax, lower) => {
  const callee = lower.part(syntax, "function");
  const list = field(syntax, "arguments");
  const given = lower.all(list?.type === "template_string" ? [list] : list?.children);
  const isImport = callee.kind === "name" && (callee.name === "require" || callee.name === "import");
  if (isImport && given[0]?.kind === "text")
    return make("module", syntax, { name: given[0].text, isDeferred: callee.name === "import" });
  return common.callOf(syntax, callee, given);
};

/** An arrow function may have one parameter with no brackets round it. */
function functionOf(syntax: Syntax, lower: Lowering): Node {
  const only = field(syntax, "parameter");
  return common.functionOf(syntax, lower, only && [common.bareParameter(lower.name(only))]);
}

function classOf(syntax: Syntax, lower: Lowering): Node {
  const bases = ofType(ofType(syntax, "class_heritage")[0], "extends_clause").flatMap((each) => fields(each, "value"));
  const members: Syntax[] = [];
  let decorators: Syntax[] = [];
  // The grammar puts a method's decorators before it, not in it.
  for (const member of field(syntax, "body")?.children ?? []) {
    if (member.type === "decorator") decorators.push(member);
    else {
      members.push({ ...member, start: (decorators[0] ?? member).start, children: decorators.concat(member.children) });
      decorators = [];
    }
  }
  return make("class", syntax, { bases: lower.all(bases), members: lower.all(members) });
}

/** Only members that are texts are known: with numbers, the object also maps each number back to its name. */
function enumOf(syntax: Syntax, lower: Lowering): Node {
  const entries = field(syntax, "body")?.children.map((member) => {
    const given = lower.optional(member, "value");
    const value = given?.kind === "text" ? given : opaque(member, "enum_member", given && [given]);
    const name = field(member, "name") ?? member;
    return make("entry", member, { key: name.type === "string" ? lower.one(name) : lower.word(name), value });
  });
  return make("object", syntax, { entries: entries ?? [] });
}

const regex: Rule = (syntax, lower) =>
  make("pattern", syntax, {
    source: lower.textOf(field(syntax, "pattern")),
    flags: lower.textOf(field(syntax, "flags")),
  });

/** `count++` gives the variable a value that is not followed. */
const update: Rule = (syntax, lower) => {
  const value = opaque({ start: syntax.end, end: syntax.end }, syntax.type);
  return make("declaration", syntax, { target: lower.part(syntax, "argument"), value, reach: "existing" });
};

function declaration(reach: Reach, valueOf?: (syntax: Syntax, lower: Lowering) => Node): Rule {
  return (syntax, lower) => {
    const target = field(syntax, "name") ?? field(syntax, "pattern");
    if (!target) return undefined;
    return make("declaration", syntax, {
      target: target.type.endsWith("identifier") ? lower.name(target) : lower.one(target),
      reach,
      value: valueOf ? valueOf(syntax, lower) : lower.optional(syntax, "value"),
      type: lower.optional(syntax, "type"),
      decorators: lower.all(fields(syntax, "decorator")),
    });
  };
}

const hoisted = declaration("function");

const object: Rule = (syntax, lower) => {
  const entries = lower.all(syntax.children).map((node) => {
    if (node.kind !== "declaration" || !node.value) return node;
    return make("entry", node, { key: lower.word(node.target), value: node.value, doc: node.doc });
  });
  return make("object", syntax, { entries });
};

const defaulted: Rule = (syntax, lower) => {
  const left = lower.part(syntax, "left");
  const target = left.kind === "entry" ? left.value : left;
  const value = make("defaulted", syntax, { target, fallback: lower.part(syntax, "right") });
  return left.kind === "entry" ? make("entry", syntax, { key: left.key, value }) : value;
};

/** A hole, as in `[, b]`, is in the text but not in the tree. */
const arrayPattern: Rule = (syntax, lower) => {
  let start = syntax.start;
  const items = syntax.children.flatMap((child, at) => {
    const commas = lower.textOf({ start, end: child.start }).split(",").length - 1;
    start = child.end;
    const holes = Array.from({ length: at === 0 ? commas : commas - 1 }, () => make("nothing", child, {}));
    return [...holes, lower.one(child)];
  });
  return make("list", syntax, { items });
};

const catchClause: Rule = (syntax, lower) => {
  const caught = fields(syntax, "parameter").map((each) =>
    make("declaration", each, { target: lower.one(each), value: opaque(each, "caught"), reach: "block" }),
  );
  return make("block", syntax, { body: [...caught, lower.part(syntax, "body")] });
};

function interfacesIn(body: Syntax | undefined): Syntax[] {
  const exported = ofType(body, "export_statement").flatMap((each) => ofType(each, "interface_declaration"));
  return [...ofType(body, "interface_declaration"), ...exported].sort((a, b) => a.start - b.start);
}

const rules: Rules = {
  ...each("identifier type_identifier predefined_type this super import", common.name),
  ...each("property_identifier private_property_identifier", common.word),
  ...each("string template_string", string),
  ...each("true false", common.boolean),
  ...each("null undefined", common.nothing),
  ...each(
    "as_expression satisfies_expression non_null_expression await_expression instantiation_expression",
    unwrap(0),
  ),
  ...each("parenthesized_expression computed_property_name template_substitution", unwrap(0)),
  ...each("decorator type_annotation literal_type else_clause", unwrap(0)),
  ...each("statement_block for_statement", common.block),
  ...each("empty_statement jsx_text jsx_closing_element", common.dropped),
  ...each("spread_element rest_pattern", common.spread),
  ...each("pair pair_pattern", common.pair),
  ...each("object object_pattern", object),
  ...each("assignment_pattern object_assignment_pattern", defaulted),
  ...each("shorthand_property_identifier shorthand_property_identifier_pattern", (syntax, lower) =>
    make("entry", syntax, { key: lower.word(syntax), value: lower.name(syntax) }),
  ),
  ...each("ternary_expression if_statement", common.conditional()),
  ...each("assignment_expression augmented_assignment_expression", common.assignment("existing")),
  ...each("arrow_function function_expression generator_function", functionOf),
  ...each("function_declaration generator_function_declaration", declaration("block", functionOf)),
  ...each("class_declaration abstract_class_declaration", declaration("block", classOf)),
  ...each("required_parameter optional_parameter", hoisted),
  expression_statement: common.inline,
  number: common.number,
  regex,
  update_expression: update,
  array: common.list,
  array_pattern: arrayPattern,
  type_assertion: unwrap(-1),
  meta_property: common.name,
  member_expression: common.member("object", "property"),
  subscript_expression: common.index("object", "index"),
  call_expression: call,
  new_expression: common.call("constructor"),
  binary_expression: common.binary,
  unary_expression: common.unary,
  return_statement: common.returned,
  class: classOf,
  enum_declaration: declaration("block", enumOf),
  method_definition: declaration("member", functionOf),
  public_field_definition: declaration("member"),
  variable_declarator: declaration("block"),
  lexical_declaration: (syntax, lower) => lower.all(ofType(syntax, "variable_declarator", "ERROR")),
  variable_declaration: (syntax, lower) => syntax.children.flatMap((each) => hoisted(each, lower) ?? lower.one(each)),
  // `declare const X` says that X exists, and must not hide it. Only the interfaces of `declare module` are kept.
  ambient_declaration: (syntax, lower) =>
    ofType(syntax, "module").map((module) => opaque(module, "module", lower.all(interfacesIn(field(module, "body"))))),
  for_in_statement: common.loop("left", "right"),
  catch_clause: catchClause,
  import_statement: importStatement,
  export_statement: exportStatement,
};

export const javascript: Dialect = {
  language: "javascript",
  rules,
  moduleName: (written) => written.replace(/^node:/, ""),
};
