// Where a key's name stands in an env file.
import type { AnalysedFile, Line } from "./line";
import { meaningOf } from "./meaning";
import { settingIn } from "../document/decorator-lines";
import type { Range } from "../document/document";
import { readText } from "../loaders";
import type { Loader } from "../loaders/loader";
import type { Span } from "../syntax/edits";
import type { Position } from "../syntax/source";
import { keySpan, nameSpan, referencesIn, type Expansion, type Reference, type Setting } from "../syntax/statements";

export interface Occurrence {
  readonly line: Line;
  readonly name: string;
  /** Relative to the line. */
  readonly span: Span;
  readonly isReference: boolean;
}

export function rangeOf({ line, span }: Occurrence): Range {
  return line.file.document.rangeOf(span, line.index);
}

/** Tries it, in the setting's own quotes. */
export function isExpandedBy(loader: Loader, setting: Setting, expansion: Expansion): boolean {
  if (loader.references === "none") return false;
  const source = setting.text.slice(expansion.start, expansion.end);
  const known = expansion.kind === "reference" ? `${expansion.name}=1\n` : "";
  const value = readText(loader, `${known}PROBE=${setting.quote}${source}${setting.quote}\n`).values.get("PROBE");
  return typeof value === "string" && !value.includes(source);
}

/** Those that are meant as references, and those in single quotes that the file's loaders expand all the same. */
function referencesOn(line: Line, setting: Setting): readonly Reference[] {
  if (!line.setting) return setting.quote === "'" ? [] : referencesIn(setting.expansions);
  if (setting.quote !== "'") return meaningOf(line).references;
  return referencesIn(setting.expansions).filter(
    (each) =>
      line.file.isSetInAnyLayer(each.name) &&
      line.file.selection.own.some((loader) => isExpandedBy(loader, setting, each)),
  );
}

/** A commented-out setting has them too. */
function occurrencesOn(line: Line): Occurrence[] {
  const setting = settingIn(line.statement);
  if (!setting || setting.key === "") return [];
  const references = referencesOn(line, setting).map((each) => ({
    line,
    name: each.name,
    span: nameSpan(each),
    isReference: true,
  }));
  return [{ line, name: setting.key, span: keySpan(setting), isReference: false }, ...references];
}

export function occurrenceAt(file: AnalysedFile, position: Position): Occurrence | undefined {
  const offset = Math.max(0, file.document.offsetAt(position));
  const line = file.lineAt(offset);
  const at = offset - line.start;
  // The `${` counts as part of a reference.
  const leadOf = ({ isReference, span }: Occurrence): number =>
    !isReference ? 0 : line.statement.text[span.start - 1] === "{" ? 2 : 1;
  return occurrencesOn(line).findLast((each) => each.span.start - leadOf(each) <= at && at <= each.span.end);
}

export function occurrencesOf(file: AnalysedFile, name: string): Occurrence[] {
  return file.document.source.items.flatMap((statement, index) =>
    statement.text.includes(name) ? occurrencesOn(file.line(index)).filter((each) => each.name === name) : [],
  );
}

/** The definition that a reference gets its value from, for the file's main loader. */
export function definitionBehind({ line, name }: Occurrence): Line | undefined {
  const { file } = line;
  const takesLast = line.isLoaderKnown && line.mainLoader?.references === "all";
  const own = file.layerOverriding(name, line.mainLoader)
    ? undefined
    : takesLast
      ? file.lineOf(name)
      : line.targetOf(name, line.mainLoader);
  const layer = own ? undefined : file.layerDefining(name, line.mainLoader);
  return own ?? (layer && file.sibling(layer.path)?.lineOf(name));
}
