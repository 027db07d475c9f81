// Finds, by indentation alone, the statements and blocks of JavaScript that have none of some words.
import type { Span } from "../../syntax/edits";
import { offsetsOfWord } from "../text-search";

const STARTS_DECLARATION = /^(?:import|export|const|let|var|function|async function|class|type|interface|enum) /;
const STARTS_STATEMENT = /^(?:(?:const|let|if|for|try|await|return) |[\w.]+\()/;
const STARTS_COMMENT = /^(?:\/\/|\/?\*)/;
/** What may be empty: braces, square brackets, those of a call, and a JSX element. */
const OPENS_BLOCK = /(?:(?<!\$)\{|\[|\w\(|(?<!=)>)$/;
const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "[": "]", "(": ")", ">": "</" };
/** Taking some other key from an object neither declares the object nor hands it on. */
const TAKES_KEY = /^\??\.[A-Z][A-Z\d]*_/;
const LOOK_AHEAD = 40;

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
  const mentions = words.flatMap((word) =>
    offsetsOfWord(text, word).filter((at) => !TAKES_KEY.test(text.slice(at + word.length, at + LOOK_AHEAD))),
  );
  const parts = [...declarationsOf(lines, text.length), ...statementsOf(lines), ...blocksOf(lines)];
  const isSpare = ({ start, end }: Span): boolean =>
    !mentions.some((at) => start <= at && at < end) && isSelfContained(text.slice(start, end));
  const kept: Span[] = [];
  let start = 0;
  for (const part of parts.sort((a, b) => a.start - b.start || b.end - a.end)) {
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
function declarationsOf(lines: readonly Line[], length: number): Span[] {
  const starts = lines.filter(({ indent, text }) => indent === 0 && STARTS_DECLARATION.test(text));
  return starts.map(({ start }, at) => ({ start, end: starts[at + 1]?.start ?? length }));
}

/** From one statement to the next that is as far in, within one block. */
function statementsOf(lines: readonly Line[]): Span[] {
  const statements: Span[] = [];
  const open: Line[] = [];
  const code = lines.filter(({ text }) => !STARTS_COMMENT.test(text));
  for (const [at, line] of code.entries()) {
    while ((open.at(-1)?.indent ?? 0) > line.indent) open.pop();
    if (!STARTS_STATEMENT.test(line.text) || !/[;{}]/.test(code[at - 1]?.text.slice(-1) ?? "")) continue;
    const previous = open.at(-1)?.indent === line.indent ? open.pop() : undefined;
    if (previous) statements.push({ start: previous.start, end: line.start });
    open.push(line);
  }
  return statements;
}

/** The lines between one that ends in a bracket and the next that is as far left, if that one closes it. */
function blocksOf(lines: readonly Line[]): Span[] {
  const blocks: Span[] = [];
  const open: { header: Line; closer: string; inside: number }[] = [];
  for (const [at, line] of lines.entries()) {
    for (let top = open.at(-1); top && top.header.indent >= line.indent; top = open.at(-1)) {
      open.pop();
      const isClosed = top.header.indent === line.indent && line.text.startsWith(top.closer);
      if (isClosed && top.inside < line.start) blocks.push({ start: top.inside, end: line.start });
    }
    const closer = OPENS_BLOCK.test(line.text.slice(-2)) && CLOSERS[line.text.slice(-1)];
    if (closer) open.push({ header: line, closer, inside: lines[at + 1]?.start ?? line.start });
  }
  return blocks;
}

/** Whether it closes every template, comment and brace that it opens, as far as counting tells. */
function isSelfContained(part: string): boolean {
  const count = (mark: string): number => part.split(mark).length - 1;
  return count("`") % 2 === 0 && count("/*") === count("*/") && count("{") === count("}");
}
