// Calls and types that stand for the value inside them.
import type { SourceFile } from "../source-file";
import type { Node, NodeOf } from "../tree/nodes";

/** By the number of first arguments that go into the result. */
const FUNCTIONS = new Map([
  ...["Object.freeze", "Object.seal", "structuredClone", "Proxy", "Promise.resolve"].map((name) => [name, 1] as const),
  ...["new", "fastapi.Depends", "std.sync.Arc.new", "Box.new", "Ok", "Some"].map((name) => [name, 1] as const),
  ...["Object.assign", "typing.cast"].map((name) => [name, Infinity] as const),
]);
/** Methods that give what they are called on, or an instance of it. */
const METHODS = new Set(
  "clone copy model_copy model_validate unwrap expect as_ref parse try_parse from_args default".split(" "),
);
const TYPES = /\b(?:Annotated|Optional|Final|ClassVar|[Tt]ype|Arc|Rc|Box|Option|Result|Lazy|LazyLock|Data|State)$/;

export function wrappedByCall(file: SourceFile, { callee, positional }: NodeOf<"call">): readonly Node[] {
  const count = FUNCTIONS.get(file.names.of(callee));
  if (count !== undefined) return positional.slice(0, count);
  return callee.kind === "member" && METHODS.has(callee.name) ? [callee.object] : [];
}

/** `Settings` in `Annotated[Settings, Depends(load)]` or `Arc<Settings>`. */
export function wrappedByType(file: SourceFile, { object, index }: NodeOf<"index">): Node | undefined {
  if (!TYPES.test(file.names.of(object))) return undefined;
  return index.kind === "list" ? index.items[0] : index;
}
