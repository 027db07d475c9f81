// Copies a tree out of tree-sitter's memory.
import type { Language, Node, Tree } from "@vscode/tree-sitter-wasm";
import type { Span } from "../syntax/edits";
import type { Syntax, SyntaxTree } from "../workspace/host";

const DEEPEST = 250;
const MOST_ERRORS = 20;

const NO_CHILDREN: readonly Syntax[] = [];

type CursorStep =
  | "goto_first_child"
  | "goto_next_sibling"
  | "goto_parent"
  | "current_node_type_id"
  | "current_field_id"
  | "start_index"
  | "end_index"
  | "delete";

/**
 * The functions behind `TreeCursor`, which all work on the cursor that the runtime made last. That class copies its
 * cursor in and out round each call, and so takes twice as long.
 */
export type Runtime = Readonly<Record<`_ts_tree_cursor_${CursorStep}_wasm`, (tree: number) => number>>;

export interface Vocabulary extends Pick<Language, "types" | "fields"> {
  /** By type id. Asking the runtime for each node would cost a call. */
  readonly isNamed: readonly boolean[];
}

function errorsIn(root: Node): Span[] {
  const errors: Span[] = [];
  const pending = [root];
  for (let node; errors.length < MOST_ERRORS && (node = pending.pop());) {
    if (!node.hasError) continue;
    const faulty = node.isError ? [] : node.children.flatMap((child) => (child?.hasError ? child : []));
    if (faulty.length === 0) errors.push({ start: node.startIndex, end: node.endIndex });
    for (const child of faulty.reverse()) pending.push(child);
  }
  return errors;
}

export function copyTree(runtime: Runtime, tree: Tree, { types, fields, isNamed }: Vocabulary): SyntaxTree {
  const { 0: address } = tree as unknown as { 0: number };
  const comments: Span[] = [];
  const copyChildren = (depth: number): readonly Syntax[] => {
    if (depth > DEEPEST || runtime._ts_tree_cursor_goto_first_child_wasm(address) === 0) return NO_CHILDREN;
    const children: Syntax[] = [];
    do {
      const id = runtime._ts_tree_cursor_current_node_type_id_wasm(address);
      const field = fields[runtime._ts_tree_cursor_current_field_id_wasm(address)] ?? undefined;
      if (isNamed[id] === false && field === undefined) continue;
      const type = types[id] ?? "ERROR";
      const start = runtime._ts_tree_cursor_start_index_wasm(address);
      const end = runtime._ts_tree_cursor_end_index_wasm(address);
      if (type.endsWith("comment")) comments.push({ start, end });
      else children.push({ type, field, start, end, children: copyChildren(depth + 1) });
    } while (runtime._ts_tree_cursor_goto_next_sibling_wasm(address) === 1);
    runtime._ts_tree_cursor_goto_parent_wasm(address);
    // A list that has grown keeps room for sixteen more.
    return children.slice();
  };
  const errors = errorsIn(tree.rootNode);
  const { nodeType: type, endIndex: end } = tree.walk();
  try {
    return { root: { type, field: undefined, start: 0, end, children: copyChildren(0) }, comments, errors };
  } finally {
    runtime._ts_tree_cursor_delete_wasm(address);
  }
}
