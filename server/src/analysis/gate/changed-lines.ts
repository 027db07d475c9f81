// What to mask in the lines of a diff.
import type { Span } from "../../syntax/edits";
import { findSecretParts } from "../../values/secret-parts";
import type { AnalysedFile } from "../line";
import { coversOf } from "./screen";
import { isSecretKey, isWithheld } from "./secrecy";

const SHORTEST_REPEATED = 4;
const OPERATOR = /^[=:$|?&-]{1,2}$/;
/** What is left of `${KEY}` or `process.env.KEY` without the key. */
const ROUND_A_READ = /^(?:\$\{ +\}|process\.env\.|import\.meta\.env\.|secrets\.|env\.|)$/;

function rowsOf(text: string, { start, end }: Span): Span[] {
  return Array.from(text.slice(start, end).matchAll(/[^\r\n]+/g), ({ 0: row, index }) => ({
    start: start + index,
    end: start + index + row.length,
  }));
}

/** `keys` are the names that the change is about. If one is a secret's, so are the values under the other. */
export function secretsInEnvFile(file: AnalysedFile, keys: readonly string[]): Span[] {
  const { source, body } = file.document;
  const lines = source.items.map((_, index) => file.line(index));
  const covers = coversOf(lines, keys.some((key) => isSecretKey(file, key)) ? "all" : "secrets");
  return covers.flatMap(({ line, spans }) =>
    spans.flatMap(({ start, end }) => rowsOf(body, { start: line.start + start, end: line.start + end })),
  );
}

/** For lines of code or configuration. Whatever follows the name of a secret may be its value or its default. */
export function secretsInOtherText(file: AnalysedFile, keys: readonly string[], text: string): Span[] {
  const isAboutSecret = keys.some((key) => isSecretKey(file, key));
  const named = [...text.matchAll(/\w+/g)].find(([word]) =>
    keys.includes(word) ? isAboutSecret : isSecretKey(file, word),
  );
  const from = named ? named.index + named[0].length : text.length;
  const withoutNames = text.replace(/\w+/g, (word) => (keys.includes(word) ? " ".repeat(word.length) : word));
  const following = [...withoutNames.slice(from).matchAll(/[^\s"'`()[\]{},;]+/g)]
    .filter(([word]) => !OPERATOR.test(word))
    .map(({ 0: word, index }) => ({ start: from + index, end: from + index + word.length }));
  const values = [...file.document.keys.last.values()]
    .map((index) => file.line(index))
    .filter((line) => isWithheld(line) && line.content.length >= SHORTEST_REPEATED && text.includes(line.content))
    .map(({ content }) => ({ start: text.indexOf(content), end: text.lastIndexOf(content) + content.length }));
  return [...following, ...values, ...findSecretParts(text)]
    .filter(({ start, end }) => !ROUND_A_READ.test(withoutNames.slice(start, end).replace(/[,;]$/, "").trim()))
    .flatMap((span) => rowsOf(text, span));
}
