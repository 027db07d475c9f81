// The settings of a systemd unit. https://www.freedesktop.org/software/systemd/man/latest/systemd.syntax.html
import type { Span } from "../syntax/edits";

/** Its span covers the name. */
export interface UnitSetting extends Span {
  readonly name: string;
  /** With continued lines joined. */
  readonly value: string;
}

const SETTING = /^([ \t]*)(\w+)[ \t]*=((?:.*\\\r?\n)*.*)/gm;

export function parseUnit(text: string): UnitSetting[] {
  return Array.from(text.matchAll(SETTING), ({ 1: indent = "", 2: name = "", 3: value = "", index }) => {
    const start = index + indent.length;
    return { name, value: value.replace(/\\\r?\n\s*/g, " ").trim(), start, end: start + name.length };
  });
}
