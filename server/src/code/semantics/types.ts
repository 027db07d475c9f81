// What a declared type suggests about a value that is otherwise not known.
import { typeDeclaredIn } from "./modules/javascript";
import type { Located } from "../parse/source-file";
import { childrenOf, type Node, type NodeOf } from "../parse/tree/nodes";
import { builtinsOf } from "./builtins";
import { either, guessOf, mapChoices } from "./choices";
import type { Evaluation } from "./evaluation";
import { dottedName, lastPart } from "./names";
import { isOpaque, listOf, UNKNOWN, type Value } from "./value";

/** Generic types that have the members of their first argument. */
const WRAPPERS = new Set([
  ..."Readonly Awaited Promise Partial Required NonNullable Pick Omit".split(" "),
  ..."Annotated Optional Final ClassVar Type type".split(" "),
  ..."Arc Rc Box Option Result Lazy LazyLock Data State".split(" "),
]);
/** TypeScript's schema libraries have these for the type of what a schema gives. */
const INFERRING = new Set("infer output input TypeOf InferOutput InferInput Output Static".split(" "));
const PROPERTY_LISTS = new Set(["interface_body", "object_type"]);
const COMBINED_TYPES = new Set(["parenthesized_type", "union_type", "intersection_type"]);

export function withType(run: Evaluation, value: Value, type: Located | undefined): Value {
  if (!type) return value;
  const declared = run.later(() => valueOfType(run, type));
  return mapChoices(value, (choice) => {
    if (choice.kind === "nothing") return either([choice, { ...UNKNOWN, guess: declared }]);
    if (choice.kind === "list" && isListOfResults(type.node))
      return listOf(choice.items.map((item, at) => (at === 0 ? withType(run, item, firstResultType(type)) : item)));
    if (!isOpaque(choice) && choice.kind !== "object") return choice;
    const other = guessOf(choice);
    return { ...choice, guess: other ? () => either([declared(), other()]) : declared };
  });
}

/** Go's `(Config, error)`. */
function isListOfResults(type: Node): boolean {
  return type.kind === "opaque" && type.type === "parameter_list";
}

function firstResultType({ file, node }: Located): Located | undefined {
  const first = isListOfResults(node) ? childrenOf(node)[0] : undefined;
  const type = first?.kind === "declaration" ? first.type : first;
  return type && { file, node: type };
}

/** Any value of the type. Each step is put off, which makes it count against the question's budget. */
export function valueOfType(run: Evaluation, written: Located): Value {
  const { file, node } = definitionOf(run, written);
  const of = (type: Node | undefined): Value => withType(run, UNKNOWN, type && { file, node: type });
  if (node.kind === "binary" && node.operator === "|") return either([of(node.left), of(node.right)]);
  if (node.kind === "index") {
    const isWrapper = WRAPPERS.has(lastPart(dottedName(run.valueOf({ file, node: node.object }))));
    return of(isWrapper ? firstItem(node.index) : node.object);
  }
  if (isListOfResults(node)) return withType(run, UNKNOWN, firstResultType({ file, node }));
  if (node.kind === "opaque" && node.type !== "nested_type_identifier") return ofTypeScriptType(run, { file, node });
  if (builtinsOf(file).environmentTypes?.includes(nameOfType(node))) return { kind: "environment", name: "" };
  return mapChoices(run.valueOf({ file, node }), (choice) =>
    choice.kind === "class" ? { ...choice, isInstance: true, name: `${choice.name}()` } : UNKNOWN,
  );
}

function firstItem(node: Node): Node | undefined {
  return node.kind === "list" ? node.items[0] : node;
}

/** TypeScript keeps types apart from values, so that `const Env` and `type Env` can stand side by side. */
function definitionOf(run: Evaluation, written: Located): Located {
  if (written.node.kind !== "name") return run.follow(written);
  const own = typeDeclaredIn(written.file, written.node.name);
  const followed = own ?? run.follow(written);
  const name = followed.node.kind === "name" ? followed.node.name : written.node.name;
  return own ?? typeDeclaredIn(followed.file, name) ?? followed;
}

function ofTypeScriptType(run: Evaluation, at: Located<NodeOf<"opaque">>): Value {
  const { file, node } = at;
  const of = (type: Node | undefined): Value => withType(run, UNKNOWN, type && { file, node: type });
  if (PROPERTY_LISTS.has(node.type) || schemaInferredBy(node)) return { kind: "type", at };
  if (COMBINED_TYPES.has(node.type)) return either(node.children.map(of));
  const queried = typeofOperand(node);
  if (queried) return run.valueOf({ file, node: queried });
  if (node.type !== "generic_type") return UNKNOWN;
  const [generic] = node.children;
  const argument = firstArgumentOf(node);
  if (nameOfType(generic) !== "ReturnType") return of(WRAPPERS.has(nameOfType(generic)) ? argument : generic);
  const callee = typeofOperand(argument);
  const called = callee ? run.valueOf({ file, node: callee }) : UNKNOWN;
  return mapChoices(called, (choice) => (choice.kind === "function" ? run.resultOf(choice) : UNKNOWN));
}

/** The `schema` of `z.infer<typeof schema>`. */
export function schemaInferredBy(type: NodeOf<"opaque">): Node | undefined {
  const isInferring = type.type === "generic_type" && INFERRING.has(nameOfType(type.children[0]));
  return isInferring ? typeofOperand(firstArgumentOf(type)) : undefined;
}

/** What stands between the braces of a TypeScript type. */
export function propertiesOfType(body: Node): { key: NodeOf<"text">; type: Node | undefined }[] {
  return (body.kind === "opaque" ? body.children : []).flatMap((each) => {
    const [key, type] = each.kind === "opaque" && each.type === "property_signature" ? each.children : [];
    return key?.kind === "text" ? { key, type } : [];
  });
}

/** Without its namespace: `ProcessEnv` for `NodeJS.ProcessEnv`. */
export function nameOfType(type: Node | undefined): string {
  const last = type?.kind === "opaque" && type.type === "nested_type_identifier" ? type.children.at(-1) : type;
  return last?.kind === "name" ? last.name : "";
}

function firstArgumentOf({ children: [, given] }: NodeOf<"opaque">): Node | undefined {
  return given?.kind === "opaque" ? given.children[0] : undefined;
}

function typeofOperand(type: Node | undefined): Node | undefined {
  return type?.kind === "opaque" && type.type === "type_query" ? type.children[0] : undefined;
}
