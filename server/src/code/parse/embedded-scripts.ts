// The code of a Vue, Svelte or Astro component, at the offsets that it has in the file.
import type { Span } from "../../syntax/edits";

export function scriptElements(text: string): string {
  return keepOnly(text, scriptSpans(text, 0));
}

export function astroScripts(text: string): string {
  const opening = /^\s*---/.exec(text);
  if (!opening) return scriptElements(text);
  const start = opening[0].length;
  const end = endOf(text, "\n---", start);
  return keepOnly(text, [{ start, end }, ...scriptSpans(text, end)]);
}

function scriptSpans(text: string, from: number): Span[] {
  const spans: Span[] = [];
  const opening = /<!--|<script(?=[\s>])/g;
  opening.lastIndex = from;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    if (match[0] === "<!--") {
      opening.lastIndex = endOf(text, "-->", match.index);
      continue;
    }
    const start = endOfTag(text, match.index);
    const isSelfClosing = text[start - 2] === "/";
    const end = isSelfClosing ? start : endOf(text, "</script", start);
    spans.push({ start, end });
    opening.lastIndex = end;
  }
  return spans;
}

/** An attribute may hold a `>`, as in `generic="T extends List<U>"`. */
function endOfTag(text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === ">") return at + 1;
    if (character === '"' || character === "'") at = endOf(text, character, at + 1);
  }
  return text.length;
}

function endOf(text: string, closing: string, from: number): number {
  const at = text.indexOf(closing, from);
  return at < 0 ? text.length : at;
}

function keepOnly(text: string, spans: readonly Span[]): string {
  let kept = "";
  for (const { start, end } of spans) kept += "\n".repeat(start - kept.length) + text.slice(start, end);
  return kept;
}
