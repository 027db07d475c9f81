// A framework's own object that holds the keys as `process.env` does.
import type { LocalReference } from "../../../references/key-reference";
import type { SourceFile } from "../../parse/source-file";
import { findAccesses } from "../../reads/accesses";
import { readsAt } from "../../reads/direct";
import { choicesOf } from "../../semantics/choices";
import type { Value } from "../../semantics/value";

/** `env.KEY`, `env["KEY"]`, `"KEY" in env` and `const { KEY } = env`. */
export function propertyReads(file: SourceFile, holdsKeys: (value: Value) => boolean): LocalReference[] {
  const found = findAccesses(file, (value) => (choicesOf(value).some(holdsKeys) ? "framework" : undefined));
  return [...found.values()].flatMap((access) => (access.via === "framework" ? readsAt(file, access) : []));
}
