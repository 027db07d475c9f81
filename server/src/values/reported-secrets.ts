// What a finding may call a secret. Masking, in `secrets.ts`, errs the other way.
import { isEncrypted, isPublicKeyName } from "./encryption";
import { mayBePlaceholder } from "./placeholders";
import { isSetting, looksRandom, secrecyOfName } from "./secrets";
import { passwordOf } from "./url";

const PUBLIC_PREFIX =
  /^(?:NEXT_PUBLIC|NUXT_PUBLIC|EXPO_PUBLIC|PLASMO_PUBLIC|REACT_APP|VUE_APP|NG_APP|VITE|GATSBY|STORYBOOK|PUBLIC)_/;

export function publicPrefixOf(key: string): string | undefined {
  return PUBLIC_PREFIX.exec(key)?.[0];
}

/** Whether the value would do harm if it got out. It errs on the side of silence, since findings rest on it. */
export function looksLikeRealSecret(key: string, value: string, declared?: boolean): boolean {
  if (isEncrypted(value) || isPublicKeyName(key)) return false;
  if (declared === false || mayBePlaceholder(value) || /^(?:op:\/\/|pk_|\$\{?\w+\}?$)/.test(value)) return false;
  const secret = passwordOf(value) ?? (declared || secrecyOfName(key) ? value : "");
  return looksRandom(secret, 12) && !/test|dummy|example|sample|insecure/i.test(secret);
}

const NAMES_A_SECRET =
  /(?:SECRET|PASSWORD|PASSWD|_PASS|PASSPHRASE|PRIVATE_KEY|SERVICE_ROLE)(?:_(?:ACCESS_)?(?:KEY|TOKEN)(?:_BASE)?)?$|(?:OPENAI|ANTHROPIC|SENDGRID|RESEND)_API_KEY$/i;

/** By its name. A route or a word of configuration, as in FORGOT_PASSWORD=/forgot, is none. */
export function isSurelySecret(key: string, value: string): boolean {
  const isConfiguration =
    isSetting(key, value) || /^(?:\/[a-z/-]*$|https?:|(?:en|dis)abled$|required$|optional$|none$)/.test(value);
  return NAMES_A_SECRET.test(key) && !isConfiguration && !mayBePlaceholder(value);
}
