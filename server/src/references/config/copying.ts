// Edits that put a new name beside the old one, for a list that other programs need too.
import type { ConfigNode } from "../../formats/nodes";
import { insertion, type Span } from "../../syntax/edits";
import type { Rename } from "../key-reference";
import { lineBefore } from "./commands";

function separatorIn(text: string, parent: ConfigNode, member: Span): string {
  const lead = lineBefore(text, member.start);
  const newLine = (text.includes("\r\n") ? "\r\n" : "\n") + lead;
  if (parent.kind === "scalar" || !parent.isInBrackets) return newLine;
  if (lead.trim() === "") return `,${newLine}`;
  // In TOML, a key may have its tables before it, as in `env.KEY`.
  const [tables] = /(?:[\w-]+\.)*$/.exec(lead) ?? [""];
  return `, ${tables}`;
}

/** `member` is an entry or an item of `parent`. Its copy has the new key in place of `name`. */
export function copying(text: string, parent: ConfigNode, member: Span, name: Span): Rename {
  const before = text.slice(member.start, name.start);
  const after = text.slice(name.end, member.end).trimEnd() + separatorIn(text, parent, member);
  return (newKey) => [insertion(member.start, before + newKey + after)];
}
