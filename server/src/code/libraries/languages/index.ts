import { PATTERN_HINTS } from "../../reads/patterns";
import { go } from "./go";
import { java } from "./java";
import { javascript } from "./javascript";
import { php } from "./php";
import { python } from "./python";
import type { Reading } from "./reading";
import { ruby } from "./ruby";
import { rust } from "./rust";

const READINGS: readonly Reading[] = [javascript, python, go, ruby, php, rust, java];

export const HINTS: readonly string[] = [...READINGS.flatMap(({ unparsed }) => unparsed.hints ?? []), ...PATTERN_HINTS];

export function readingOf(path: string): Reading | undefined {
  return READINGS.find(({ files }) => files.test(path));
}
