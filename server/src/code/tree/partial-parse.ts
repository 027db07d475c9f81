import type { Span } from "../../syntax/edits";
import type { Syntax, SyntaxTree } from "../../workspace/host";

/**
 * Parses only those spans of a text, which are in order, and gives the tree the offsets of the whole. Nothing if that
 * has an error, as the cuts may be to blame.
 */
export function parseSpans(
  text: string,
  spans: readonly Span[],
  parse: (code: string) => SyntaxTree | undefined,
): SyntaxTree | undefined {
  const tree = parse(spans.map(({ start, end }) => text.slice(start, end)).join(""));
  if (!tree || hasError(tree.root)) return undefined;
  const offsets = new Uint32Array(spans.reduce((sum, { start, end }) => sum + end - start, 0));
  let count = 0;
  for (const { start, end } of spans) for (let at = start; at < end; at++) offsets[count++] = at;

  const place = (span: Span): Span => {
    const start = offsets[span.start] ?? text.length;
    return { start, end: span.end > span.start ? (offsets[span.end - 1] ?? start) + 1 : start };
  };
  const move = (syntax: Syntax): Syntax => {
    const { start, end } = place(syntax);
    return { type: syntax.type, field: syntax.field, start, end, children: syntax.children.map(move) };
  };
  return { root: move(tree.root), comments: tree.comments.map(place) };
}

function hasError({ type, children }: Syntax): boolean {
  return type === "ERROR" || children.some(hasError);
}
