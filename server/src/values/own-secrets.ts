// The secrets that an application makes up for itself, unlike those that a vendor issues, and how they are written.
import { wordsOf } from "./spelling";

/** Bytes from the system's random source. */
export type RandomBytes = (count: number) => Uint8Array;

export type SecretForm =
  | { readonly kind: "hex"; readonly characters: number }
  | { readonly kind: "base64"; readonly bytes: number; readonly prefix?: string }
  | { readonly kind: "fernet" };

export const USUAL_FORM: SecretForm = { kind: "hex", characters: 64 };
export const LARAVEL_FORM: SecretForm = { kind: "base64", bytes: 32, prefix: "base64:" };

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** A name of only these words names no vendor, unlike `SUPABASE_JWT_SECRET`. */
const OWN_WORDS = setOf(`SECRET KEY SALT PEPPER BASE SESSION SESSIONS COOKIE COOKIES JWT CSRF XSRF AUTH ACCESS REFRESH
  RESET INVITE TOKEN SIGNING ADMIN APP PASSWORD NEXTAUTH BETTER DJANGO FLASK RAILS PAYLOAD DEVISE NUXT`);
/** One of these says what the secret is for. `AUTH_TOKEN` and `ACCESS_KEY` have none. */
const OWN_PURPOSE =
  /(?:^|_)(?:SECRET_KEY(?:_BASE)?|SALT|PEPPER)$|[A-Z]_SECRET$|(?:JWT|COOKIE|CSRF)(?:_SIGNING)?_KEY$|^NUXT_SESSION_PASSWORD$/;
/** No vendor issues these, whatever stands before them. */
const ALWAYS_OWN = /(?:^|_)(?:(?:SESSION|COOKIE|CSRF)_SECRET(?:_KEY)?|FERNET_(?:SECRET_)?(?:KEY|SECRET))$/;
/** These are also what vendors call half of a pair of credentials. */
const AMBIGUOUS = /^(?:APP_SECRET(?:_KEY)?|(?:ACCESS_)?TOKEN_SECRET|(?:ACCESS_|AUTH_)?SECRET_KEY|ACCESS_SECRET)$/;
const OTHER_HALVES = `APP_ID APP_KEY ACCESS_TOKEN ACCESS_KEY ACCESS_KEY_ID CONSUMER_KEY PUBLIC_KEY PUBLISHABLE_KEY
  SITE_KEY`.split(/\s+/);

const ISSUED_ELSEWHERE = /\b(?:dashboard|portal|console|(?:provided|issued) by|must (?:match|be the same)|same as)\b/i;
const OPENSSL = /openssl rand -(hex|base64) (\d+)/;
const LENGTH = /\b(at least |min(?:imum|\.)?(?: of)? )?(\d+)(\+| or more)?[ -](?:hex )?char(?:acter)?s?\b/i;

const SHORTEST = 16;
const LONGEST = 512;

export interface SecretFacts {
  readonly key: string;
  readonly documentation: string;
  /** Whether its file has another key. */
  readonly hasKey: (key: string) => boolean;
}

/** Nothing unless the name or the documentation shows that any random value will do. */
export function formOfOwnSecret({ key, documentation, hasKey }: SecretFacts): SecretForm | undefined {
  const words = wordsOf(key);
  const name = words.join("_");
  if (ISSUED_ELSEWHERE.test(documentation)) return undefined;
  const isNamedSecret = /(?:SECRET|KEY|SALT|PEPPER|TOKEN|PASSWORD)$/.test(name);
  if (isNamedSecret && /fernet/i.test(documentation)) return { kind: "fernet" };
  const command = isNamedSecret ? formOfCommand(documentation) : undefined;
  if (!command && !hasOwnName(words, hasKey)) return undefined;
  if (words.includes("FERNET")) return { kind: "fernet" };
  const usual: SecretForm = name.endsWith("KEY_BASE") ? { kind: "hex", characters: 128 } : USUAL_FORM;
  return formOfLength(documentation, command) ?? command ?? usual;
}

function hasOwnName(words: readonly string[], hasKey: SecretFacts["hasKey"]): boolean {
  const name = words.join("_");
  if (ALWAYS_OWN.test(name)) return true;
  if (AMBIGUOUS.test(name) && OTHER_HALVES.some(hasKey)) return false;
  return words.every((word) => OWN_WORDS.has(word)) && OWN_PURPOSE.test(name);
}

function formOfCommand(documentation: string): SecretForm | undefined {
  const [, encoding, count] = OPENSSL.exec(documentation) ?? [];
  const bytes = Number(count);
  if (!isSensibleLength(bytes)) return undefined;
  return encoding === "hex" ? { kind: "hex", characters: bytes * 2 } : { kind: "base64", bytes };
}

/** "32 characters" is taken exactly, as a cipher's key needs it. A command that gives enough of them is followed. */
function formOfLength(documentation: string, command: SecretForm | undefined): SecretForm | undefined {
  const [, before, count, after] = LENGTH.exec(documentation) ?? [];
  const characters = Number(count);
  if (!isSensibleLength(characters)) return undefined;
  const isMinimum = Boolean(before ?? after);
  if (command && (isMinimum ? lengthOf(command) >= characters : lengthOf(command) === characters)) return command;
  return { kind: "hex", characters: isMinimum ? Math.max(characters, lengthOf(USUAL_FORM)) : characters };
}

export function isSensibleLength(length: number): boolean {
  return length >= SHORTEST && length <= LONGEST;
}

/** Stands in for the random source where only the form matters. */
export const sampleBytes: RandomBytes = (count) => Uint8Array.from({ length: count }, (_, at) => at * 37 + 11);

function lengthOf(form: SecretForm): number {
  return makeSecret(form, sampleBytes).length;
}

function base64(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes));
}

/** No form has a character that any loader treats specially. */
export function makeSecret(form: SecretForm, random: RandomBytes): string {
  if (form.kind === "fernet") return base64(random(32)).replaceAll("+", "-").replaceAll("/", "_");
  if (form.kind === "base64") return (form.prefix ?? "") + base64(random(form.bytes));
  const digits = Array.from(random(Math.ceil(form.characters / 2)), (byte) => byte.toString(16).padStart(2, "0"));
  return digits.join("").slice(0, form.characters);
}
