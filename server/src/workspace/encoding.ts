export type Encoding = "UTF-8" | "UTF-16 LE" | "UTF-16 BE" | "UTF-32" | "a legacy code page" | "binary";

export interface Decoded {
  /** As an editor shows it: without the BOM. Empty for a binary file. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasBom: boolean;
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });
const lenientUtf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const SAMPLE_BYTES = 4096;

export function decode(bytes: Uint8Array): Decoded {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    return { text: "", encoding: "UTF-32", hasBom: true };
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const hasBom = startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff);
  if (startsWith(0xff, 0xfe) || (!hasBom && everyOtherIsZero(sample, 1))) {
    return { text: new TextDecoder("utf-16le").decode(bytes), encoding: "UTF-16 LE", hasBom };
  }
  if (hasBom || everyOtherIsZero(sample, 0)) {
    return { text: new TextDecoder("utf-16be").decode(bytes), encoding: "UTF-16 BE", hasBom };
  }
  const controls = asUtf8(sample).replace(/[\t-\r -\uffff]+/g, "").length;
  if (controls > 2 && controls > sample.length / 50) return { text: "", encoding: "binary", hasBom: false };
  try {
    return { text: strictUtf8.decode(bytes), encoding: "UTF-8", hasBom: startsWith(0xef, 0xbb, 0xbf) };
  } catch {
    // Which code page it is cannot be told. An editor, like most loaders, replaces what is not UTF-8.
    return { text: asUtf8(bytes).replace(/^\uFEFF/, ""), encoding: "a legacy code page", hasBom: false };
  }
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

function everyOtherIsZero(sample: Uint8Array, parity: number): boolean {
  if (!sample.includes(0)) return false;
  const zeros = [0, 1].map((side) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length);
  return (
    sample.length >= 4 && (zeros[parity] ?? 0) > sample.length / 4 && (zeros[1 - parity] ?? 0) < sample.length / 20
  );
}
