// What a key's name says of its value. Findings rest on this, so what serves only masking is in `labels.ts`.
import { isPublicKeyName } from "./encryption";
import { say } from "./shown";
import { wordsOf } from "./spelling";
import { isBoolean, isNumber } from "./types";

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

export function describesSecret(lastWord: string): boolean {
  return DESCRIBES.test(lastWord);
}

/** `sure` for PASSWORD and the like; `often` for KEY and TOKEN, many of which are meant to be public. */
export function secrecyOfName(key: string): "sure" | "often" | undefined {
  if (!HAS_SECRET_WORD.test(key) || isPublicKeyName(key)) return undefined;
  const words = wordsOf(key).map((word) => word.replace(/(?<=[A-Z])\d+$/, ""));
  const last = words.at(-1) ?? "";
  if (describesSecret(last)) return /WEBHOOK_?UR[IL]/i.test(key) ? "often" : undefined;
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

/** Whether the whole value is likely a secret. `declared` is what decorators say. */
export function isSecret(key: string, value: string, declared?: boolean): boolean {
  if (declared !== undefined) return declared && value !== "";
  if (isPublicKeyName(key)) return false;
  if (value.startsWith("pk_") && secrecyOfName(key) !== "sure") return false;
  if (secrecyOfName(key)) return !isSetting(key, value);
  return /^[\w+/=-]{24,}$/.test(value) && looksRandom(value, 24) && !/-.*-.*-/.test(value) && !PUBLISHABLE.test(key);
}
