// The edit that makes a loader run before an earlier statement of its file.
import { type Edit, insertion, isInside, type Span } from "../../syntax/edits";
import { nameAt } from "../semantics";
import type { Located, SourceFile } from "../parse/source-file";
import { nodesIn, type Node } from "../parse/tree/nodes";
import { importIn, isEsImport, moduleIn, namesImported } from "./imported";

export interface Reordering {
  /** It puts `import "dotenv/config"` in the place of a call, and does not just move lines. */
  readonly preload: string | undefined;
  readonly edits: readonly Edit[];
}

/** The modules that do on import what these calls do with no arguments. */
const PRELOADS: ReadonlyMap<string, string> = new Map([
  ["dotenv.config", "dotenv/config"],
  ["dotenv-flow.config", "dotenv-flow/config"],
  ["@dotenvx/dotenvx.config", "@dotenvx/dotenvx/config"],
]);

const BEFORE_STATEMENT = /^(?:const|let|var)?\s*$/;
const AFTER_STATEMENT = /^;?\s*(?:(?:\/\/|#).*)?\s*$/;

/** `early` and `loading` are statements of one module; `loader` is the call or import that `loading` leads to. */
export function reorderingOf(early: Located, loading: Node, loader: Located): Reordering | undefined {
  const { file } = early;
  const target = linesOf(file, early.node);
  if (!target) return undefined;
  if (isEsImport(early) && !importIn(loading))
    return loader.node === loading ? preloading(file, target.start, loading) : undefined;
  const moved = withDeclarations(file, loading).filter(({ start }) => start >= target.start);
  // Other statements of the project may do more than load.
  const isPlain = (node: Node): boolean => moduleIn(node) !== undefined || isInside(loader.node, node);
  if (moved.includes(early.node) || !moved.every(isPlain) || !onlyLoads(loading, loader.node)) return undefined;
  const lines = moved.flatMap((node) => linesOf(file, node) ?? []);
  if (lines.length < moved.length || lines.some(({ start }) => start === target.start)) return undefined;
  const distinct = [...new Map(lines.map((each) => [each.start, each])).values()].sort((a, b) => a.start - b.start);
  const text = distinct.map(({ start, end }) => withLineBreak(file, file.text.slice(start, end))).join("");
  return {
    preload: undefined,
    edits: [insertion(target.start, text), ...distinct.map((span) => ({ ...span, text: "" }))],
  };
}

/** An import, the loader's call itself, or an `if` with nothing else in it. */
function onlyLoads(statement: Node, loader: Node): boolean {
  if (statement === loader || moduleIn(statement)) return true;
  if (statement.kind === "block") return statement.body.every((each) => onlyLoads(each, loader));
  return statement.kind === "conditional" && !statement.otherwise && onlyLoads(statement.then, loader);
}

function preloading(file: SourceFile, at: number, call: Node): Reordering | undefined {
  if (call.kind !== "call" || call.positional.length > 0) return undefined;
  const preload = PRELOADS.get(nameAt(file, call.callee));
  const module = withDeclarations(file, call).map(importIn).find(Boolean);
  const [callLines, importLines] = [linesOf(file, call), module && linesOf(file, module)];
  if (preload === undefined || !module?.statement || !callLines || !importLines) return undefined;
  const quote = file.text.charAt(module.start);
  const semicolon = file.text.charAt(module.statement.end - 1) === ";" ? ";" : "";
  const uses = namesImported({ file, node: module }).flatMap((name) => file.scopes.usesOf(name));
  const removed = uses.every((use) => isInside(use, call)) ? [importLines, callLines] : [callLines];
  const added = insertion(at, withLineBreak(file, `import ${quote}${preload}${quote}${semicolon}`));
  return { preload, edits: [added, ...removed.map((span) => ({ ...span, text: "" }))] };
}

/** The statement, and the file's statements that declare what it uses. */
function withDeclarations(file: SourceFile, statement: Node): Node[] {
  const found = new Set([statement]);
  for (const each of found)
    for (const name of nodesIn(each).filter((node) => node.kind === "name"))
      for (const { declaration } of file.scopes.definitionsAt(name))
        found.add(file.root.body.find((top) => isInside(declaration, top)) ?? declaration);
  return [...found];
}

/** With the last line break. Nothing if other code shares those lines. */
function linesOf({ text, dialect }: SourceFile, node: Node): Span | undefined {
  const statement = importIn(node)?.statement;
  const { start, end } = statement ?? node;
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const lineEnd = text.indexOf("\n", end) + 1 || text.length;
  const before = text.slice(lineStart, start).replace(/^export /, "");
  // The second of `const a = 1,` and `b = 2` starts a line, but no statement.
  const lacksKeyword =
    dialect.language === "javascript" && !statement && node.kind === "declaration" && before.trim() === "";
  const isAlone = BEFORE_STATEMENT.test(before) && AFTER_STATEMENT.test(text.slice(end, lineEnd));
  return isAlone && !lacksKeyword ? { start: lineStart, end: lineEnd } : undefined;
}

function withLineBreak({ text }: SourceFile, line: string): string {
  if (line.endsWith("\n")) return line;
  return line + (text.includes("\r\n") ? "\r\n" : "\n");
}
