// Which keys get a row, and under which heading.
import { hasShownKey, shownKey, shownName } from "../../analysis/gate";
import { declarationsToShow, typeNameOf } from "../../analysis/key-summary";
import type { AnalysedFile, Line } from "../../analysis/line";
import { agreedAmong, requirementOf } from "../../analysis/requirements";
import { declarationsOf } from "../../document/declarations";
import { say, type Shown } from "../../values/shown";
import { sectionsOf } from "../sections";

export interface KeyGroup {
  readonly title: Shown | undefined;
  readonly keys: Shown[];
}

/** Statement numbers by key, in the file's order. In a template, commented-out settings count. */
function placesIn({ document, context }: AnalysedFile): [key: string, index: number][] {
  const places = context.isTemplate
    ? Array.from(declarationsOf(document), ([key, { index }]): [string, number] => [key, index])
    : [...document.keys.last];
  return places.sort(([, a], [, b]) => a - b);
}

/** `files` has the templates first. With no template, the first file's headings serve. */
export function keyGroupsOf(files: readonly AnalysedFile[]): KeyGroup[] {
  const groups: KeyGroup[] = [];
  const seen = new Set<string>();
  const add = (key: string, title: Shown | undefined): void => {
    const shown = shownKey(key);
    if (!shown) return;
    seen.add(key);
    const last = groups.at(-1);
    if (last && last.title === title) last.keys.push(shown);
    else groups.push({ title, keys: [shown] });
  };
  const hasTemplate = files.some(({ context }) => context.isTemplate);
  const restTitle = hasTemplate ? say`Not in the template` : say`Only in other files`;
  for (const file of files) {
    const hasHeadings = hasTemplate ? file.context.isTemplate : file === files[0];
    const sections = hasHeadings ? sectionsOf(file.document.source) : [];
    for (const [key, index] of placesIn(file)) {
      if (seen.has(key) || !hasShownKey(file.line(index))) continue;
      const heading = sections.findLast(({ start }) => start <= index)?.title || undefined;
      add(key, hasHeadings ? heading : restTitle);
    }
  }
  for (const file of files) {
    const known = new Set([...seen].map((key) => key.toUpperCase()));
    for (const { key, ignoresCase } of file.code.declarationsWhere(({ isRequired }) => isRequired)) {
      const isKnown = seen.has(key) || (ignoresCase && known.has(key.toUpperCase()));
      if (!isKnown && requirementOf(file, key)) add(key, say`Required by the code`);
    }
  }
  return groups;
}

/** The lines that set a key in any of the files, and those that a template has commented out. */
export function linesOf(files: readonly AnalysedFile[], key: string): Line[] {
  return files.flatMap((file) => {
    const declared = file.context.isTemplate ? declarationsOf(file.document).get(key) : undefined;
    return file.lineOf(key) ?? (declared ? file.line(declared.index) : []);
  });
}

/** Those that may have decorators of their own, which spares working out the spec of every line. */
export function decoratedAmong(lines: readonly Line[]): Line[] {
  return lines.filter(({ file, statement }) => file.hasDecoratorLines || statement.text.includes("@"));
}

export function typeOf(files: readonly AnalysedFile[], key: string, lines: readonly Line[]): Shown | undefined {
  const declared = decoratedAmong(lines).find(({ spec }) => spec.type);
  if (declared) return typeNameOf(declared);
  const inCode = files.flatMap((file) => declarationsToShow(file, key)).find(({ type }) => type);
  if (inCode) return shownName(inCode.type);
  const sample = lines.find(({ content }) => content !== "") ?? lines[0];
  return sample && typeNameOf(sample);
}

export function isRequired(files: readonly AnalysedFile[], key: string, lines: readonly Line[]): boolean {
  if (decoratedAmong(lines).some(({ spec }) => spec.required)) return true;
  return files.some(({ code }) => agreedAmong(code.declarationsOf(key), (each) => each.isRequired));
}
