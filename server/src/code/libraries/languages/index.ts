import type { Language } from "../../parse/dialects/dialect";
import type { SourceFile } from "../../parse/source-file";
import { PATTERN_HINTS } from "../../reads/patterns";
import { go } from "./go";
import { java } from "./java";
import { javascript } from "./javascript";
import { php } from "./php";
import { python } from "./python";
import type { Reading } from "./reading";
import { ruby } from "./ruby";
import { rust } from "./rust";

const BY_LANGUAGE: Readonly<Record<Language, Reading>> = { javascript, python, go, ruby, php, rust, java };
const READINGS = Object.values(BY_LANGUAGE);

export const HINTS: readonly string[] = [...READINGS.flatMap(({ unparsed }) => unparsed.hints ?? []), ...PATTERN_HINTS];

export function readingOf(path: string): Reading | undefined {
  return READINGS.find(({ files }) => files.test(path));
}

export function readingIn(file: SourceFile): Reading {
  return BY_LANGUAGE[file.dialect.language];
}
