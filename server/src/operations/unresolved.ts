// Values that are not what the program needs until another tool has decrypted or looked them up.
import { isSopsFile } from "../document/sops";
import { isEncrypted, isSopsCiphertext } from "../values/encryption";
import { secretReferenceIn, type SecretReference } from "../values/secret-references";
import type { Entry } from "./reading";

export interface Unresolved extends SecretReference {
  /** The wrapper reads it from the file, and would take a variable that is set already for the finished value. */
  readonly needsFile?: boolean;
}

function ownNeed({ key, value, origin: { file, name }, reader }: Entry): Unresolved | undefined {
  const line = file.lineOf(key);
  if (value === null) return undefined;
  if (isSopsCiphertext(value)) {
    const wrapper = isSopsFile(file.document) ? `sops exec-env ${name}` : "sops exec-env";
    return { description: "encrypted with SOPS", wrapper, needsFile: true };
  }
  if (isEncrypted(value)) return { description: "encrypted with dotenvx", wrapper: "dotenvx run", needsFile: true };
  const hasSpecReference = !reader.loader && file.usesEnvSpec && (line?.setting?.expansions.length ?? 0) > 0;
  if (line?.isCall || hasSpecReference)
    return { description: "worked out by varlock", wrapper: "varlock run", needsFile: true };
  // A loader may have spoilt it, as by cutting it at a `#`.
  return secretReferenceIn(key, value) ?? secretReferenceIn(key, line?.content ?? "");
}

/** Also the entries into which a reference has brought such a value. */
export function unresolvedAmong(entries: readonly Entry[]): Map<Entry, Unresolved> {
  const found = new Map<Entry, Unresolved>();
  for (const entry of entries) {
    const need = ownNeed(entry);
    if (need) found.set(entry, need);
  }
  const sources = [...found];
  for (const entry of sources.length > 0 ? entries : []) {
    if (found.has(entry) || !entry.origin.file.lineOf(entry.key)?.setting?.expansions.length) continue;
    const source = sources.find(([{ value }]) => value && entry.value?.includes(value));
    if (source) found.set(entry, source[1]);
  }
  return found;
}
