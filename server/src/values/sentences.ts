// Secrets that a sentence gives away, as "the admin password is sesame" does.
import type { Span } from "../syntax/edits";
import { formOf } from "./forms";
import { kindOfLabel } from "./labels";
import { describesSecret } from "./secrets";

const MAY_NAME_SECRET = /pas|pw|sec|tok|key|pin|cred|log ?[io]n|sign in|phrase|code|account|kennwort|senha|contrase/i;
const SIGNING_IN = /^(?:log[io]n|log|sign|code|account)$/i;
const WORDS = /\S+/g;
const OPENERS = /^["'`([]*/;
const CLOSERS = /["'`)\].,;:]{0,10}$/;
/** The next word is what the secret is. */
const LINK = /^(?:is|was|are|now|=|->|=>|→|\/)$|:$/i;
/** What is said of a secret, as in "the password is required". */
const PREDICATE =
  /(?:ed|ing|ble|ive|ly|al)$|^(?:a|an|the|not|no|none|now|set|unset|empty|blank|true|false|null|wrong|valid|invalid|public|private|secret|safe|mandatory|necessary|present|absent|given|known|shown|sent|kept|lost|fine|ok|here|below|above|on|off)$/i;
/** Such as `base64`, `SHA-256` and `OAuth2`. */
const TECHNICAL_TERM = /^(?:base|sha|aes|rsa|utf|oauth|argon|pbkdf|pkcs|ed|auth|ipv|x)[-#.]?\d/i;
const SECRET_REACH = 12;

interface Word extends Span {
  readonly text: string;
  readonly written: string;
}

function wordsIn(line: string, offset: number): Word[] {
  return [...line.matchAll(WORDS)].map(({ index, 0: written }) => {
    const opened = OPENERS.exec(written)?.[0].length ?? 0;
    const text = written.slice(opened).replace(CLOSERS, "");
    return { start: offset + index + opened, end: offset + index + opened + text.length, text, written };
  });
}

function namesSecret({ text }: Word): boolean {
  return /^[\w-]{2,60}$/.test(text) && (SIGNING_IN.test(text) || kindOfLabel(text) === "secret");
}

/** No word of a language: it mixes letters with digits or symbols. */
function isOdd(text: string): boolean {
  const isMixed = /\p{L}/u.test(text) && /\d|.[!@#$%^&*]./.test(text) && !/^-|[=<{]|:\/\//.test(text);
  return text.length >= 6 && isMixed && !TECHNICAL_TERM.test(text) && !["harmless", "name"].includes(formOf(text));
}

/** Whether the word completes "the password is". */
function isStated(word: Word, before: Word, isLast: boolean, isChange: boolean): boolean {
  const isLinked = LINK.test(before.written) || (isChange && before.written === "to");
  if (/^\d{4,}$/.test(word.text)) return isLinked || /^(?:pin|password)$/i.test(before.text);
  if (!isLinked) return false;
  const isQuoted = /^["'`]/.test(word.written);
  const endsClause = isLast || /[.,;)]$/.test(word.written);
  const isPlainWord = /^\p{L}[\p{L}-]{2,}$/u.test(word.text) && !PREDICATE.test(word.text) && !namesSecret(word);
  return isPlainWord && (isQuoted || endsClause);
}

function secretsInLine(words: readonly Word[]): Span[] {
  const spans: Span[] = [];
  const isChange = words.some(({ text }) => /^(?:changed?|set|reset|defaults)$/i.test(text));
  let namedAt = -Infinity;
  for (const [order, word] of words.entries()) {
    const before = words[order - 1];
    if (before && order - namedAt <= SECRET_REACH) {
      const isLast = /^(?:\(|-|$|and$|for$|on$)/.test(words[order + 1]?.written ?? "");
      const isAboutPassword = /pas|pw|pin|log|cred|phrase|secret|account/i.test(words[namedAt]?.text ?? "");
      if (isOdd(word.text) || (isAboutPassword && isStated(word, before, isLast, isChange))) spans.push(word);
    }
    if (namesSecret(word)) namedAt = order;
    // As in "account type: business".
    else if (order === namedAt + 1 && word.written.endsWith(":") && describesSecret(word.text.toUpperCase()))
      namedAt = -Infinity;
  }
  return spans;
}

/** Sentences with no link before the secret, or with a secret of several words. The first group is the secret. */
const PHRASINGS: Readonly<Record<string, RegExp>> = {
  quoted: /(?:password|phrase|mnemonic)(?: is| was|:)? ["']([^"'\n]{4,300})["']/dgi,
  note: /(?:^|[#,;(] ?)(?:pw|pwd|pass|passwd|password) ([^\s)]{6,64})\)?$/dgm,
  afterDash: /password [-–] (\S{6,64})$/dgim,
  secretFirst: /(?:^|# ?)([^\s#]{5,64}) (?:is|was) the (?:\w{1,20} )?password/dgm,
  instruction: /\b[Uu]se (\S{5,64}) (?:as|for) (?:the |your )?(?:\w{1,20} )?password/dg,
};

export function findStatedSecrets(text: string): Span[] {
  if (!MAY_NAME_SECRET.test(text)) return [];
  const phrased = Object.values(PHRASINGS)
    .flatMap((phrasing) => [...text.matchAll(phrasing)])
    .map(({ indices }) => {
      const [start = 0, end = 0] = indices?.[1] ?? [];
      return { start, end };
    });
  const rows = [...text.matchAll(/.+/g)];
  return [...phrased, ...rows.flatMap(({ index, 0: row }) => secretsInLine(wordsIn(row, index)))];
}
