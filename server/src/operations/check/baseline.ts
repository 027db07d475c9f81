// The findings that a project has accepted for now. An entry has no line, no wording and no value.
import { isWithin, relativePath } from "../../workspace/paths";
import { RequestError } from "../request-error";
import type { KeyedFinding } from "../findings";

const VERSION = 1;

export interface BaselineEntry {
  /** Relative to the top of the repository, or else to the working folder. */
  readonly file: string;
  readonly rule: string;
  /** Absent for a finding about a whole file, or about a line that has no key. */
  readonly key?: string | undefined;
  readonly count: number;
}

function idOf({ file, rule, key }: BaselineEntry): string {
  return JSON.stringify([file, rule, key ?? ""]);
}

function entriesOf({ path, rule, keys }: KeyedFinding, root: string): BaselineEntry[] {
  const file = isWithin(path, root) ? relativePath(root, path) : path;
  return (keys.length > 0 ? keys : [undefined]).map((key) => ({ file, rule: rule.name, key, count: 1 }));
}

function summed(entries: readonly BaselineEntry[]): Map<string, BaselineEntry> {
  const byId = new Map<string, BaselineEntry>();
  for (const entry of entries) {
    const id = idOf(entry);
    byId.set(id, { ...entry, count: entry.count + (byId.get(id)?.count ?? 0) });
  }
  return byId;
}

/** Sorted, so that the file changes only where the findings do. */
export function baselineOf(findings: readonly KeyedFinding[], root: string): BaselineEntry[] {
  const byId = summed(findings.flatMap((finding) => entriesOf(finding, root)));
  return [...byId].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
}

/** Where a file has more findings of one rule and key than the baseline, any may be the new one, so all are kept. */
export function findingsBeyond(
  baseline: readonly BaselineEntry[],
  findings: readonly KeyedFinding[],
  root: string,
): KeyedFinding[] {
  const [known, now] = [summed(baseline), summed(baselineOf(findings, root))];
  const hasGrown = (id: string): boolean => (now.get(id)?.count ?? 0) > (known.get(id)?.count ?? 0);
  return findings.filter((finding) => entriesOf(finding, root).map(idOf).some(hasGrown));
}

export function printBaseline(findings: readonly BaselineEntry[]): string {
  return `${JSON.stringify({ version: VERSION, findings }, null, 2)}\n`;
}

function isEntry(value: unknown): value is BaselineEntry {
  const { file, rule, key = "", count } = (value ?? {}) as Record<string, unknown>;
  return [file, rule, key].every((each) => typeof each === "string") && Number.isInteger(count);
}

function objectIn(text: string): Record<string, unknown> {
  try {
    return (JSON.parse(text) ?? {}) as Record<string, unknown>;
  } catch {
    // The parser's message would quote the file.
    return {};
  }
}

/** `name` is what messages call the file. */
export function parseBaseline(text: string, name: string): BaselineEntry[] {
  const { version, findings } = objectIn(text);
  if (typeof version === "number" && version > VERSION && findings !== undefined)
    throw new RequestError(`${name} is a baseline of version ${version}, which needs a newer Envsight.`);
  if (version !== VERSION || !Array.isArray(findings) || !findings.every(isEntry))
    throw new RequestError(
      `${name} is not a baseline, or is damaged. Name another file, or delete it and write it again.`,
    );
  return findings;
}
