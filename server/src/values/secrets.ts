import { applyEdits, type Span } from "../syntax/edits";
import { isPublicKeyName } from "./encryption";
import { findRandomTokens } from "./random-tokens";
import { say } from "./shown";
import { wordsOf } from "./spelling";
import { findTokens } from "./tokens";
import { isBoolean, isNumber } from "./types";
import { parseUrl } from "./url";

export const MASK = say`${"••••••"}`;

const HAS_SECRET_WORD =
  /secret|pass|pw|key|token|auth|salt|pepper|cred|priv|role|dsn|pat|pin|sign|hook|hash|seed|mnemonic|cookie|bearer|jwt|licen|psk/i;
const SURELY_SECRET =
  /SECRETS?$|PASSWORDS?$|PASSWD$|(?<!BY|COM|SUR|OVER)PASS$|^PASS(?:PHRASE|CODE)$|.PWD$|PW$|^(?:PSK|SALT|PEPPER|MNEMONIC|CREDS|CREDENTIALS?|PRIVATEKEY)$/;
const OFTEN_SECRET = /(?<!MON|TUR|HOT|HOC|DON)KEYS?$|TOKENS?$|^(?:DSN|PAT|PIN|WEBHOOK|BEARER)$/;
const SECRET_AS_LAST_WORD = /^(?:AUTH|HASH|SEED|COOKIE|SIGNATURE|JWT|LICENSE|PRIVATE)$/;
/** A last word that says the key is about a secret, and not one itself. */
const DESCRIBES =
  /^(?:URL|URI|PATH|FILE|DIR|NAME|TYPE|TTL|EXPIRY|EXPIRES|EXPIRATION|IN|LIFETIME|TIMEOUT|LENGTH|SIZE|LIMIT|COUNT|ROUNDS|ENABLED|DISABLED|REQUIRED|HEADER|PREFIX|ENDPOINT|HOST|PORT|REGION|ALGORITHM|VERSION|POLICY|PROVIDER|MODE|SECONDS|MINUTES|HOURS|DAYS|MS|REGEX|LABEL|HINT|PAGE|ROUTE)$/;
const PUBLISHABLE = /PUBLISHABLE|ANON_?KEY|SITE_?KEY|PUBLIC_?KEY$/i;

/** `sure` for PASSWORD and the like; `often` for KEY and TOKEN, many of which are meant to be public. */
export function secrecyOfName(key: string): "sure" | "often" | undefined {
  if (!HAS_SECRET_WORD.test(key) || isPublicKeyName(key)) return undefined;
  const words = wordsOf(key).map((word) => word.replace(/(?<=[A-Z])\d+$/, ""));
  const last = words.at(-1) ?? "";
  if (DESCRIBES.test(last)) return /WEBHOOK_?UR[IL]/i.test(key) ? "often" : undefined;
  const isSure = words.some((word, index) => SURELY_SECRET.test(word) || (word === "PWD" && index > 0));
  if (isSure || /PRIVATE_?KEY|SERVICE_ROLE|BASIC_AUTH/i.test(key)) return "sure";
  if (PUBLISHABLE.test(key)) return undefined;
  return words.some((word) => OFTEN_SECRET.test(word)) || SECRET_AS_LAST_WORD.test(last) ? "often" : undefined;
}

/** Switches and sizes are no secrets, whatever their name; `PASSWORD=123456` is one. */
export function isSetting(key: string, value: string): boolean {
  if (value === "" || isBoolean(value) || value === "null") return true;
  const endsInSecret =
    /(?:PASS(?:WORD|WD|PHRASE|CODE)?|PWD?|SECRET|PIN|KEY|TOKEN|SALT)\d*$/i.test(key) ||
    (value.length > 5 && /PASS|SECRET/i.test(key));
  return isNumber(value) && (!endsInSecret || value.length < 2 || /(?:^|_)(?:MAX|MIN|NUM|PER)_/i.test(key));
}

/** Long, with no words to it: what a generator makes. */
export function looksRandom(value: string, shortest: number): boolean {
  if (value.length < shortest || /\s/.test(value)) return false;
  const changes = value.slice(0, 200).match(/[a-z]+|[A-Z]+|\d+/g) ?? [];
  const letters = changes.join("").length;
  return /\d/.test(value) && letters / changes.length < 3.5 && changes.length >= shortest / 3;
}

/** Whether to hide the whole value. `declared` is what decorators say. It errs on the side of hiding. */
export function isSecret(key: string, value: string, declared?: boolean): boolean {
  if (declared !== undefined) return declared && value !== "";
  if (isPublicKeyName(key)) return false;
  if (value.startsWith("pk_") && secrecyOfName(key) !== "sure") return false;
  if (secrecyOfName(key)) return !isSetting(key, value);
  return /^[\w+/=-]{24,}$/.test(value) && looksRandom(value, 24) && !/-.*-.*-/.test(value) && !PUBLISHABLE.test(key);
}

const URL_IN_TEXT = /[a-z][a-z\d+.-]{0,30}:\/\/(?:(?![,;][a-z]+:\/\/)\S)*/gi;
const NAMED_PART =
  /(?<![\w.-])([\w.-]{2,60})\\?["']?\s{0,3}(?:=|: |":|:-)\s{0,3}(\\?"[^"\n]*"|'[^'\n]*'|(?<=;[\w ]{1,30}=)[^;\n]+|[^\s&;,"']+)/dg;
const BARE_CREDENTIALS =
  /^(?!mailto:)[\w.-]+(?::|\/(?=[^/]+@[\w.-]+:\d))(.+)@(?!sha256:)[\w.-]|(?:\b(?:Bearer|Basic) (?=\S{8})|--[\w-]{0,30}(?:pass(?:word)?|secret|token|key) +)(\S+)/d;

/** The secrets inside a text that is not one as a whole: URL passwords, `password=...` parts and vendor tokens. */
export function findNamedSecrets(text: string): Span[] {
  const spans: Span[] = findTokens(text);
  for (const match of text.includes("://") ? text.matchAll(URL_IN_TEXT) : []) {
    const url = parseUrl(match[0]);
    const userStart = match[0].indexOf("://") + 3;
    const tokenAsUser =
      url && looksRandom(url.user, 16) ? { start: userStart, end: userStart + url.user.length } : undefined;
    // Webhooks and RPC endpoints carry their token in the path.
    const pathStart = match[0].indexOf("/", Math.max(userStart, url?.password?.end ?? 0));
    const inPath = [...match[0].matchAll(/[\w-]{24,}/g)]
      .filter(
        ({ index, 0: word }) =>
          pathStart !== -1 && index > pathStart && (looksRandom(word, 24) || /webhook|\/bot\d/.test(match[0])),
      )
      .map(({ index, 0: word }) => ({ start: index, end: index + word.length }));
    for (const part of [url?.password, tokenAsUser, ...inPath]) {
      if (part) spans.push({ start: match.index + part.start, end: match.index + part.end });
    }
  }
  // A password with a space in it.
  const whole = /^[^\s/]+\/\/[^\s/@]*:[^/@\n]+@/.test(text.slice(0, 500)) ? parseUrl(text)?.password : undefined;
  if (whole) spans.push(whole);
  for (const { 1: name = "", indices } of text.matchAll(/\$\{(\w+)-([^}$]{1,200})/dg)) {
    const [start = 0, end = 0] = indices?.[2] ?? [];
    if (secrecyOfName(name)) spans.push({ start, end });
  }
  const named = new RegExp(NAMED_PART);
  for (let match; (match = named.exec(text));) {
    const [start = 0, end = 0] = match.indices?.[2] ?? [];
    if (/^(?:pwd|sig)$/i.test(match[1] ?? "") || isSecret(match[1] ?? "", match[2] ?? "")) spans.push({ start, end });
    // The value may hold more parts, as a URL holds its query.
    else if (end - start < 2000) named.lastIndex = start;
  }
  const bare = text.includes("://") ? undefined : BARE_CREDENTIALS.exec(text.slice(0, 2000))?.indices;
  const [start, end] = bare?.[1] ?? bare?.[2] ?? [];
  if (start !== undefined && end !== undefined) spans.push({ start, end });
  return merged(spans);
}

function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const { start, end } of spans.filter((span) => span.end > span.start).sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) result[result.length - 1] = { start: last.start, end: Math.max(last.end, end) };
    else result.push({ start, end });
  }
  return result;
}

/** Those, and whatever looks random. */
export function findSecretParts(text: string): Span[] {
  return merged([...findNamedSecrets(text), ...findRandomTokens(text)]);
}

export function withMasks(text: string, spans: readonly Span[]): string {
  return applyEdits(
    text,
    merged(spans).map((span) => ({ ...span, text: MASK })),
  );
}
