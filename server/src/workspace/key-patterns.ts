// The patterns of key names in envsight.json, such as `*_PIN`.

/** A dot at the start is more likely a regular expression, which would quietly match nothing. */
export const KEY_PATTERN = /^[\w*][\w*.-]*$/;

/** `*` stands for any text, and letter case does not count. */
export function matchesKey(pattern: string, key: string): boolean {
  const name = key.toUpperCase();
  const [head = "", ...inner] = pattern.toUpperCase().split("*");
  const tail = inner.pop();
  if (tail === undefined) return name === head;
  if (!name.startsWith(head)) return false;
  let from = head.length;
  for (const part of inner) {
    const at = name.indexOf(part, from);
    if (at === -1) return false;
    from = at + part.length;
  }
  return name.slice(from).endsWith(tail);
}
