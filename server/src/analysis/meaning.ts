// What the author most likely meant by a value, whatever the loader.
import { LIMITS } from "../limits";
import { runtimeValue, type Loader, type Lookup } from "../loaders/loader";
import { withLineFeeds } from "../syntax/characters";
import type { Span } from "../syntax/edits";
import { findExpansions } from "../syntax/expansions";
import { contentOf, contentSpan, type Expansion, type Reference, type Setting } from "../syntax/statements";
import { UPPER_CASE_KEY } from "../values/key-names";
import { SYSTEM_VARIABLE } from "../values/well-known";
import { perLine, type Line } from "./line";
import { outcomeOf } from "./outcome";

/** Literal text, or something to expand. `source` is how it is written. */
export type Segment =
  string | { readonly source: string; readonly reference?: Reference; readonly argument: readonly Segment[] };

export interface Meaning {
  readonly segments: readonly Segment[];
  /** The references that are meant as such, nested ones included. */
  readonly references: readonly Reference[];
  /** The value, with references as that loader has their keys. So one misread key does not count against others. */
  readonly valueIn: (loader: Loader) => string;
}

export interface Interpretation {
  readonly isExpansion: (expansion: Expansion) => boolean;
  readonly unescape: (text: string) => string;
}

const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

export function isWindowsPath(content: string): boolean {
  return /^(?:[A-Za-z]:\\|\\\\[\w.$-]+\\|\.{1,2}\\|%\w+%\\)/.test(content);
}

export function isPem(content: string): boolean {
  return content.startsWith("-----BEGIN ");
}

export const meaningOf = perLine((line) => meaningIf(line, {}));

/** The meaning under another interpretation than the likeliest. */
export function meaningIf(line: Line, changes: Partial<Interpretation>): Meaning {
  const { setting } = line;
  if (!setting) return withSegments(line, []);
  const interpretation = { ...likeliest(line, setting), ...changes };
  return withSegments(line, segmentsOf(setting.text, contentSpan(setting), setting.expansions, interpretation));
}

/** What another stretch of the statement would mean as its value. */
export function meaningWithin(line: Line, span: Span): Segment[] {
  const { setting } = line;
  if (!setting) return [];
  return segmentsOf(
    setting.text,
    span,
    findExpansions(setting.text, span.start, span.end).expansions,
    likeliest(line, setting),
  );
}

function likeliest(line: Line, setting: Setting): Interpretation {
  return { isExpansion: (each) => isMeantToExpand(line, setting, each), unescape: unescaperOf(setting) };
}

export function withSegments(line: Line, segments: readonly Segment[]): Meaning {
  return {
    segments,
    references: referencesOf(segments),
    valueIn: (loader) => render(segments, lookupFrom(line, loader)),
  };
}

function unescaperOf(setting: Setting): Interpretation["unescape"] {
  const { quote } = setting;
  const content = contentOf(setting);
  if (!content.includes("\\") || setting.flaw?.kind === "unquoted-multiline") return (text) => text;
  if (isWindowsPath(content)) {
    const isDoubled = quote === '"' && !content.replaceAll("\\\\", "").includes("\\");
    return (text) => (isDoubled ? text.replaceAll("\\\\", "\\") : text);
  }
  const lineBreaks = isPem(content) ? "nr" : "";
  const escapable = quote === '"' ? 'nrt"\\$' : lineBreaks + quote + (quote === "'" ? "" : "$");
  return (text) =>
    text.replace(/\\(.)/gs, (pair, char: string) => (escapable.includes(char) ? (ESCAPED[char] ?? char) : pair));
}

/** `${NAME}` is a reference. `$NAME` is one if the key exists, or if it is written like a variable and not like noise. */
function isMeantToExpand(line: Line, setting: Setting, expansion: Expansion): boolean {
  if (setting.quote === "'" || setting.flaw?.kind === "unquoted-multiline") return false;
  const content = contentSpan(setting);
  const isWhole = expansion.start === content.start && expansion.end === content.end;
  if (expansion.kind === "command") return isWhole || !line.isSecret;
  const { name } = expansion;
  if (expansion.braced || line.file.isSetInAnyLayer(name) || SYSTEM_VARIABLE.test(name)) return true;
  if (!UPPER_CASE_KEY.test(name) || /[A-Za-z\d]/.test(setting.text.charAt(expansion.start - 1))) return false;
  return !line.isSecret || name.includes("_") || (isWhole && !/\d/.test(name));
}

function segmentsOf(text: string, span: Span, expansions: readonly Expansion[], how: Interpretation): Segment[] {
  const segments: Segment[] = [];
  let copied = span.start;
  const addText = (end: number): void => {
    if (end > copied) segments.push(how.unescape(withLineFeeds(text.slice(copied, end))));
  };
  for (const expansion of expansions.filter(
    (each) => each.start >= span.start && each.end <= span.end && how.isExpansion(each),
  )) {
    addText(expansion.start);
    copied = expansion.end;
    const source = text.slice(expansion.start, expansion.end);
    if (expansion.kind === "command") {
      segments.push({ source, argument: [] });
    } else {
      const argumentSpan = {
        start: expansion.nameStart + expansion.name.length + expansion.operator.length,
        end: expansion.end - 1,
      };
      segments.push({ source, reference: expansion, argument: segmentsOf(text, argumentSpan, expansion.nested, how) });
    }
  }
  addText(span.end);
  return segments;
}

function referencesOf(segments: readonly Segment[]): Reference[] {
  return segments.flatMap((each) =>
    typeof each === "string" || !each.reference ? [] : [each.reference, ...referencesOf(each.argument)],
  );
}

export function lookupFrom(line: Line, loader: Loader): Lookup {
  return (name) => {
    const target = line.targetOf(name, loader);
    if (!target || line.file.isBeatenInReference(name, loader)) return line.file.inheritedBy(loader)(name);
    const takesLast = loader.references === "all" && name !== line.key;
    return (takesLast ? line.file.readingBy(loader).values.get(name) : outcomeOf(target, loader).value) ?? undefined;
  };
}

/** Expands as a POSIX shell would, which is what people expect of the operators. */
export function render(segments: readonly Segment[], lookup: Lookup): string {
  let result = "";
  for (const segment of segments) {
    result += typeof segment === "string" ? segment : renderExpansion(segment, lookup);
    if (result.length > LIMITS.valueLength) return runtimeValue("");
  }
  return result;
}

/** None, or one of `-`, `+`, `?` and `=`, with or without a colon. */
export function isModelledOperator(operator: string): boolean {
  return /^(?::?[-+?=])?$/.test(operator);
}

function renderExpansion({ source, reference, argument }: Exclude<Segment, string>, lookup: Lookup): string {
  if (!reference || !isModelledOperator(reference.operator)) return runtimeValue(source);
  const { name, operator } = reference;
  const value = lookup(name);
  const isSet = operator.startsWith(":") ? Boolean(value) : value !== undefined;
  if (operator.endsWith("+")) return isSet ? render(argument, lookup) : "";
  return isSet || !/[-=]/.test(operator) ? (value ?? "") : render(argument, lookup);
}

/** The literal text among the segments. */
export function textIn(segments: readonly Segment[]): string {
  return segments.filter((segment) => typeof segment === "string").join("");
}

/** The value with its references left as they are written. */
export function unexpanded(segments: readonly Segment[]): string {
  return segments.map((segment) => (typeof segment === "string" ? segment : segment.source)).join("");
}
