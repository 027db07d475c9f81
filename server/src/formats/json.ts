// JSON, and JSON with comments. Most questions need only the data of a plain file, which takes no library.
import type { Node, ParseError } from "jsonc-parser";
import { loadJsonc } from "../workspace/on-demand";
import { lineAt, tableAt, type ParseProblem } from "./data";
import { dataOf, type ConfigNode, type ConfigTree, type Entry, type Scalar } from "./nodes";

function convert(node: Node, text: string): ConfigNode {
  const span = { start: node.offset, end: node.offset + node.length };
  const children = node.children ?? [];
  if (node.type === "array")
    return { kind: "sequence", ...span, isInBrackets: true, items: children.map((each) => convert(each, text)) };
  if (node.type !== "object")
    return { kind: "scalar", ...span, value: node.value as Scalar["value"], source: text.slice(span.start, span.end) };
  const entries = new Map<string, Entry>();
  for (const property of children) {
    const [key, value] = (property.children ?? []).map((each) => convert(each, text));
    if (key?.kind === "scalar" && value) entries.set(String(key.value), { key, value });
  }
  return { kind: "mapping", ...span, isInBrackets: true, entries };
}

function broken(problem: ParseProblem): ConfigTree {
  return { documents: [], data: {}, problem };
}

function parseTree(text: string, isStrict: boolean): ConfigTree {
  const errors: ParseError[] = [];
  try {
    const root = loadJsonc().parseTree(text, errors, { disallowComments: isStrict, allowTrailingComma: !isStrict });
    // A file of comments alone has no value, and tsc takes that.
    if (!root && !isStrict) return { documents: [], data: {} };
    if (!root || errors[0])
      return broken({ reason: "it is not valid JSON", line: lineAt(text, errors[0]?.offset ?? 0) });
    const document = convert(root, text);
    return { documents: [document], data: tableAt(dataOf(document)) };
  } catch {
    return broken({ reason: "it is nested too deeply" });
  }
}

function parse(text: string, isStrict: boolean): ConfigTree {
  if (text === "") return { documents: [], data: {} };
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return parseTree(text, isStrict);
  }
  let tree: ConfigTree | undefined;
  return {
    data: tableAt(data),
    get documents() {
      return (tree ??= parseTree(text, isStrict)).documents;
    },
  };
}

export function parseJson(text: string): ConfigTree {
  return parse(text, true);
}

/** Takes comments and trailing commas, as in `tsconfig.json`. */
export function parseJsonc(text: string): ConfigTree {
  return parse(text, false);
}
