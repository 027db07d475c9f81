import { hasDefault } from "../syntax/statements";
import { isEncrypted } from "../values/encryption";
import { secretReferenceIn } from "../values/secret-references";
import { dependsOnCall } from "./dependencies";
import type { Line } from "./line";
import { lookupFrom, meaningOf } from "./meaning";
import { valueOf } from "./value";

/** The value that the program gets, unless the process environment, a call or a decryption has a part in it. */
export function settledValue(line: Line): string | undefined {
  const { setting, mainLoader } = line;
  if (!setting || !mainLoader || setting.flaw || line.isOverridden) return undefined;
  if (line.content === "") return "";
  const lookup = lookupFrom(line, mainLoader);
  const isOpen =
    setting.expansions.length > 0 &&
    (meaningOf(line).references.some((each) => lookup(each.name) === undefined && !hasDefault(each)) ||
      dependsOnCall(line));
  return isOpen || isEncrypted(line.content) || secretReferenceIn(line.key, line.content)
    ? undefined
    : valueOf(line) || undefined;
}
