import { isProgram } from "../readers/reader";
import { isEncrypted } from "../values/encryption";
import { mayBePlaceholder } from "../values/placeholders";
import { isSurelySecret, privateTokenIn, publicPrefixOf } from "../values/reported-secrets";
import { say, type Shown } from "../values/shown";
import { passwordOf } from "../values/url";
import { shownName } from "./gate";
import type { AnalysedFile, Line } from "./line";
import { meaningOf } from "./meaning";
import { valueOf } from "./value";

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

/** Why the line's value must not reach a browser. It follows the key's name in a sentence. */
export function whySecret(line: Line): Shown | undefined {
  const { key, spec } = line;
  if (isEncrypted(line.content)) return undefined;
  if (spec.sensitive !== undefined) return spec.sensitive ? say`is marked @sensitive` : undefined;
  const value = valueOf(line) ?? line.content;
  const token = privateTokenIn(key, value);
  if (token) return say`looks like ${shownName(token.description)}`;
  if (isSurelySecret(key, value)) return say`is named like a secret`;
  if (passwordOf(value) && !mayBePlaceholder(value) && !/SENTRY/.test(key)) return say`holds a password`;
  const isBuiltFromSecret = meaningOf(line).references.some(({ name }) => {
    const target = line.targetOf(name);
    return (
      target !== undefined &&
      !exposingPrefixOf(line.file, name) &&
      (target.spec.sensitive ?? isSurelySecret(name, target.content))
    );
  });
  return isBuiltFromSecret ? say`is built from a secret` : undefined;
}
