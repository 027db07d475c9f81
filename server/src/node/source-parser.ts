// Tree-sitter behind `Host`. Its trees live outside the JavaScript heap, so each is copied and freed at once.
import type { Language, Parser } from "@vscode/tree-sitter-wasm";
import fs from "node:fs";
import nodePath from "node:path";
import type { Grammar, SourceParser, SyntaxTree } from "../workspace/host";
import { loadTreeSitter, locateTreeSitter } from "../workspace/on-demand";
import { copyTree, type Runtime, type Vocabulary } from "./syntax-copy";

/** Recovering from errors can take quadratic time. A real file needs a small part of this. */
const PARSE_MILLISECONDS = 3_000;

interface Loaded extends Vocabulary {
  readonly language: Language;
  readonly runtime: Runtime;
}

const loading = new Map<Grammar, Promise<void>>();
const loaded = new Map<Grammar, Loaded>();
let starting: Promise<Runtime> | undefined;
let parser: Parser | undefined;
/** The runtime links one grammar at a time. */
let queue: Promise<void> = Promise.resolve();

function readWasm(name: string): Uint8Array {
  return fs.readFileSync(nodePath.join(nodePath.dirname(locateTreeSitter()), `${name}.wasm`));
}

async function start(): Promise<Runtime> {
  // Emscripten takes its options from this object, and adds its functions to it.
  const module: object = { wasmBinary: readWasm("tree-sitter") };
  await loadTreeSitter().Parser.init(module as Parameters<typeof Parser.init>[0]);
  return module as Runtime;
}

async function loadGrammar(grammar: Grammar): Promise<void> {
  const runtime = await (starting ??= start());
  const language = await loadTreeSitter().Language.load(readWasm(`tree-sitter-${grammar}`));
  const { types, fields } = language;
  const isNamed = Array.from(types, (_, id) => language.nodeTypeIsNamed(id));
  loaded.set(grammar, { language, runtime, types, fields, isNamed });
}

function load(grammar: Grammar): Promise<void> {
  const known = loading.get(grammar);
  if (known) return known;
  queue = queue.then(() => loadGrammar(grammar)).catch(() => undefined);
  loading.set(grammar, queue);
  return queue;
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
  try {
    return copyTree(known.runtime, tree, known);
  } finally {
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
