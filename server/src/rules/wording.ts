import { namesOf } from "../analysis/respelling";
import type { Loader } from "../loaders/loader";
import { unicodePattern } from "../syntax/unicode";

/** "dotenv reads", or "dotenv and node read". `phrase` starts with a verb in the singular. */
export function loadersDo(loaders: readonly Loader[], phrase: string): string {
  const plural = phrase.replace(/^\w+/, (verb) => verb.replace(/(?<=sh|ss|do)es$|s$/, ""));
  return `${namesOf(loaders)} ${new Set(loaders.map(({ id }) => id)).size === 1 ? phrase : plural}`;
}

const UNPRINTABLE = unicodePattern(String.raw`[\p{C}\p{Z}\p{M}]`);
const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  " ": "a space",
  "\t": "a tab",
  "`": "a backtick",
  "\u00a0": "a no-break space (U+00A0)",
  "\u00ad": "a soft hyphen (U+00AD)",
  "\u200b": "a zero-width space (U+200B)",
  "\ufeff": "a byte order mark (U+FEFF)",
};

export function describeCharacter(char: string): string {
  const code = `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  return CHARACTER_NAMES[char] ?? (UNPRINTABLE().test(char) ? `the invisible character ${code}` : `\`${char}\``);
}

export function capitalised(text: string): string {
  return text.startsWith("this ") ? `T${text.slice(1)}` : text;
}
