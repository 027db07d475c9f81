// A file that SOPS has encrypted: ciphertext for values and comments, and its own `sops_` keys at the end.
import { contentOf, type Statement } from "../syntax/statements";
import { isSopsCiphertext } from "../values/encryption";
import type { EnvDocument } from "./document";

/** Its checksum covers the values, so after any other program's edit SOPS may refuse to decrypt it. */
export function isSopsFile({ keys }: EnvDocument): boolean {
  return keys.last.has("sops_mac") && keys.last.has("sops_version");
}

export function isSopsMetadata(document: EnvDocument, key: string): boolean {
  return key.startsWith("sops_") && isSopsFile(document);
}

/** Whether SOPS wrote the statement, so that no loader ever reads it as it stands. */
export function isWrittenBySops(document: EnvDocument, statement: Statement): boolean {
  if (!isSopsFile(document)) return false;
  if (statement.kind !== "setting") return isSopsCiphertext(statement.text.slice(1));
  return isSopsMetadata(document, statement.key) || isSopsCiphertext(contentOf(statement));
}
