// What may be copied from an env file to its template, which everyone can read.
import { declarationAt } from "../../document/declarations";
import { continuesDecorators } from "../../document/decorator-lines";
import { looksRandom, secrecyOfName } from "../../values/secrets";
import { isBoolean } from "../../values/types";
import { WELL_KNOWN_KEYS } from "../../values/well-known";
import type { AnalysedFile, Line } from "../line";
import { holdsSecret } from "./notes";
import { isSecretKey, isSecretValue, isWithheld, secretPartsOf } from "./secrecy";

/** Anything but plain words, or a word that announces a secret. */
const SUSPECT_PROSE = /[^a-z\u00c0-\u024f #.,'()-]|pass|pw|secret|token|login/i;

/** Only switches, small numbers and standard words. Anything else might be a secret. */
export function harmlessValue(line: Line): string {
  const { key, content } = line;
  if (isWithheld(line)) return "";
  const isSmallNumber = /^\d{1,5}$/.test(content) && !secrecyOfName(key) && !/CODE|ID$|OTP|CV[CV]/i.test(key);
  return isBoolean(content) || isSmallNumber || WELL_KNOWN_KEYS.get(key)?.values.includes(content) ? content : "";
}

/** Whether a default in code may be written to a template. */
export function isHarmlessDefault(file: AnalysedFile, key: string, value: string): boolean {
  return value === "" || (!isSecretValue(file, key, value) && secretPartsOf(file, key, value, false).length === 0);
}

/** Gives those of the comments above a line of the file that may go with it. */
export function harmlessCommentsIn(file: AnalysedFile): (line: Line) => string[] {
  const lines = [...file.document.keys.last.values()].map((index) => file.line(index));
  const secrets = lines.filter(isWithheld).map(({ content }) => content);
  return (line) => copyableComments(line).filter((text) => !mayTellSecret(line, text, secrets));
}

/** Notes beside a secret often hold an old one, so there only decorators are copied. */
function copyableComments(line: Line): string[] {
  const { document } = line.file;
  const { items } = document.source;
  const isAboutSecret = isWithheld(line) || isSecretKey(line.file, line.key);
  const first = declarationAt(document, line.index)?.firstComment ?? line.index;
  return items.slice(first, line.index).flatMap((comment, offset) => {
    if (comment.kind !== "comment" || continuesDecorators(items, first + offset)) return [];
    const text = comment.text.slice(0, comment.end).trim();
    if (comment.role === "prose") return isAboutSecret || SUSPECT_PROSE.test(text) ? [] : [text];
    const isOneLine = !continuesDecorators(items, first + offset + 1);
    return comment.role === "decorators" && isOneLine && !/@example|\s#/.test(text) ? [text] : [];
  });
}

function mayTellSecret(line: Line, text: string, secrets: readonly string[]): boolean {
  const { file, key, content } = line;
  return (
    holdsSecret(file, key, text) ||
    secrets.some((secret) => text.includes(secret)) ||
    (content !== harmlessValue(line) && content.length > 5 && text.includes(content)) ||
    text.split(/[\s=(),]+/).some((word) => looksRandom(word, 10))
  );
}
