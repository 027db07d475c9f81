// What a finding may call a secret. Masking, in `secret-parts.ts`, errs the other way.
import { isEncrypted, isPublicKeyName } from "./encryption";
import { claimsOf } from "./jwt";
import { mayBePlaceholder } from "./placeholders";
import { isSetting, looksRandom, secrecyOfName } from "./secrets";
import { findTokens, type VendorToken } from "./tokens";
import { parseUrl, passwordOf } from "./url";

const PUBLIC_PREFIX =
  /^(?:NEXT_PUBLIC|NUXT_PUBLIC|EXPO_PUBLIC|PLASMO_PUBLIC|REACT_APP|VUE_APP|NG_APP|VITE|GATSBY|STORYBOOK|PUBLIC)_/;

export function publicPrefixOf(key: string): string | undefined {
  return PUBLIC_PREFIX.exec(key)?.[0];
}

const FOR_BROWSERS = /FIREBASE|MAPS/i;
const FOR_GEMINI = /GEMINI|GEN_?AI|GENERATIVE|GOOGLE_?AI(?![A-Z])|AI_?STUDIO|VERTEX/i;

/** The first token that must not reach a browser. Google's keys all look alike, so only the name tells Gemini's. */
export function privateTokenIn(key: string, text: string): VendorToken | undefined {
  const tokens = findTokens(text);
  const sure = tokens.find((token) => !token.mayBePublic);
  if (sure || !tokens[0]) return sure;
  const isGemini = FOR_GEMINI.test(key) && !FOR_BROWSERS.test(key);
  return isGemini ? { ...tokens[0], description: "a Gemini key" } : undefined;
}

/** Whether the name says that a Google key is one of those that browsers get. */
export function isNamedForBrowsers(key: string): boolean {
  return FOR_BROWSERS.test(key) || PUBLIC_PREFIX.test(key);
}

/** A key that its vendor means to be shipped, or prints in its manual. */
function isPublishable(key: string, value: string): boolean {
  if (/^(?:sb_publishable_|pk_(?:live|test)_|pk\.eyJ|phc_)/.test(value)) return true;
  if (value.startsWith("AIza")) return FOR_BROWSERS.test(key);
  return claimsOf(value)?.role === "anon";
}

const IMAGE_KEY = /(?:^|_)(?:IMAGE|TAG|DIGEST)$/i;
/** As in `valkey/valkey:9.0-alpine`. */
const VERSIONED_IMAGE = /^[a-z][a-z\d./:_-]{0,200}(?::v?\d+\.\d[\w.-]*|@sha256:[a-f\d]{64})$/;

function namesImage(key: string, value: string): boolean {
  return IMAGE_KEY.test(key) || (VERSIONED_IMAGE.test(value) && !value.includes("://"));
}

/** The digits of a host and a port look random, and are no secret. */
function withoutAddress(value: string): string {
  const url = parseUrl(value);
  return url ? url.user + url.path + url.query : value;
}

/** Whether the value would do harm if it got out. It errs on the side of silence, since findings rest on it. */
export function looksLikeRealSecret(key: string, value: string, declared?: boolean): boolean {
  if (isEncrypted(value) || isPublicKeyName(key)) return false;
  if (declared === false || mayBePlaceholder(value) || /^(?:op:\/\/|pk_|\$\{?\w+\}?$)/.test(value)) return false;
  const secret = passwordOf(value) ?? (declared || secrecyOfName(key) ? value : "");
  if (!looksRandom(withoutAddress(secret), 12) || /test|dummy|example|sample|insecure/i.test(secret)) return false;
  if (declared || secret !== value) return true;
  return !isPublishable(key, value) && !namesImage(key, value) && claimsOf(value)?.iss !== "supabase-demo";
}

const NAMES_A_SECRET =
  /(?:SECRET|PASSWORD|PASSWD|_PASS|PASSPHRASE|PRIVATE_KEY|SERVICE_ROLE)(?:_(?:ACCESS_)?(?:KEY|TOKEN)(?:_BASE)?)?$|(?:OPENAI|ANTHROPIC|GEMINI|SENDGRID|RESEND)_API_KEY$/i;

/** By its name. A route or a word of configuration, as in FORGOT_PASSWORD=/forgot, is none. */
export function isSurelySecret(key: string, value: string): boolean {
  const isConfiguration =
    isSetting(key, value) || /^(?:\/[a-z/-]*$|https?:|(?:en|dis)abled$|required$|optional$|none$)/.test(value);
  return NAMES_A_SECRET.test(key) && !isConfiguration && !mayBePlaceholder(value) && !isPublishable(key, value);
}
