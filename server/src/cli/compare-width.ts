// How many columns of a terminal a text takes.
import { eastAsianWidth } from "get-east-asian-width";

const PLAIN = /^[ -~]*$/;
const TAKES_NO_ROOM = /^[\p{Mn}\p{Me}\p{Cf}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\uFE0F/u;

/** Made on first use, since it slows the start of every command. */
let segmenter: Intl.Segmenter | undefined;

function* charactersOf(text: string): Generator<string> {
  if (PLAIN.test(text)) yield* text;
  else for (const { segment } of (segmenter ??= new Intl.Segmenter()).segment(text)) yield segment;
}

function widthOfCharacter(character: string): number {
  if (TAKES_NO_ROOM.test(character)) return 0;
  return EMOJI.test(character) ? 2 : eastAsianWidth(character.codePointAt(0) ?? 0);
}

export function widthOf(text: string): number {
  if (PLAIN.test(text)) return text.length;
  return [...charactersOf(text)].reduce((sum, character) => sum + widthOfCharacter(character), 0);
}

/** Ends with "…" if anything was cut off. */
export function cutTo(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = "";
  let room = width - 1;
  for (const character of charactersOf(text)) {
    room -= widthOfCharacter(character);
    if (room < 0) break;
    kept += character;
  }
  return `${kept}…`;
}
