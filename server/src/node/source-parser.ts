// Tree-sitter behind `Host`. Its trees live outside the JavaScript heap, so each is copied and freed at once.
import fs from "node:fs";
import nodePath from "node:path";
import type { Language, Parser, TreeCursor } from "@vscode/tree-sitter-wasm";
import type { Span } from "../syntax/edits";
import type { Grammar, SourceParser, Syntax, SyntaxTree } from "../workspace/host";
import { loadTreeSitter, locateTreeSitter } from "../workspace/on-demand";

const DEEPEST = 250;
/** Recovering from errors can take quadratic time. A real file needs a small part of this. */
const PARSE_MILLISECONDS = 3_000;

interface Loaded {
  readonly language: Language;
  /** By type id. Asking the runtime for each node would cost a call. */
  readonly isNamed: readonly boolean[];
}

const loading = new Map<Grammar, Promise<void>>();
const loaded = new Map<Grammar, Loaded>();
let runtime: Promise<void> | undefined;
let parser: Parser | undefined;
/** The runtime links one grammar at a time. */
let queue: Promise<void> = Promise.resolve();

async function loadGrammar(grammar: Grammar): Promise<void> {
  const { Parser, Language } = loadTreeSitter();
  const bytes = fs.readFileSync(nodePath.join(nodePath.dirname(locateTreeSitter()), `tree-sitter-${grammar}.wasm`));
  await (runtime ??= Parser.init());
  const language = await Language.load(bytes);
  loaded.set(grammar, { language, isNamed: Array.from(language.types, (_, id) => language.nodeTypeIsNamed(id)) });
}

function load(grammar: Grammar): Promise<void> {
  const known = loading.get(grammar);
  if (known) return known;
  queue = queue.then(() => loadGrammar(grammar)).catch(() => undefined);
  loading.set(grammar, queue);
  return queue;
}

function copyTree(cursor: TreeCursor, { language, isNamed }: Loaded): SyntaxTree {
  const comments: Span[] = [];
  const copyChildren = (depth: number): Syntax[] => {
    const children: Syntax[] = [];
    if (depth > DEEPEST || !cursor.gotoFirstChild()) return children;
    do {
      const id = cursor.nodeTypeId;
      const field = language.fields[cursor.currentFieldId] ?? undefined;
      if (isNamed[id] === false && field === undefined) continue;
      const type = language.types[id] ?? "ERROR";
      const start = cursor.startIndex;
      const end = cursor.endIndex;
      if (type.endsWith("comment")) comments.push({ start, end });
      else children.push({ type, field, start, end, children: copyChildren(depth + 1) });
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
    return children;
  };
  const root = { type: cursor.nodeType, field: undefined, start: 0, end: cursor.endIndex, children: copyChildren(0) };
  return { root, comments };
}

function parse(grammar: Grammar, text: string): SyntaxTree | undefined {
  const known = loaded.get(grammar);
  if (!known) return undefined;
  parser ??= new (loadTreeSitter().Parser)();
  // This also discards a parse that was given up.
  parser.setLanguage(known.language);
  const deadline = Date.now() + PARSE_MILLISECONDS;
  const tree = parser.parse(text, null, { progressCallback: () => Date.now() > deadline });
  if (!tree) return undefined;
  const cursor = tree.walk();
  try {
    return copyTree(cursor, known);
  } finally {
    cursor.delete();
    tree.delete();
  }
}

/** One for the process, as the runtime is. */
export const sourceParser: SourceParser = {
  load,
  has: (grammar) => loaded.has(grammar),
  parse(grammar, text) {
    try {
      return parse(grammar, text);
    } catch {
      // A grammar's scanner trapped, and has left the parser in an unknown state.
      parser = undefined;
      return undefined;
    }
  },
};
