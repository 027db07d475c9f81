/** Where the word next stands by itself, and not as part of a longer one. -1 if it does not. */
function indexOfWord(text: string, word: string, from: number): number {
  for (let at = word === "" ? -1 : text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + word.length))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return at;
  return -1;
}

export function offsetsOfWord(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = indexOfWord(text, word, 0); at >= 0; at = indexOfWord(text, word, at + word.length)) offsets.push(at);
  return offsets;
}

export function hasWord(text: string, word: string): boolean {
  return indexOfWord(text, word, 0) >= 0;
}
