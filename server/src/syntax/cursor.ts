/** A place in a text, for readers that go forward pattern by pattern. */
export class Cursor {
  constructor(
    readonly text: string,
    public at: number,
  ) {}

  /** Consumes `pattern`, which must be sticky, if it stands next. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}
