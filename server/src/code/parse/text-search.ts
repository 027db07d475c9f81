/** Where the word stands by itself, and not as part of a longer one. */
export function offsetsOfWord(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = word === "" ? -1 : text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  return offsets;
}

export function hasWord(text: string, word: string): boolean {
  return offsetsOfWord(text, word).length > 0;
}
