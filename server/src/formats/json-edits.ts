// Additions to a JSON file that keep its comments and layout.
import { insertion, type Edit } from "../syntax/edits";
import type { Mapping, Sequence } from "./nodes";

/** What goes between the item at `offset` and a new one beside it. */
function separatorAt(text: string, offset: number): string {
  const lineStart = /\r?\n[ \t]*$/.exec(text.slice(0, offset))?.[0];
  return `,${lineStart ?? " "}`;
}

export function appendingStrings(text: string, list: Sequence, strings: readonly string[]): Edit[] {
  const written = strings.map((each) => JSON.stringify(each));
  const last = list.items.at(-1);
  if (!last) return [insertion(list.start + 1, written.join(", "))];
  const separator = separatorAt(text, last.start);
  // A comment at the end of the line stays with its item.
  const rest = /^(,?)[ \t]*\/\/[^\r\n]*/.exec(text.slice(last.end));
  if (!rest || !separator.includes("\n"))
    return [insertion(last.end, written.map((each) => separator + each).join(""))];
  const comma = rest[1] ? [] : [insertion(last.end, ",")];
  const lines = written.map((each) => separator.slice(1) + each).join(",");
  return [...comma, insertion(last.end + rest[0].length, lines + (rest[1] ?? ""))];
}

/** As the first property. */
export function addingList(text: string, object: Mapping, name: string, strings: readonly string[]): Edit[] {
  const written = `${JSON.stringify(name)}: [${strings.map((each) => JSON.stringify(each)).join(", ")}]`;
  const [first] = object.entries.values();
  if (!first) return [insertion(object.start + 1, ` ${written} `)];
  return [insertion(first.key.start, written + separatorAt(text, first.key.start))];
}
