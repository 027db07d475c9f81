// Which findings a commit has to answer for.
import type { Rule } from "../../rules/rule";
import { secretInTemplate } from "../../rules/secret-in-template";
import { unencryptedSecret } from "../../rules/unencrypted-secret";
import { unignoredSecrets } from "../../rules/unignored-secrets";
import { baselineOf, findingsBeyond } from "./baseline";
import type { KeyedFinding } from "../findings";

export interface Commit {
  readonly top: string;
  readonly changed: ReadonlySet<string>;
  /** The findings as of the last commit. It is a whole check, so it is asked only where it matters. */
  readonly findingsBefore: () => Promise<readonly KeyedFinding[]>;
}

const ABOUT_SECRETS: readonly Rule[] = [unignoredSecrets, secretInTemplate, unencryptedSecret];

/** This is the last moment to keep a secret out of the history, so the warning becomes an error. */
function asStaged(finding: KeyedFinding): KeyedFinding {
  if (!ABOUT_SECRETS.includes(finding.rule) || finding.severity !== "warning") return finding;
  return { ...finding, severity: "error", message: `You are about to commit a secret. ${finding.message}` };
}

/** Those in the files that it changes, and those that it causes in others. */
export async function findingsOfCommit(findings: readonly KeyedFinding[], commit: Commit): Promise<KeyedFinding[]> {
  const { top, changed } = commit;
  const elsewhere = findings.filter(({ path }) => !changed.has(path));
  const before = elsewhere.length > 0 ? baselineOf(await commit.findingsBefore(), top) : [];
  return [...findings.filter(({ path }) => changed.has(path)).map(asStaged), ...findingsBeyond(before, elsewhere, top)];
}
