// What both views have in common, before anything is masked.
import type { Analysis } from "../../analysis/analysis";
import { shownName } from "../../analysis/gate";
import type { AnalysedFile, Line } from "../../analysis/line";
import type { Finding } from "../../checking/checker";
import { isAboutLine } from "../../checking/kinds";
import type { CellState } from "../../comparison-protocol";
import { specOf } from "../../document/declarations";
import { joined, say, type Shown } from "../../values/shown";

export interface CheckedFile {
  readonly file: Analysis;
  readonly findings: readonly Finding[];
}

/** Nothing for a file that cannot be read. */
export type FileSource = (path: string) => CheckedFile | undefined;

/** What one column has for one key. */
export interface Entry {
  readonly state: CellState;
  /** It has not passed the gate. */
  readonly value?: string | undefined;
  readonly line?: Line | undefined;
  /** It has no say in whether the columns differ: it is a placeholder, or leaves the key to another layer. */
  readonly isNeutral?: boolean;
  /** Paths of files. */
  readonly overriddenBy?: string | undefined;
  readonly addTo?: string | undefined;
  /** The name of a rule. */
  readonly finding?: string | undefined;
  readonly isToFill?: boolean;
  readonly note?: Shown | undefined;
}

export interface Column {
  readonly title: Shown;
  /** From the lowest. */
  readonly paths: readonly string[];
  readonly entryOf: (key: string) => Entry;
  /** About the whole column. */
  readonly note?: Shown | undefined;
}

/** An error on the line, or a warning about how the setting is read. An unused or unknown key is still valid. */
function makesInvalid({ rule, severity, problem }: Finding): boolean {
  // With a detail, a requirement is about a key that is not there.
  if (rule.kind === "requirement") return problem.detail === undefined && severity !== "hint";
  if (severity === "warning") return rule.kind === "setting" || rule.kind === "statement";
  return severity === "error" && isAboutLine(rule);
}

/** Messages by statement number. */
export function faultsAmong(findings: readonly Finding[]): ReadonlyMap<number, Shown> {
  const faults = findings.filter(makesInvalid).toReversed();
  return new Map(faults.map(({ index, problem }) => [index, problem.message]));
}

/** With no `value`, as where a command gives it, the entry has the value as it is written. */
export function entryOfLine(line: Line, value: string | undefined, fault: Shown | undefined): Entry {
  const text = value ?? line.content;
  if (fault !== undefined) return { state: "invalid", value: text, line, note: fault };
  if (text === "") return { state: "empty", value: text, line };
  const note =
    value === undefined ? say`Shown as it is written, since the value is known only at run time.` : undefined;
  return { state: "set", value: text, line, note };
}

/** Marks an entry that shows no problem yet, such as a placeholder, with the findings about its key. */
export function withProblems(entry: Entry, problems: readonly Finding[] = []): Entry {
  const [first] = problems;
  if (!first || entry.state === "invalid" || entry.state === "missing") return entry;
  const messages = new Set(problems.map(({ problem }) => problem.message));
  return { ...entry, finding: first.rule.name, note: joined([...messages, entry.note], " ") };
}

/** Says so if a schema in code has a default for the key, and no template insists on a value. */
export function defaultNote(file: AnalysedFile, key: string): Shown | undefined {
  const declarations = file.code.declarationsOf(key);
  const declaration = declarations.find(({ fallback }) => fallback !== undefined);
  if (!declaration || declarations.some(({ isRequired }) => isRequired)) return undefined;
  if (specOf(file.templateDeclarations(key)).required) return undefined;
  return say`It has a default in ${shownName(file.code.placeOf(declaration))}.`;
}
