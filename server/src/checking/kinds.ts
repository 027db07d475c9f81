// What each kind of rule means for the checker. `rules/rule.ts` describes the kinds.
import type { EnvRule } from "../rules/rule";

/** Whether its finding stands beside a line's fault, and is none itself. */
export function isRemark({ kind }: EnvRule): boolean {
  return kind === "remark" || kind === "file-remark";
}

/** Whether it also gets comments, blank lines and invalid lines. */
export function seesEveryStatement({ kind }: EnvRule): boolean {
  return kind === "statement" || kind === "remark";
}

export function isShownOnce({ kind }: EnvRule): boolean {
  return kind === "limit" || kind === "file-remark";
}

/** Whether it makes sense to silence its finding on one line. */
export function isAboutLine(rule: EnvRule): boolean {
  return rule.kind !== "file" && !isShownOnce(rule);
}
