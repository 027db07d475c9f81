export interface Flags {
  /** In the order given. A switch has an empty value. */
  readonly given: readonly (readonly [name: string, value: string])[];
  /** From the first word that is no flag, or from after `--`. */
  readonly rest: readonly string[];
}

/** Reads the flags at the front. `takesValue` says which take the next word; `--name=value` needs no telling. */
export function leadingFlags(words: readonly string[], takesValue: (name: string) => boolean): Flags {
  const given: [string, string][] = [];
  let at = 0;
  while (words[at]?.startsWith("-")) {
    const word = words[at++] ?? "";
    if (word === "--") break;
    const equals = word.indexOf("=");
    if (equals > 0) given.push([word.slice(0, equals), word.slice(equals + 1)]);
    else if (takesValue(word) && !words[at]?.startsWith("-")) given.push([word, words[at++] ?? ""]);
    else given.push([word, ""]);
  }
  return { given, rest: words.slice(at) };
}

export function valuesOf({ given }: Flags, ...names: string[]): string[] {
  return given.filter(([name]) => names.includes(name)).map(([, value]) => value);
}

/** The values of `--name value` and `--name=value`, anywhere before `--`. */
export function flagValues(words: readonly string[], ...names: string[]): string[] {
  const own = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  return own.flatMap((word, at) => {
    if (names.includes(word)) return own[at + 1] ?? [];
    const name = names.find((each) => word.startsWith(`${each}=`));
    return name === undefined ? [] : word.slice(name.length + 1);
  });
}
