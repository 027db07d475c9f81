// Where the table shows each finding that the Problems panel lists.
import { pairingOf } from "../../analysis/pairing";
import type { Analysis } from "../../analysis/analysis";
import type { Finding } from "../../checking/checker";
import { isAboutLine } from "../../checking/kinds";
import { pushTo } from "../../collections";
import { missingKeys } from "../../rules/missing-keys";
import type { CheckedFile } from "./column";

/** Editors leave hints out of their list of problems. */
function listedAmong(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ severity }) => severity !== "hint");
}

/** None for a finding about the whole file, or about a line that sets nothing. */
function keysOf(file: Analysis, { rule, index, problem }: Finding): string[] {
  if (rule === missingKeys) return pairingOf(file).missing.map(({ setting }) => setting.key);
  if (rule.kind === "requirement" && problem.detail !== undefined) return [problem.detail];
  const setting = isAboutLine(rule) ? file.document.settingAt(index) : undefined;
  return setting ? [setting.key] : [];
}

/** Those on a key's losing copies included. */
export function problemsByKey({ file, findings }: CheckedFile): ReadonlyMap<string, readonly Finding[]> {
  const byKey = new Map<string, Finding[]>();
  for (const finding of listedAmong(findings)) for (const key of keysOf(file, finding)) pushTo(byKey, key, finding);
  return byKey;
}

/** The findings that no row stands for. `marked` has the keys whose rows show a problem. */
export function problemsBeyond({ file, findings }: CheckedFile, marked: ReadonlySet<string>): Finding[] {
  return listedAmong(findings).filter((finding) => {
    const keys = keysOf(file, finding);
    return keys.length === 0 || keys.some((key) => !marked.has(key));
  });
}
