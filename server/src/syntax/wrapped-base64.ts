// `openssl rand -base64` breaks its output after 64 characters, and `base64` after 76.
import type { Block } from "./blocks";
import { afterLineBreak, endOfLine } from "./characters";

export const NARROWEST_WRAP = 64;
const WIDTHS = [NARROWEST_WRAP, 76];
/** Laravel puts `base64:` before its key. */
const FIRST_LINE = /^(?:base64:)?([\w+/-]+)[ \t]*$/;
const LATER_LINE = /^[ \t]*([\w+/-]+)(={0,2})([ \t]+#.*|[ \t]*)$/;
/** Before one `=`, an encoder leaves the last two bits empty. */
const ENDS_BEFORE_PADDING = /[AEIMQUYcgkosw048]$/;
const WORD = /^(?:[A-Z]+\d*[A-Z]*|[a-z]+\d*[a-z]*|[A-Z][a-z]+|\d*)$/;
const CAMEL_CASE = /^[A-Z]?[a-z]{2,}(?:[A-Z][a-z]+)+(?:ID|UR[LI]|\d)?$|^[a-z]{2,}(?:ID|UR[LI])$/;
const PATH = /^(?:\/+[a-z_-]+)+$|^\/\/[A-Z]+$/;
/** Three or four random characters often look like a word, so at that length only these are taken for one. */
const SHORT_WORDS = new Set(
  [
    "api app cli cpu crm day doc etc gpu iam jvm key llm log mfa npm org orm pem rsa sha sku src svc tag tls uri",
    "args code data done else esac exit home host lang mail mode name pass path port role root term then todo user zone",
  ].flatMap((words) => words.split(" ")),
);

/** The lines below that go on with the base64 at `start`. Nothing if that is not one full line of it. */
export function base64Block(text: string, start: number, firstLineEnd: number): Block | undefined {
  const first = FIRST_LINE.exec(text.slice(start, firstLineEnd))?.[1];
  if (first === undefined || !WIDTHS.includes(first.length) || /^[\da-f]+$/i.test(first)) return undefined;
  let end = -1;
  let lineEnd = firstLineEnd;
  while (lineEnd < text.length) {
    const lineStart = afterLineBreak(text, lineEnd);
    lineEnd = endOfLine(text, lineStart);
    const [, data, padding = "", rest = ""] = LATER_LINE.exec(text.slice(lineStart, lineEnd)) ?? [];
    if (data === undefined || data.length > first.length) break;
    const isFull = data.length === first.length && padding === "";
    if (!isFull && !isLastLine(data, padding)) break;
    end = lineEnd - rest.length;
    if (!isFull || rest.includes("#")) break;
  }
  return { end, lastSeen: lineEnd };
}

/** As opposed to an empty setting such as `TIMEOUT=`, a key alone, or a word of the shell. */
function isLastLine(data: string, padding: string): boolean {
  const length = data.length + padding.length;
  if (padding !== "" && length % 4 !== 0) return false;
  if (padding === "==" || !isName(data)) return true;
  if (length !== 4 || SHORT_WORDS.has(data.toLowerCase())) return false;
  return padding === "" || ENDS_BEFORE_PADDING.test(data);
}

/** Words in any of the usual styles: `DB_HOST`, `S3BUCKET`, `apiHost`, `/usr/bin`. */
function isName(text: string): boolean {
  if (CAMEL_CASE.test(text)) return text.split(/(?=[A-Z][a-z])/).filter((word) => !/[aeiouy]/i.test(word)).length < 2;
  const words = text.split(/[_-]/);
  return PATH.test(text) || words.every((word) => WORD.test(word));
}

/** For the content of an unquoted block, which is otherwise PEM or in brackets. */
export function isWrappedBase64(content: string): boolean {
  return FIRST_LINE.test(content.slice(0, endOfLine(content, 0)));
}
