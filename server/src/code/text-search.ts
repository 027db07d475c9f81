/** Where the word stands by itself, and not as part of a longer one. */
export function offsetsOfWord(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = word === "" ? -1 : text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  return offsets;
}

/** A copy. V8 keeps the whole file alive for as long as a slice of it is. */
export function detached(slice: string): string {
  return `${slice} `.slice(0, -1);
}

/** The lines that hold any of the strings, without the space at their ends. */
export function linesWith(text: string, strings: readonly string[]): string[] {
  const lines = text.split("\n").filter((line) => strings.some((string) => line.includes(string)));
  return lines.map((line) => line.trimEnd());
}
