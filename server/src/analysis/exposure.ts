import { isProgram } from "../readers/reader";
import { publicPrefixOf } from "../values/reported-secrets";
import type { AnalysedFile } from "./line";

/** The prefix that ships the key to a browser or an app. While the program's reader is not known, any usual one counts. */
export function exposingPrefixOf({ selection: { readers } }: AnalysedFile, key: string): string | undefined {
  for (const { publicPrefixes } of readers) {
    const prefix = publicPrefixes?.find((each) => key.startsWith(each));
    if (prefix) return prefix;
  }
  const usual = publicPrefixOf(key);
  if (usual === undefined) return undefined;
  return readers.some((reader) => isProgram(reader) && reader.loader && !reader.isOrderAssumed) ? undefined : usual;
}
