// Finds, by indentation alone, the statements and blocks of JavaScript that have none of some words.
import type { Span } from "../../syntax/edits";
import { offsetsOfWord } from "../text-search";

const STARTS_STATEMENT = /^(?:import|export|const|let|var|function|async function|class|type|interface|enum) /;
/** Brackets that may be empty: braces, square ones, and those of a call. */
const OPENS_BLOCK = /(?:(?<!\$)\{|\[|\w\()$/;
const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "[": "]", "(": ")" };

const MODULE = String.raw`["'][\w@:./-]+["']`;
/** As `import "dotenv/config";` and `require("dotenv").config();` are. */
export const LONE_IMPORT = new RegExp(String.raw`^(?:import ${MODULE};?|require\(${MODULE}\)(?:\.\w+\(\))?;)$`);

interface Line {
  readonly start: number;
  readonly indent: number;
  /** Without the space round it. */
  readonly text: string;
}

/** The spans to keep. */
export function javascriptExcerpt(text: string, words: readonly string[]): Span[] {
  const lines = linesOf(text);
  const mentions = words.flatMap((word) => offsetsOfWord(text, word));
  const isSpare = ({ start, end }: Span): boolean =>
    !mentions.some((at) => start <= at && at < end) && isSelfContained(text.slice(start, end));
  const kept: Span[] = [];
  let start = 0;
  for (const part of [...statementsOf(lines, text.length), ...blocksOf(lines)].sort((a, b) => a.start - b.start)) {
    if (part.start < start || !isSpare(part)) continue;
    kept.push({ start, end: part.start });
    start = part.end;
  }
  return [...kept, { start, end: text.length }];
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let start = 0;
  for (const line of text.split("\n")) {
    const content = line.trimStart();
    if (content !== "") lines.push({ start, indent: line.length - content.length, text: content.trimEnd() });
    start += line.length + 1;
  }
  return lines;
}

/** From one keyword at the margin to the next. */
function statementsOf(lines: readonly Line[], length: number): Span[] {
  const starts = lines.filter(({ indent, text }) => indent === 0 && STARTS_STATEMENT.test(text));
  return starts.map(({ start }, at) => ({ start, end: starts[at + 1]?.start ?? length }));
}

/** The lines between one that ends in a bracket and the next that is as far left, if that one closes it. */
function blocksOf(lines: readonly Line[]): Span[] {
  const blocks: Span[] = [];
  const open: { header: Line; inside: number }[] = [];
  for (const [at, line] of lines.entries()) {
    for (let top = open.at(-1); top && top.header.indent >= line.indent; top = open.at(-1)) {
      open.pop();
      const isClosed = top.header.indent === line.indent && line.text[0] === CLOSERS[top.header.text.slice(-1)];
      if (isClosed && top.inside < line.start) blocks.push({ start: top.inside, end: line.start });
    }
    if (OPENS_BLOCK.test(line.text.slice(-2))) open.push({ header: line, inside: lines[at + 1]?.start ?? line.start });
  }
  return blocks;
}

/** Whether it closes every template, comment and brace that it opens, as far as counting tells. */
function isSelfContained(part: string): boolean {
  const count = (mark: string): number => part.split(mark).length - 1;
  return count("`") % 2 === 0 && count("/*") === count("*/") && count("{") === count("}");
}
