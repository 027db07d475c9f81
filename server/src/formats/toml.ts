// TOML as the same tree that YAML and JSON give.
import type { AST } from "toml-eslint-parser";
import type { Span } from "../syntax/edits";
import { loadToml } from "../workspace/on-demand";
import { tableAt } from "./data";
import { dataOf, type ConfigNode, type ConfigTree, type Entry, type Scalar } from "./nodes";

type KeyPart = AST.TOMLBare | AST.TOMLQuoted;

/** Headers and dotted keys add to a table from several places. Its span reaches from the first of them to the last. */
interface OpenTable {
  readonly kind: "mapping";
  readonly start: number;
  end: number;
  readonly isInBrackets: boolean;
  readonly entries: Map<string, Entry>;
}

/** The tables of `[[name]]` headers. */
interface OpenList {
  readonly kind: "sequence";
  readonly start: number;
  end: number;
  readonly isInBrackets: false;
  readonly items: OpenTable[];
}

function spanOf({ range: [start, end] }: AST.TOMLNode): Span {
  return { start, end };
}

function emptyTable(span: Span, isInBrackets: boolean): OpenTable {
  return { kind: "mapping", ...span, isInBrackets, entries: new Map() };
}

function nameOf(part: KeyPart): string {
  return part.type === "TOMLBare" ? part.name : part.value;
}

class Converter {
  constructor(private readonly text: string) {}

  document({ body: [top] }: AST.TOMLProgram): ConfigNode {
    const root = emptyTable({ start: 0, end: this.text.length }, false);
    for (const statement of top.body) {
      if (statement.type === "TOMLKeyValue") this.addPair(root, statement);
      else this.addSection(root, statement);
    }
    return root;
  }

  private addSection(root: OpenTable, section: AST.TOMLTable): void {
    const span = spanOf(section);
    const { keys } = section.key;
    const last = keys.at(-1);
    if (section.kind === "array" && last) {
      const empty: OpenList = { kind: "sequence", ...span, isInBrackets: false, items: [] };
      const list = this.childOf(this.tableBelow(root, keys.slice(0, -1), span), last, empty);
      if (list.kind === "sequence") list.items.push(emptyTable(span, false));
    }
    const table = this.tableBelow(root, keys, span);
    for (const pair of section.body) this.addPair(table, pair);
  }

  private addPair(table: OpenTable, pair: AST.TOMLKeyValue): void {
    const { keys } = pair.key;
    const last = keys.at(-1);
    if (last) this.setEntry(this.tableBelow(table, keys.slice(0, -1), spanOf(pair)), last, this.value(pair.value));
  }

  /** The table that a dotted key leads to, made where it is new. A list on the way stands for its last table. */
  private tableBelow(from: OpenTable, parts: readonly KeyPart[], span: Span): OpenTable {
    let table = from;
    for (const part of parts) {
      const child = this.childOf(table, part, emptyTable(span, from.isInBrackets));
      table = child.kind === "mapping" ? child : (child.items.at(-1) ?? table);
      child.end = table.end = span.end;
    }
    return table;
  }

  /** The library has refused any file that adds to something other than an open table or list. */
  private childOf(table: OpenTable, part: KeyPart, ifNew: OpenTable | OpenList): OpenTable | OpenList {
    if (!table.entries.has(nameOf(part))) this.setEntry(table, part, ifNew);
    return table.entries.get(nameOf(part))?.value as OpenTable | OpenList;
  }

  private setEntry(table: OpenTable, part: KeyPart, value: ConfigNode): void {
    table.entries.set(nameOf(part), { key: this.scalar(part, nameOf(part)), value });
  }

  private value(node: AST.TOMLContentNode): ConfigNode {
    if (node.type === "TOMLValue") return this.scalar(node, "datetime" in node ? node.datetime : node.value);
    if (node.type === "TOMLArray")
      return {
        kind: "sequence",
        ...spanOf(node),
        isInBrackets: true,
        items: node.elements.map((each) => this.value(each)),
      };
    const table = emptyTable(spanOf(node), true);
    for (const pair of node.body) this.addPair(table, pair);
    return table;
  }

  private scalar(node: AST.TOMLNode, value: Scalar["value"]): Scalar {
    return { kind: "scalar", ...spanOf(node), value, source: this.text.slice(...node.range) };
  }
}

export function parseToml(text: string): ConfigTree {
  if (text === "") return { documents: [], data: {} };
  const { parseTOML, ParseError } = loadToml();
  try {
    const document = new Converter(text).document(parseTOML(text, { tomlVersion: "1.1" }));
    return { documents: [document], data: tableAt(dataOf(document)) };
  } catch (error) {
    const problem =
      error instanceof ParseError
        ? { reason: "it is not valid TOML", line: error.lineNumber }
        : { reason: "it is nested too deeply" };
    return { documents: [], data: {}, problem };
  }
}
