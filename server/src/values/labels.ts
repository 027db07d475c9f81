// What a label says about the text that it stands before. A label is a key, a flag, a header or a name in JSON or a URL.
import { isChoiceLabel } from "./choice-words";
import { isPublicKeyName } from "./encryption";
import { describesSecret, isSecret, secrecyOfName } from "./secrets";
import { nearest, wordsOf } from "./spelling";
import { isBoolean } from "./types";

/**
 * An `account` is a user's name, perhaps with a password after it. What is `plain` is a name or any text. A `choice`
 * vouches only for a single word.
 */
export type LabelKind = "secret" | "account" | "plain" | "choice" | "unknown";

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Too vague for a finding, but enough for a mask. Among them is "password" in other languages. */
const SECRET_WORDS = setOf(`PWD PSW PSWD PASWD PSSWD PASSW PASSKEY PINCODE KENNWORT CONTRASENA CLAVE SENHA WACHTWOORD
  HASLO PAROL PASSE MDP SIFRE`);
const SECRET_LAST_WORDS = setOf(
  "AUTHORIZATION AUTHORISATION PHRASE CRED SIG OTP TOTP CVV CVC COOKIES COMMUNITY ANSWER HMAC IV",
);
const SECRET_CODE =
  /(?:ACCESS|AUTH|BACKUP|RECOVERY|INVITE|INVITATION|UNLOCK|SECURITY|ACTIVATION|OTP|MFA)_?CODES?$|CARD_?NUMBER$/i;
const ACCOUNT_WORDS = setOf(`USER USERS USERNAME LOGIN LOGINS LOGON ACCOUNT ACCOUNTS ADMIN ADMINS USERINFO USERID
  HTPASSWD`);
const PLAIN_WORDS = setOf(`NAME NAMES TITLE SUBJECT DESCRIPTION LABEL MESSAGE TEXT FROM SENDER AUTHOR AGENT HOST HOSTS
  HOSTNAME DOMAIN DOMAINS REGION ZONE BUCKET QUEUE TOPIC CHANNEL NAMESPACE DB DATABASE SCHEMA TABLE IMAGE TAG VERSION
  BRANCH MODEL DRIVER ENGINE BACKEND PROVIDER ADAPTER CLASS TYPE MODE LEVEL FORMAT ENV ENVIRONMENT ALGORITHM CIPHERS
  ENCODING CHARSET COLLATION LOCALE LOCALES LANG LANGUAGE TZ TIMEZONE THEME COLOR COLOUR PREFIX SUFFIX SCOPE SCOPES PATH DIR
  FILE FOLDER PATTERN REGEX CRON SCHEDULE DEBUG LOG`);

/** Each with the number of slips that it is still known by. */
const OFTEN_MISSPELT = Object.entries({ PASSWORD: 2, PASSPHRASE: 2, CREDENTIALS: 2, SECRET: 1, TOKEN: 1 });
const LOOKALIKES = setOf("PASSPORT TAKEN");

function isMisspeltSecret(written: string): boolean {
  // As in DBPASWORD.
  const word = written.slice(Math.max(0, written.lastIndexOf("PAS")));
  if (word.length < 4 || LOOKALIKES.has(word)) return false;
  return OFTEN_MISSPELT.some(([right, slips]) => word[0] === right[0] && nearest(word, [right], slips) !== undefined);
}

/** For a label that findings would not call a secret's. */
function hintsAtSecret(label: string, words: readonly string[]): boolean {
  const last = words.at(-1) ?? "";
  if (SECRET_LAST_WORDS.has(last) || SECRET_CODE.test(label)) return true;
  // As in PASSWORD_FOR_HOST, whose last word does not say what the value is.
  if (words.some((word, index) => word === "FOR" && secrecyOfName(words[index - 1] ?? ""))) return true;
  return words.some((word) => SECRET_WORDS.has(word) || isMisspeltSecret(word)) && !describesSecret(last);
}

function wordsOfLabel(label: string): string[] {
  return wordsOf(label.replace(/[_-]?\d{1,9}$/, ""));
}

export function kindOfLabel(label: string): LabelKind {
  const words = wordsOfLabel(label);
  if (secrecyOfName(label) || hintsAtSecret(label, words)) return "secret";
  const last = words.at(-1) ?? "";
  if (ACCOUNT_WORDS.has(last)) return "account";
  if (PLAIN_WORDS.has(last)) return "plain";
  return isChoiceLabel(last) ? "choice" : "unknown";
}

const ENDS_IN_PASSWORD = /(?:PASS(?:WORD|WD|PHRASE)?|PWD|SECRET)\d*$/i;
const SWITCH_WORDS = setOf(`USE REQUIRE REQUIRES ENABLE DISABLE ALLOW SHOW HIDE MASK SKIP FORCE ASK CHECK VERIFY HAS IS
  NO WITH RANDOM ONETIME GENERATE RESET CHANGE INSTALL MIN MAX`);

/** Whether the value is a password even if it is `no` or `7`. That of `REQUIRE_PASSWORD` is not. */
export function namesPasswordItself(label: string): boolean {
  if (!ENDS_IN_PASSWORD.test(label) || secrecyOfName(label) !== "sure") return false;
  return !wordsOf(label).some((word) => SWITCH_WORDS.has(word));
}

/** Whether to mask the whole of a value. `declared` is what decorators, schemas and envsight.json say. */
export function isMaskedWhole(label: string, value: string, declared?: boolean): boolean {
  if (isSecret(label, value, declared)) return true;
  if (declared !== undefined || /^(?:\d{0,2}|null)$/.test(value) || isBoolean(value)) return false;
  // The shell's PWD is a folder.
  if (isPublicKeyName(label) || (label === "PWD" && value.startsWith("/"))) return false;
  return !secrecyOfName(label) && hintsAtSecret(label, wordsOfLabel(label));
}
