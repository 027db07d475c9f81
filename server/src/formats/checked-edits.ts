// An edit of a configuration file is offered only if parsing its result shows that it does what is meant.
import { applyEdits, type Edit } from "../syntax/edits";
import { type ConfigTree, dataOf } from "./nodes";

function withSortedKeys(_key: string, value: unknown): unknown {
  const isTable = typeof value === "object" && value !== null && !Array.isArray(value);
  return isTable ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b))) : value;
}

/** Whether the edited text parses to just these documents. The order of keys does not count. */
export function yields(
  text: string,
  edits: readonly Edit[],
  parse: (text: string) => ConfigTree,
  documents: readonly unknown[],
): boolean {
  const after = parse(applyEdits(text, edits));
  const found = after.documents.map((node) => dataOf(node));
  return !after.problem && JSON.stringify(found, withSortedKeys) === JSON.stringify(documents, withSortedKeys);
}
