/** `partly UTF-16` is what Windows PowerShell's `>>` makes of a UTF-8 file. */
export type Encoding =
  "UTF-8" | "UTF-16 LE" | "UTF-16 BE" | "partly UTF-16" | "UTF-32" | "a legacy code page" | "binary";

export interface Decoded {
  /** As an editor shows it: without the BOM. Empty for a binary file. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasBom: boolean;
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });
const lenientUtf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const SAMPLE_BYTES = 4096;
const LINE_FEED = 0x0a;
const NOT_CONTROLS = /[\t-\r -\uffff]+/g;

export function decode(bytes: Uint8Array): Decoded {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    return { text: "", encoding: "UTF-32", hasBom: true };
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const hasBom = startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff);
  if (!hasBom && withAppendedLinesDecoded(bytes) !== undefined)
    return { text: withoutBom(asUtf8(bytes)), encoding: "partly UTF-16", hasBom: false };
  if (startsWith(0xff, 0xfe) || (!hasBom && everyOtherIsZero(sample, 1))) {
    return { text: new TextDecoder("utf-16le").decode(bytes), encoding: "UTF-16 LE", hasBom };
  }
  if (hasBom || everyOtherIsZero(sample, 0)) {
    return { text: new TextDecoder("utf-16be").decode(bytes), encoding: "UTF-16 BE", hasBom };
  }
  const controls = controlsIn(asUtf8(sample));
  if (controls > 2 && controls > sample.length / 50) return { text: "", encoding: "binary", hasBom: false };
  try {
    return { text: strictUtf8.decode(bytes), encoding: "UTF-8", hasBom: startsWith(0xef, 0xbb, 0xbf) };
  } catch {
    // Which code page it is cannot be told. An editor, like most loaders, replaces what is not UTF-8.
    return { text: withoutBom(asUtf8(bytes)), encoding: "a legacy code page", hasBom: false };
  }
}

export function hasNoText({ encoding }: Decoded): boolean {
  return encoding === "binary" || encoding === "UTF-32";
}

/** Whether it has what `decode`, or an editor, leaves of bytes in another encoding. */
export function isUndecoded(text: string): boolean {
  return text.includes("\uFFFD") || text.includes("\0");
}

/** What the author of a manifest, script or source file wrote, without the BOM. Nothing for a binary file. */
export function textOf(bytes: Uint8Array): string | undefined {
  if (!bytes.includes(0)) return withoutBom(asUtf8(bytes));
  const { text, encoding } = decode(bytes);
  if (encoding === "partly UTF-16") return withAppendedLinesDecoded(bytes);
  return encoding === "UTF-16 LE" || encoding === "UTF-16 BE" ? text : undefined;
}

/** What a program that takes the bytes for UTF-8 sees, the BOM included. */
export function asUtf8(bytes: Uint8Array): string {
  return lenientUtf8.decode(bytes);
}

export function isValidUtf8(bytes: Uint8Array): boolean {
  try {
    strictUtf8.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function withoutBom(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

function controlsIn(text: string): number {
  return text.replace(NOT_CONTROLS, "").length;
}

/** Nothing unless the file starts as UTF-8 text, and all its zero bytes are in whole lines of UTF-16 LE. */
function withAppendedLinesDecoded(bytes: Uint8Array): string | undefined {
  if (bytes.indexOf(0) < 2) return undefined;
  const utf16 = new TextDecoder("utf-16le");
  let text = "";
  for (let from = 0; from < bytes.length;) {
    const zero = bytes.indexOf(0, from);
    if (zero === from) return undefined;
    let start = zero < 0 ? bytes.length : zero - 1;
    if (zero > 0 && bytes[start - 2] === 0xff && bytes[start - 1] === 0xfe) start -= 2;
    const end = zero < 0 ? start : endOfUtf16Line(bytes, start);
    if (end === undefined) return undefined;
    const piece = asUtf8(bytes.subarray(from, start)) + utf16.decode(bytes.subarray(start, end));
    if (controlsIn(piece) > 0) return undefined;
    text += piece;
    from = end;
  }
  return withoutBom(text);
}

function endOfUtf16Line(bytes: Uint8Array, start: number): number | undefined {
  for (let at = start; at < bytes.length; at += 2) if (bytes[at] === LINE_FEED && bytes[at + 1] === 0) return at + 2;
  return undefined;
}

function everyOtherIsZero(sample: Uint8Array, parity: number): boolean {
  if (!sample.includes(0)) return false;
  const zeros = [0, 1].map((side) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length);
  return (
    sample.length >= 4 && (zeros[parity] ?? 0) > sample.length / 4 && (zeros[1 - parity] ?? 0) < sample.length / 20
  );
}
