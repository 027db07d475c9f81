import { shownName } from "../analysis/gate";
import { namesOf } from "../analysis/respelling";
import type { Loader } from "../loaders/loader";
import { unicodePattern } from "../syntax/unicode";
import { reworded, say, type Shown } from "../values/shown";

/** "dotenv reads", or "dotenv and Vite read". `phrase` starts with a verb in the singular. */
export function loadersDo(loaders: readonly Loader[], phrase: Shown): Shown {
  const plural = reworded(phrase, (text) => text.replace(/^\w+/, (verb) => verb.replace(/(?<=sh|ss|do)es$|s$/, "")));
  return say`${namesOf(loaders)} ${new Set(loaders.map(({ name }) => name)).size === 1 ? phrase : plural}`;
}

const UNPRINTABLE = unicodePattern(String.raw`[\p{C}\p{Z}\p{M}]`);
const CHARACTER_NAMES: Readonly<Record<string, Shown>> = {
  " ": say`a space`,
  "\t": say`a tab`,
  "`": say`a backtick`,
  "\u00a0": say`a no-break space (U+00A0)`,
  "\u00ad": say`a soft hyphen (U+00AD)`,
  "\u200b": say`a zero-width space (U+200B)`,
  "\ufeff": say`a byte order mark (U+FEFF)`,
};

export function describeCharacter(char: string): Shown {
  const code = say`U+${shownName((char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0"))}`;
  return (
    CHARACTER_NAMES[char] ??
    (UNPRINTABLE().test(char) ? say`the invisible character ${code}` : say`\`${shownName(char)}\``)
  );
}

export function capitalised(text: Shown): Shown {
  return reworded(text, (each) => each.replace(/^this /, "This "));
}
