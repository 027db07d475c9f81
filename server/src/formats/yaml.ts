// YAML 1.2 with `<<`, read as leniently as the tools that are written in Go read it.
import type { CST, Document, Lexer, ParsedNode, YAMLError, YAMLMap } from "yaml";
import { loadYaml } from "../workspace/on-demand";
import { lineAt, tableAt, type ParseProblem, type Table } from "./data";
import { dataOf, entriesOf, itemsOf, type ConfigNode, type ConfigTree, type Entry, type Scalar } from "./nodes";

/** Merges of merges can grow with the square of a file's length. */
const MOST_MERGED_KEYS = 200_000;
const NULL = /^(?:~|null|Null|NULL|)$/;

class YamlError extends Error {
  constructor(
    readonly offset: number,
    reason: string = "it is not valid YAML",
  ) {
    super(reason);
  }
}

type LexerStep = "parseFlowCollection" | "parseQuotedScalar";
type LexerState = { indentNext: number } & Record<LexerStep, () => Generator<string, unknown>>;

/** Compose and Task take any indentation between brackets or quotes. The library has no option for that. */
function lenientLexer(): Lexer {
  const lexer = new (loadYaml().Lexer)();
  const state = lexer as unknown as LexerState;
  for (const step of ["parseFlowCollection", "parseQuotedScalar"] as const) {
    const strictStep = state[step].bind(state);
    state[step] = function* () {
      const { indentNext } = state;
      state.indentNext = 0;
      const next = yield* strictStep();
      state.indentNext = indentNext;
      return next;
    };
  }
  return lexer;
}

function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new (loadYaml().Parser)();
  for (const lexeme of lenientLexer().lex(text)) yield* parser.next(lexeme);
  yield* parser.end();
}

/** They also take a comment with no space before it. */
function isFatal({ message }: YAMLError): boolean {
  return !message.startsWith("Comments must be separated");
}

/** Turns one document into nodes, and resolves its aliases and merge keys. */
class Converter {
  private readonly yaml = loadYaml();
  private readonly anchors = new Map<string, ConfigNode>();
  private mergedKeys = 0;

  constructor(private readonly text: string) {}

  /** A value that is left out is a null at `offset`. */
  convert(node: ParsedNode | null, offset: number): ConfigNode {
    if (node === null) return { kind: "scalar", start: offset, end: offset, value: null, source: "" };
    if (this.yaml.isAlias(node)) {
      const target = this.anchors.get(node.source);
      if (!target) throw new YamlError(node.range[0], "a YAML alias has no anchor before it");
      return target;
    }
    const [start, end] = node.range;
    const { tag } = node;
    let converted: ConfigNode;
    if (this.yaml.isMap(node)) {
      converted = { kind: "mapping", start, end, tag, isInBrackets: node.flow === true, entries: this.entriesOf(node) };
    } else if (this.yaml.isSeq(node)) {
      const items = node.items.map((item) => this.convert(item, start));
      converted = { kind: "sequence", start, end, tag, isInBrackets: node.flow === true, items };
    } else {
      const source = this.text.slice(start, end);
      // The library leaves a scalar with a tag of the tool's own as a string.
      const isNull = tag?.startsWith("!") && NULL.test(source);
      converted = { kind: "scalar", start, end, tag, source, value: isNull ? null : (node.value as Scalar["value"]) };
    }
    if (node.anchor) this.anchors.set(node.anchor, converted);
    return converted;
  }

  private entriesOf({ items, range }: YAMLMap.Parsed): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    for (const pair of items) {
      const key = this.convert(pair.key, range[0]);
      const value = this.convert(pair.value, key.end);
      if (key.kind !== "scalar") continue;
      if (key.source === "<<") for (const each of itemsOf(value)) this.merge(each, entries);
      else entries.set(String(key.value), { key, value });
    }
    return entries;
  }

  private merge(source: ConfigNode, entries: Map<string, Entry>): void {
    for (const [name, entry] of entriesOf(source)) {
      if (++this.mergedKeys > MOST_MERGED_KEYS) throw new YamlError(source.start, "it merges too many YAML keys");
      if (!entries.has(name)) entries.set(name, entry);
    }
  }
}

function rootOf({ errors, contents }: Document.Parsed, text: string): ConfigNode {
  const error = errors.find(isFatal);
  if (error) throw new YamlError(error.pos[0]);
  return new Converter(text).convert(contents, 0);
}

function problemOf(error: unknown, text: string): ParseProblem {
  if (error instanceof YamlError) return { reason: error.message, line: lineAt(text, error.offset) };
  if (error instanceof RangeError) return { reason: "it is nested too deeply" };
  return { reason: "it is not valid YAML" };
}

export function parseYaml(text: string): ConfigTree {
  if (text === "") return { documents: [], data: {} };
  try {
    const composer = new (loadYaml().Composer)({ schema: "core", resolveKnownTags: false, uniqueKeys: false });
    const documents = Array.from(composer.compose(tokensOf(text)), (document) => rootOf(document, text));
    const data: Table = tableAt(documents[0] && dataOf(documents[0]));
    return { documents, data };
  } catch (error) {
    return { documents: [], data: {}, problem: problemOf(error, text) };
  }
}
