/** A pattern with Unicode property classes, compiled on first use: as a literal, each adds a millisecond to start-up. */
export function unicodePattern(source: string, flags = ""): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, `u${flags}`));
}
