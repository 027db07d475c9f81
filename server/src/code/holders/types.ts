// What the types that the tree leaves opaque say of a value: TypeScript's, and the results of a Go function.
import { isLocated, type Located } from "../modules/module-system";
import type { Program } from "../program";
import type { SourceFile } from "../source-file";
import { childrenOf, type Node, type NodeOf } from "../tree/nodes";
import { TYPE_DECLARATIONS } from "./mirrors";
import { isNamed } from "./structure";

/** The value is like one of those, is what one of those functions returns, or is what one of those schemas gives. */
export interface TypeMeaning {
  readonly relation: "like" | "result" | "parsed";
  readonly nodes: readonly Node[];
}

const LIKE_ARGUMENT = new Set(["Readonly", "Awaited", "Promise", "Partial", "Required", "NonNullable", "Pick", "Omit"]);
const INFERRING = new Set(["infer", "output", "input", "TypeOf", "InferOutput", "InferInput", "Output"]);

export function meaningOf({ type, children }: NodeOf<"opaque">): TypeMeaning {
  if (type === "parameter_list") return { relation: "like", nodes: children.slice(0, 1) };
  if (["type_query", "parenthesized_type", "union_type", "intersection_type"].includes(type))
    return { relation: "like", nodes: children };
  const [generic, given] = type === "generic_type" ? children : [];
  const last = generic?.kind === "opaque" ? generic.children.at(-1) : generic;
  const name = last?.kind === "name" ? last.name : "";
  const nodes = given?.kind === "opaque" ? given.children.slice(0, 1) : [];
  if (name === "ReturnType") return { relation: "result", nodes };
  if (!INFERRING.has(name)) return { relation: "like", nodes: LIKE_ARGUMENT.has(name) ? nodes : [] };
  return { relation: "parsed", nodes: nodes.flatMap((node) => (node.kind === "opaque" ? node.children : [])) };
}

export function listsProperties({ type }: NodeOf<"opaque">): boolean {
  return type === "interface_body" || type === "object_type";
}

export function typeOfProperty({ children }: NodeOf<"opaque">, name: string): Node | undefined {
  const signatures = children.filter((each) => each.kind === "opaque" && each.type === "property_signature");
  const parts = signatures.map(childrenOf).find(([key]) => key?.kind === "text" && key.text === name);
  return parts?.[1];
}

/** The `Env` of `Pick<Env, "A" | "B">` or `Env["A"]`, given one of the texts. */
export function typeNarrowedBy({ outline }: SourceFile, key: Node): Node | undefined {
  let around = outline.parentOf(key);
  while (around?.kind === "opaque" && around.type === "union_type") around = outline.parentOf(around);
  if (around?.kind !== "opaque") return undefined;
  if (around.type === "lookup_type") return around.children[0];
  const generic = around.type === "type_arguments" ? outline.parentOf(around) : undefined;
  const name = generic?.kind === "opaque" ? generic.children[0] : undefined;
  return isNamed(name, "Pick") || isNamed(name, "Omit") ? around.children[0] : undefined;
}

/** The right side of `type Name = ...` or the body of an interface, in this file or the one that the name is imported from. */
export function aliasedBy(program: Program, file: SourceFile, use: NodeOf<"name">): Located | undefined {
  const imported = file.scopes.variableOf(use)?.definitions[0]?.declaration.value;
  if (imported?.kind !== "member" || imported.object.kind !== "module") return aliasIn(file, use.name);
  const follower = program.follower();
  const module = follower.next({ file, node: imported.object });
  if (!module || isLocated(module)) return undefined;
  const home = follower.fileIf(
    module.path,
    (text) => text.includes(`type ${imported.name} =`) || text.includes(`interface ${imported.name} `),
  );
  return home && aliasIn(home, imported.name);
}

function aliasIn(file: SourceFile, name: string): Located | undefined {
  const aliases = file.root.body.filter((node) => node.kind === "opaque");
  const alias = aliases.find(({ type, children }) => TYPE_DECLARATIONS.has(type) && isNamed(children[0], name));
  const node = alias?.children.at(-1);
  return node && { file, node };
}
