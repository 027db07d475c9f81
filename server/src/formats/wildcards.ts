// Patterns in which `*` and `?` stand for any text and any character, as in `COPY .env* ./` and `"env": ["CMS_*"]`.

/** `**` also matches slashes, and `[ab]` one of those characters. */
export function matchesWildcard(pattern: string, text: string): boolean {
  if (!/[*?[]/.test(pattern)) return pattern === text;
  const source = pattern
    .replace(/[.+(){}|\\$]/g, "\\$&")
    .replaceAll("?", "[^/]")
    .replace(/\*+/g, (stars) => (stars === "*" ? "[^/]*" : ".*"));
  try {
    return new RegExp(`^${source}$`).test(text);
  } catch {
    // A bracket is not closed.
    return false;
  }
}

/** Whether one of the patterns matches, and none of those that start with `!`. */
export function isSelected(patterns: readonly string[], text: string): boolean {
  const matching = patterns.filter((pattern) => matchesWildcard(pattern.replace(/^!/, ""), text));
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith("!"));
}
