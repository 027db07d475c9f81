// Which of a key's allowed values a refused one was meant to be.
import { nearest } from "./spelling";

const TRUE_WORDS = ["true", "t", "yes", "y", "on", "1", "enable", "enabled"];
const FALSE_WORDS = ["false", "f", "no", "n", "off", "0", "disable", "disabled"];

/** `true` for `yes`. */
function synonymAmong(value: string, choices: readonly string[]): string | undefined {
  const synonyms = [TRUE_WORDS, FALSE_WORDS].find((words) => words.includes(value.toLowerCase()));
  return choices.find((choice) => synonyms?.includes(choice.toLowerCase()));
}

export function likeliestChoice(value: string, choices: readonly string[]): string | undefined {
  if (value === "") return undefined;
  const lower = value.toLowerCase();
  const sharesStart = (choice: string): boolean =>
    choice.toLowerCase().startsWith(lower) || lower.startsWith(choice.toLowerCase());
  return (
    choices.find((choice) => choice.toLowerCase() === lower) ??
    // Meaning goes before spelling, since `no` is one slip away from `on`.
    synonymAmong(value, choices) ??
    nearest(value, choices, 1) ??
    choices.find(sharesStart) ??
    nearest(value, choices, Math.min(3, value.length >> 1))
  );
}
