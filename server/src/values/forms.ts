// What a piece of text is, going by its form alone.

/** A `word`, or a `name` such as `us-east-1`, may be a choice or a password. Several words in a row are free text. */
export type Form = "harmless" | "word" | "name" | "unknown" | "password";

const REFERENCE = /\$\{\w+\}|\$[A-Z_][A-Z\d_]*\b|%[a-z]\w+\.[\w.]+%/g;
const LONGEST_JUDGED = 300;

const WORD = /^(?:\p{Lu}?\p{Ll}{1,15}|\p{Lu}{1,15})$/u;
const NUMBER = /^[-+:]?\d[\d.:/_-]*$/;
const PATH = /^(?:\.{0,2}[/\\]|~\/|[A-Za-z]:[/\\]|file:|unix:)/;
const EMAIL = /^[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[A-Za-z]{2,}$/;

const HARMLESS: Readonly<Record<string, RegExp>> = {
  number: NUMBER,
  path: PATH,
  email: EMAIL,
  quantity: /^(?:\d{1,12}(?:\.\d+)?[A-Za-z%]{1,3}\b%?|\d+%|(?:\d{1,4}[dhms]){2,4})$/,
  time: /^\d{4}-\d\d-\d\dT[\d:.+Z-]+$/,
  period: /^P(?:T?\d{1,4}[YMWDHS])+$/,
  version: /^(?:[A-Z]{0,4}v|[\^~])?\d+\.[\dx][\w.+-]*$/,
  ipv6: /^[\da-f]*:[\da-f]*:[\da-f:]*(?:\/\d+)?$/i,
  colour: /^#(?:[\da-f]{3}|[\da-f]{6})$/i,
  locale: /^[a-z]{2,3}[_-][A-Z]{2}(?:\.[\w-]+)?$/,
  hostOrFile: /^[*.]{0,2}[\w-]+(?:\.[\w-]+)*\.[A-Za-z]{2,}$/,
  hostAndPort: /^[a-z][\w.-]*:\d{2,5}$/,
  mediaType: /^(?:application|audio|font|image|text|video)\/[a-z\d.+*-]+$/,
  scopedPackage: /^@[a-z][a-z-]*\/[a-z][a-z.-]*$/,
  dotFile: /^\.[a-z]+$/,
  punctuation: /^[^\p{L}\d]{0,3}$/u,
};
const HARMLESS_FORMS = Object.values(HARMLESS);

/** As in `mt1` and `HS256`. */
const ABBREVIATION = /^[A-Za-z]{1,3}\d{1,4}$/;
/** As in `us-east-1` and `READ_ONLY`. */
const IDENTIFIER = /^(?:[a-z\d]+(?:[._-]+[a-z\d]+)+|[A-Z\d]+(?:[._-]+[A-Z\d]+)+)$/;
/** As in `correct-horse-battery-staple`. */
const PASSPHRASE = /^[a-z]{3,}(?:[.-][a-z]{3,}){3,}$/i;

/** A word with a year or some digits after it, or letters, digits and a symbol. */
function looksChosen(text: string): boolean {
  if (text.length < 8 || text.length > 64) return false;
  if (/^\p{L}{4,}(?:\d{3,}|[._-](?:19|20)\d\d)$/u.test(text) || /^\p{Lu}\p{Ll}\p{L}{3,}\d\d$/u.test(text)) return true;
  return /[!@#$%^&*?]/.test(text) && /\d/.test(text) && /\p{Lu}/u.test(text) && /\p{Ll}/u.test(text);
}

export function isNumberOrPath(text: string): boolean {
  return NUMBER.test(text) || PATH.test(text);
}

/** For text with no spaces. */
export function formOf(written: string): Form {
  if (written.length > LONGEST_JUDGED) return "unknown";
  const text = written.replace(REFERENCE, "0");
  if (WORD.test(text)) return "word";
  if (HARMLESS_FORMS.some((form) => form.test(text))) return "harmless";
  if (/[:/\\]/.test(text)) return formOfPieces(text);
  if (text === written && looksChosen(text)) return "password";
  if (!ABBREVIATION.test(text) && (!IDENTIFIER.test(text) || PASSPHRASE.test(text))) return "unknown";
  return text === written ? "name" : "harmless";
}

/** For `db:5432`, `Europe/Paris` and the like, of which `admin:sesame` is not one. */
function formOfPieces(text: string): Form {
  const forms = text.split(/[:/\\]/).map(formOf);
  if (forms.includes("password")) return "password";
  const mayEndInPassword = /^[^/]+:[^\d/][^:/]*$/.test(text);
  return mayEndInPassword || forms.includes("unknown") ? "unknown" : "harmless";
}
