// Tells what a generator made from what a person wrote, by how its characters follow each other.
import type { Span } from "../syntax/edits";

/** The letters that commonly follow each letter in words and names: about half of all pairs. */
const FOLLOWERS: Readonly<Record<string, string>> = {
  a: "bcdfgiklmnprstuvwy",
  b: "aeilorsuy",
  c: "acehiklorstu",
  d: "abdeilmorsuy",
  e: "abcdefgilmnopqrstvwxy",
  f: "aefilortuy",
  g: "aeghilnorsu",
  h: "aeiortu",
  i: "abcdefgklmnoprstvxz",
  j: "es",
  k: "adeis",
  l: "adefilopstuwy",
  m: "abdeilmopsu",
  n: "acdefgiklmnopstuvy",
  o: "abcdfgijklmnoprstuvwxy",
  p: "adehilmoprstuy",
  q: "lu",
  r: "acdefgiklmnoprstuvy",
  s: "acehiklmopqrstuwy",
  t: "acefghiloprstuwy",
  u: "abcdegilmnprst",
  v: "aeio",
  w: "aehinors",
  x: "aeipt",
  y: "emnopst",
  z: "ae",
};

/** Roughly the logarithm of how much likelier each step is in random text than in words. */
const EVIDENCE = {
  commonPair: -0.8,
  rarePair: 2.6,
  lowerToUpper: 2,
  capitalsInMixedCase: 0.8,
  letterToDigit: 2,
  digitToLetter: 1.6,
  digitToDigit: 0.1,
  separator: -2,
};
const ENOUGH_EVIDENCE = 11;
const ENOUGH_BESIDE_SYMBOLS = 9;
const ENOUGH_BEFORE_PADDING = 6;
const REACH = 24;
const SHORTEST_TOKEN = 12;
/** Names in one letter case are full of abbreviations, but their parts are short. */
const SHORTEST_UNBROKEN = 10;

/** Base64 of both kinds, and the symbols of generated passwords. */
const CANDIDATE = new RegExp(`[\\w+/!$%^*~#-]{${SHORTEST_TOKEN},}`, "g");
/** A generated password, which may have any symbol in it. */
const WITH_SYMBOLS = /(?<![^\s"'`=])[^\s"'`=/]{12,64}(?![^\s"'`])/g;
const SHORT_WORD = /^[a-z]{4,8}$/;
const PART = /[A-Za-z\d]+/g;
const HEX_OR_UUID =
  /(?<![A-Za-z\d])(?:(?=\d*[a-f])[a-f\d]{16,}|[a-f\d]{8}(?:-[a-f\d]{4}){3}-[a-f\d]{12})(?![A-Za-z\d])/gi;
const BEFORE_IMAGE_HASH = /@sha256:$|^[\w.:-]+(?:\/[\w.-]+)+:[\w.-]*$/;
const TAG_WITH_HASH = /^(?:[a-z\d]{1,10}-){0,4}[a-f\d]+$/;
/** Most keys are capitals and digits, in parts too short for a token. This spares them the weighing. */
const MAY_HOLD_TOKEN = new RegExp(`[^A-Z\\d_]|[A-Z\\d]{${SHORTEST_UNBROKEN}}`);
const PUBLISHABLE = /^(?:pk_(?:live|test)|sb_publishable)_[\w-]+$/;

const isDigit = (char: string): boolean => char <= "9";
const isLower = (char: string): boolean => char >= "a";

function evidenceOfStep(from: string, to: string, isMixedCase: boolean): number {
  if (isDigit(from)) return isDigit(to) ? EVIDENCE.digitToDigit : EVIDENCE.digitToLetter;
  if (isDigit(to)) return EVIDENCE.letterToDigit;
  if (from === to) return 0;
  if (isLower(from) && !isLower(to)) return EVIDENCE.lowerToUpper;
  const pair = FOLLOWERS[from.toLowerCase()]?.includes(to.toLowerCase()) ? EVIDENCE.commonPair : EVIDENCE.rarePair;
  return isMixedCase && !isLower(to) ? pair + EVIDENCE.capitalsInMixedCase : pair;
}

/** For letters and digits only. */
function evidenceOf(part: string): number {
  const isMixedCase = hasBothCases(part);
  let sum = 0;
  for (let at = 1; at < part.length; at++) sum += evidenceOfStep(part.charAt(at - 1), part.charAt(at), isMixedCase);
  return sum;
}

function totalEvidenceOf(text: string): number {
  return (text.match(PART) ?? []).reduce((sum, part) => sum + evidenceOf(part), 0);
}

function hasBothCases(text: string): boolean {
  return /[a-z]/.test(text) && /[A-Z]/.test(text);
}

function hasShapeOfToken(text: string): boolean {
  const parts = text.match(PART) ?? [];
  const isUnbroken = parts.some((part) => part.length >= SHORTEST_UNBROKEN);
  return (
    text.length >= SHORTEST_TOKEN &&
    (isUnbroken || parts.some((part) => /[a-z\d][A-Z]|[A-Z]{2}[a-z]/.test(part) && hasBothCases(part)))
  );
}

/** The stretches of parts that add up to enough evidence. The words round them, as in a path, are left out. */
function tokensInCandidate(candidate: string): Span[] {
  const tokens: Span[] = [];
  let best = { start: 0, end: 0, sum: 0 };
  let sum = 0;
  const close = (): void => {
    if (best.sum >= ENOUGH_EVIDENCE && hasShapeOfToken(candidate.slice(best.start, best.end)))
      tokens.push(widened(candidate, best));
  };
  for (const { index, 0: part } of candidate.matchAll(PART)) {
    const evidence = SHORT_WORD.test(part) ? Math.min(0, evidenceOf(part)) : evidenceOf(part);
    if (sum <= 0) {
      close();
      best = { start: index, end: index, sum: 0 };
      sum = 0;
    }
    sum += evidence;
    if (sum > best.sum) best = { start: best.start, end: index + part.length, sum };
    sum += EVIDENCE.separator;
  }
  close();
  // Base64 has a separator now and then, and the short parts at its ends prove nothing by themselves.
  const [first] = tokens;
  const isBase64 = first && hasBothCases(candidate.slice(first.start, first.end)) && !hasWord(candidate, tokens);
  return isBase64 ? [{ start: candidate.startsWith("//") ? 2 : 0, end: candidate.length }] : tokens;
}

/** Takes in the neighbours that have a capital in their middle, as a chance run of common pairs may. */
function widened(candidate: string, { start, end }: Span): Span {
  const isOdd = (part: string): boolean =>
    /.[A-Z]/.test(part) && /[a-z]/.test(part) && !/^[A-Z]?[a-z]{3,}(?:[A-Z][a-z]{2,})+$/.test(part);
  const from = Math.max(0, start - REACH);
  const odd = [...candidate.slice(from, end + REACH).matchAll(PART)].filter(([part]) => isOdd(part));
  const last = odd.at(-1);
  return {
    start: Math.min(start, from + (odd[0]?.index ?? Infinity)),
    end: Math.max(end, last ? from + last.index + last[0].length : 0),
  };
}

/** Whether what stands beside the tokens is a path or a name. */
function hasWord(candidate: string, tokens: readonly Span[]): boolean {
  const rest = `${candidate.slice(0, tokens[0]?.start)} ${candidate.slice(tokens.at(-1)?.end)}`;
  const isWord = (part: string): boolean => /^(?:[A-Z]?[a-z]{3,}|[A-Z]{3,})$/.test(part) && evidenceOf(part) < 0;
  return /^[$#]/.test(candidate) || (rest.match(PART) ?? []).some(isWord);
}

function isPassword(word: string): boolean {
  const parts = word.match(PART) ?? [];
  if (
    parts.length < 3 ||
    !/[!$%^*~#&@?]/.test(word) ||
    !hasBothCases(word) ||
    /\$\{|%[\dA-F]{2}.*%[\dA-F]{2}/.test(word)
  )
    return false;
  const evidence = totalEvidenceOf(word);
  const hasWords = parts.some((part) => part.length > 4 && evidenceOf(part) < 0);
  return !hasWords && evidence >= Math.max(ENOUGH_BESIDE_SYMBOLS, word.length / 2);
}

/** They may overlap. An image's digest and a key that its vendor marks as publishable are none. */
export function findRandomTokens(text: string): Span[] {
  const tokens: Span[] = [];
  for (const { index, 0: candidate } of text.matchAll(CANDIDATE)) {
    if (PUBLISHABLE.test(candidate)) continue;
    const isOfImage =
      TAG_WITH_HASH.test(candidate) && BEFORE_IMAGE_HASH.test(text.slice(Math.max(0, index - 200), index));
    if (isOfImage) continue;
    for (const { start, end } of tokensInCandidate(candidate)) tokens.push({ start: index + start, end: index + end });
    for (const hex of candidate.matchAll(HEX_OR_UUID))
      if (/[1-9]/.test(hex[0])) tokens.push({ start: index + hex.index, end: index + hex.index + hex[0].length });
  }
  for (const { index, 0: word } of text.matchAll(WITH_SYMBOLS))
    if (isPassword(word)) tokens.push({ start: index, end: index + word.length });
  return tokens;
}

/** A stray line of base64 parses as a key, with its padding for the `=` and the value. */
export function isDataKey(key: string, value: string): boolean {
  if (value === "=" && /^(?:[A-Za-z\d]{4,}|.*[a-z].*)$/.test(key)) return true;
  if (key.length >= SHORTEST_TOKEN && MAY_HOLD_TOKEN.test(key) && findRandomTokens(key).length > 0) return true;
  const mayBePadded = value === "" && key.length % 4 === 3 && hasBothCases(key);
  return mayBePadded && totalEvidenceOf(key) >= ENOUGH_BEFORE_PADDING;
}
