// Symbols and folding. Neither shows a value.
import type { FoldingRange } from "vscode-languageserver";
import { hasShownKey, labelOf } from "../analysis/gate";
import { SymbolKind } from "./lsp-values";
import { Analysis } from "../analysis/analysis";
import type { Line } from "../analysis/line";
import type { Project } from "../project/project";
import { nameOf } from "../workspace/paths";
import { keySpan } from "../syntax/statements";
import { locationOf } from "./locations";
import { sectionsOf } from "./sections";
import type { ShownSymbol, ShownWorkspaceSymbol } from "./shown-items";

const MOST_WORKSPACE_SYMBOLS = 2000;

function keyLines(file: Analysis, from: number, to: number): Line[] {
  const lines = Array.from({ length: Math.max(0, to - from) }, (_, offset) => file.passingLine(from + offset));
  return lines.filter((line) => line.setting && hasShownKey(line));
}

export function documentSymbols(file: Analysis): ShownSymbol[] {
  const { document } = file;
  const { source } = document;
  const keysIn = (from: number, to: number): ShownSymbol[] =>
    keyLines(file, from, to).map((line) => ({
      name: labelOf(line),
      kind: SymbolKind.Variable,
      range: document.rangeOf(line.statement, line.index),
      selectionRange: document.rangeOf(line.setting ? keySpan(line.setting) : line.statement, line.index),
    }));
  const sections = sectionsOf(source);
  const grouped = sections.flatMap(({ title, start, bodyStart, end }): ShownSymbol[] => {
    const children = keysIn(bodyStart, end);
    if (title === "") return children;
    const range = document.rangeOf({
      start: source.startOf(start),
      end: source.startOf(end - 1) + file.line(end - 1).statement.end,
    });
    return [
      {
        name: title,
        kind: SymbolKind.Namespace,
        range,
        selectionRange: { start: range.start, end: range.start },
        children,
      },
    ];
  });
  return [...keysIn(0, sections[0]?.start ?? source.items.length), ...grouped];
}

export function workspaceSymbols(project: Project, paths: Iterable<string>, query: string): ShownWorkspaceSymbol[] {
  const letters = Array.from(query.toUpperCase());
  const matches = (key: string): boolean => {
    let from = 0;
    return letters.every((letter) => (from = key.toUpperCase().indexOf(letter, from) + 1) > 0);
  };
  return [...new Set(paths)]
    .sort()
    .flatMap((path) => {
      const file = Analysis.of(project, path);
      const lines = file
        ? keyLines(file, 0, file.document.source.items.length).filter((line) => matches(line.key))
        : [];
      return lines.map((line) => ({
        name: labelOf(line),
        kind: SymbolKind.Variable,
        containerName: nameOf(path),
        location: locationOf(line),
      }));
    })
    .slice(0, MOST_WORKSPACE_SYMBOLS);
}

export function foldingRanges({ document }: Analysis): FoldingRange[] {
  const { source } = document;
  const { items } = source;
  const lastLineOf = (index: number): number =>
    document.positionAt(source.startOf(index) + (items[index]?.end ?? 0)).line;
  const sections = sectionsOf(source).filter(({ title }) => title !== "");
  const ranges: FoldingRange[] = sections.map(({ start, end }) => ({
    startLine: source.lineOf(start),
    endLine: lastLineOf(end - 1),
    kind: "region",
  }));
  const bodyStarts = new Map(sections.map(({ start, bodyStart }) => [start, bodyStart]));
  for (let index = 0; index < items.length; index++) {
    while (bodyStarts.has(index)) index = bodyStarts.get(index) ?? index;
    if (index >= items.length) break;
    const start = index;
    while (items[start]?.kind === "comment" && items[index + 1]?.kind === "comment" && !bodyStarts.has(index + 1))
      index++;
    const range = { startLine: source.lineOf(start), endLine: lastLineOf(index) };
    ranges.push(items[start]?.kind === "comment" ? { ...range, kind: "comment" } : range);
  }
  return ranges.filter(({ startLine, endLine }) => endLine > startLine).sort((a, b) => a.startLine - b.startLine);
}
