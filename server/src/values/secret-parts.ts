// Which parts of a value or a comment to mask. A part is shown only if its label or its form says that it is harmless.
import { applyEdits, type Span } from "../syntax/edits";
import { isUsualChoice } from "./choice-words";
import { findCredentials } from "./credentials";
import { formOf } from "./forms";
import { kindOfLabel, namesPasswordItself } from "./labels";
import { partsOf, type Part } from "./parts";
import { isPlaceholder } from "./placeholders";
import { findRandomTokens } from "./random-tokens";
import { MASK, secrecyOfName } from "./secrets";
import { findStatedSecrets } from "./sentences";
import { findTokens } from "./tokens";

/** The spans of each kind may overlap. */
export interface Suspects {
  /** A label, a place or a vendor's format says that they are secrets. */
  readonly named: readonly Span[];
  /** They look as if a generator made them. */
  readonly random: readonly Span[];
  /** They look like passwords that people choose. */
  readonly chosen: readonly Span[];
  /** Nothing says that they are harmless. */
  readonly freeText: readonly Span[];
}

const NONE: Suspects = { named: [], random: [], chosen: [], freeText: [] };
/** Most values are a short word or a number, and have no parts. */
const WORD_OR_NUMBER = /^(?:[a-z]{0,11}|\d+)$/i;
/** What Laravel and others write for no value. */
const NO_VALUE = /^(?:null)?$/;
/** The user, in `user:password`, `user/password` or Samba's `user%password`. Two numbers are a user and a group. */
const USER = /^(?!\d+:\d+$)[^:/%]+(?:[:%]|\/(?=[^/]+$))(?=.)/;

function namedIn(text: string, parts: readonly Part[]): Span[] {
  const spans: Span[] = [...findTokens(text), ...findCredentials(text)];
  for (const [order, { start, end, kind }] of parts.entries()) {
    if (kind === "secret") spans.push({ start, end });
    if (kind !== "account") continue;
    const user = USER.exec(text.slice(start, end))?.[0];
    if (user) spans.push({ start: start + user.length, end });
    const before = parts[order - 1];
    if (before?.kind === "account" && text.slice(before.end, start) === "|") spans.push({ start, end });
  }
  return spans;
}

/** In `admin:Summer2031`, what comes before the password stays readable. */
function passwordIn(text: string, { start, end }: Span): Span {
  const user = /^[\w.@-]+[:/]/.exec(text.slice(start, end))?.[0] ?? "";
  return { start: formOf(user.slice(0, -1)) === "password" ? start : start + user.length, end };
}

/** Whether a word is a choice or a user's name, and no password. In a list of accounts it may be either. */
function isExplained({ kind, isLabelled }: Part, word: string, isWholeValue: boolean): boolean {
  return kind === "choice" || (kind === "account" && (isLabelled || isWholeValue)) || isUsualChoice(word);
}

export function suspectsInValue(key: string, value: string): Suspects {
  if (WORD_OR_NUMBER.test(value)) {
    if (namesPasswordItself(key) && !NO_VALUE.test(value))
      return { ...NONE, freeText: [{ start: 0, end: value.length }] };
    if (/^\d+$/.test(value) || isUsualChoice(value)) return NONE;
  }
  const kindOfKey = kindOfLabel(key);
  // Whether the key hides its whole value is not decided here.
  const parts = partsOf(value, kindOfKey === "secret" ? "unknown" : kindOfKey, false);
  const named = [...namedIn(value, parts), ...(value.includes(" ") ? findStatedSecrets(value) : [])];
  const chosen: Span[] = [];
  const freeText: Span[] = [];
  let lastWord: Part | undefined;
  for (const part of parts) {
    const text = value.slice(part.start, part.end);
    const isVouchedFor = part.kind === "plain" && (part.isLabelled || parts.length === 1) && !/^\w+:\p{Lu}/u.test(text);
    const form = isVouchedFor || part.kind === "secret" ? "harmless" : formOf(text);
    if (form === "password") chosen.push(passwordIn(value, part));
    if (part.kind === "plain") continue;
    if (form === "unknown" && !(part.kind === "account" && parts.length === 1 && /^[\w.-]+$/.test(text)))
      freeText.push(part);
    if ((form === "word" || form === "name") && !isExplained(part, text, parts.length === 1)) freeText.push(part);
    if (lastWord && /^\s+$/.test(value.slice(lastWord.end, part.start))) {
      // Some formats have only a space after a label, as netrc does.
      if (secrecyOfName(value.slice(lastWord.start, lastWord.end)) === "sure") named.push(part);
      if (form === "word") freeText.push({ start: lastWord.start, end: part.end });
    }
    lastWord = form === "word" ? part : undefined;
  }
  // With no label in it, what was taken for a separator may be a character of a password.
  const isOneText = freeText.length + chosen.length > 0 && !parts.some(({ isLabelled }) => isLabelled);
  return {
    named,
    random: findRandomTokens(value),
    chosen,
    freeText: isPlaceholder(value) ? [] : isOneText ? [{ start: 0, end: value.length }] : freeText,
  };
}

export function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { start, end } of spans.filter((span) => span.end > span.start).sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) result[result.length - 1] = { start: last.start, end: Math.max(last.end, end) };
    else result.push({ start, end });
  }
  return result;
}

/** For a comment or other prose, which is free text by nature: only what suggests a secret is masked. */
export function findSecretParts(text: string): Span[] {
  if (text === "") return [];
  // Words alone have no labels, and look like no password.
  const parts = /[=:>{]|\p{L}[._-]?\d|\d[!@#$%^&*]|\s-\w|^-/u.test(text) ? partsOf(text, "unknown", true) : [];
  const chosen = parts
    .filter(({ kind }) => kind !== "secret" && kind !== "plain")
    .map(({ start, end }) => ({ start, end: /[.:]/.test(text.charAt(end - 1)) ? end - 1 : end }))
    .filter(({ start, end }) => end - start >= 8 && formOf(text.slice(start, end)) === "password")
    .map((span) => passwordIn(text, span));
  return merged([...namedIn(text, parts), ...findStatedSecrets(text), ...findRandomTokens(text), ...chosen]);
}

export function withMasks(text: string, spans: readonly Span[]): string {
  return applyEdits(
    text,
    merged(spans).map((span) => ({ ...span, text: MASK })),
  );
}
