// A framework's own object that holds the keys as `process.env` does.
import type { LocalReference } from "../../../references/key-reference";
import type { SourceFile } from "../../parse/source-file";
import { accessesOf } from "../../reads/accesses";
import { readsAt } from "../../reads/direct";
import { choicesOf } from "../../semantics/choices";
import type { Value } from "../../semantics/value";
import { javascript } from "../languages/javascript";

/** `env.KEY`, `env["KEY"]`, `"KEY" in env` and `const { KEY } = env`. */
export function propertyReads(file: SourceFile, holdsKeys: (value: Value) => boolean): LocalReference[] {
  const { all } = accessesOf(file, javascript, (value) => (choicesOf(value).some(holdsKeys) ? "framework" : undefined));
  return readsAt(
    javascript,
    file,
    all.filter(({ via }) => via === "framework"),
  );
}
