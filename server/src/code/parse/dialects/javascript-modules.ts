// Imports and exports of JavaScript and TypeScript.
import type { Syntax } from "../../../workspace/host";
import { insideQuotes } from "../tree/strings";
import { field, fields, type Lowering, make, ofType, type Rule, spanOf } from "../tree/lowering";
import type { Node } from "../tree/nodes";
import { namesIn } from "../tree/patterns";

function moduleOf(statement: Syntax, lower: Lowering, clause?: Syntax): Node | undefined {
  const source = field(statement, "source") ?? field(clause, "source");
  return source && make("module", source, { name: lower.textOf(insideQuotes(source)), statement: spanOf(statement) });
}

export const importStatement: Rule = (syntax, lower) => {
  const [clause] = ofType(syntax, "import_clause", "import_require_clause");
  const module = moduleOf(syntax, lower, clause);
  if (!module) return undefined;
  const declare = (local: Syntax, value: Node): Node =>
    make("declaration", local, { target: lower.name(local), value, reach: "block" });
  const declarations = (clause?.children ?? []).flatMap((part): Node[] => {
    if (part.type === "namespace_import") return part.children.map((local) => declare(local, module));
    if (part.type === "identifier" && clause?.type === "import_require_clause") return [declare(part, module)];
    if (part.type === "identifier")
      return [declare(part, make("member", part, { object: module, name: "default", nameSpan: spanOf(part) }))];
    return ofType(part, "import_specifier").map((specifier) => {
      const imported = field(specifier, "name") ?? specifier;
      return declare(field(specifier, "alias") ?? imported, lower.member(imported, module, imported));
    });
  });
  return declarations.length > 0 ? declarations : module;
};

export const exportStatement: Rule = (syntax, lower) => {
  const declaration = field(syntax, "declaration");
  if (declaration) return exportedDeclaration(syntax, declaration, lower);
  const module = moduleOf(syntax, lower);
  const [clause] = ofType(syntax, "export_clause");
  if (clause)
    return ofType(clause, "export_specifier").map((specifier) => {
      const local = field(specifier, "name") ?? specifier;
      const value = module ? lower.member(local, module, local) : lower.name(local);
      return make("export", specifier, { name: lower.textOf(field(specifier, "alias") ?? local), value });
    });
  if (!module) return make("export", syntax, { name: "default", value: lower.part(syntax, -1) });
  const alias = ofType(syntax, "namespace_export")[0]?.children[0];
  return make("export", syntax, { name: alias ? lower.textOf(alias) : "*", value: module });
};

function exportedDeclaration(syntax: Syntax, declaration: Syntax, lower: Lowering): Node[] {
  const outer = fields(syntax, "decorator");
  const keywords = lower.textOf({ start: outer.at(-1)?.end ?? syntax.start, end: declaration.start });
  const isDefault = keywords.includes("default");
  // Decorators before `export` belong to the class.
  const nodes = lower.all([{ ...declaration, children: [...outer, ...declaration.children] }]);
  const names = nodes.flatMap((node) => (node.kind === "declaration" ? namesIn(node.target) : []));
  const exports = names.map(({ name }) =>
    make("export", syntax, { name: isDefault ? "default" : name.name, value: { ...name } }),
  );
  return [...nodes, ...exports];
}
