import type { DocumentHighlight, DocumentLink, Location } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { isInHiddenValue, shownKey, shownText } from "../analysis/gate";
import { definitionBehind, occurrenceAt, occurrencesOf, rangeOf } from "../analysis/occurrences";
import { relativesOf, usagesOf } from "../analysis/usages";
import { declarationsOf } from "../document/declarations";
import { suppliersOf } from "../operations/rename/references";
import type { Position } from "../syntax/source";
import { declarationsServedBy, locationsIn } from "./code-places";
import { locationOf } from "./locations";
import { DocumentHighlightKind } from "./lsp-values";

/** From a reference to the setting that the loader uses; from a key to its template and its declaration in code. */
export function definition(file: Analysis, position: Position): Location[] {
  const occurrence = occurrenceAt(file, position);
  if (!occurrence) return [];
  const target = occurrence.isReference ? definitionBehind(occurrence) : undefined;
  if (target) return [locationOf(target)];
  const declared = file.context.templates.flatMap(({ path, document }) => {
    const index = declarationsOf(document).get(occurrence.name)?.index;
    const line = index === undefined ? undefined : file.sibling(path)?.line(index);
    return line ? [locationOf(line)] : [];
  });
  const inCode = declarationsServedBy(file, occurrence.name).flatMap((each) =>
    locationsIn(file.project, each.path, [each]),
  );
  const found = [...declared.slice(0, 1), ...inCode];
  // On a definition itself, editors go on to its references.
  return found.length > 0 || occurrence.isReference ? found : [locationOf(occurrence.line)];
}

export function references(file: Analysis, position: Position, includeDeclaration: boolean): Location[] {
  const name = occurrenceAt(file, position)?.name;
  if (name === undefined) return [];
  const usages = usagesOf(file, name);
  const inEnvFiles = relativesOf(file, usages.length > 0).flatMap((relative) =>
    occurrencesOf(relative, name)
      .filter((each) => includeDeclaration || each.isReference)
      .map((each) => ({ uri: file.project.uriOf(relative.path), range: rangeOf(each) })),
  );
  const key = shownKey(name, file);
  const reads = usages.flatMap((usage) => usage.reads);
  const suppliers = key ? suppliersOf({ kind: "rename", file, envFiles: [file], name: key, newName: key, reads }) : [];
  return [
    ...inEnvFiles,
    ...usages.flatMap(({ path, reads }) => locationsIn(file.project, path, reads)),
    ...suppliers.flatMap((each) => locationsIn(file.project, each.path, [each])),
  ];
}

export function highlights(file: Analysis, position: Position): DocumentHighlight[] {
  const name = occurrenceAt(file, position)?.name;
  const found = name === undefined ? [] : occurrencesOf(file, name);
  return found.map((each) => ({
    range: rangeOf(each),
    kind: each.isReference ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
  }));
}

/** Web addresses, but none that holds a secret or a reference: a click would send it out. */
export function links(file: Analysis): DocumentLink[] {
  return file.document.source.items.flatMap((statement, index) =>
    [...statement.text.matchAll(/\bhttps?:\/\/(?:(?!,https?:)[^\s"'`<>\\])+/g)].flatMap((match) => {
      const trailing = match[0].includes("(") ? /[.,;:]+$/ : /[.,;:)\]]+$/;
      const target = match[0].slice(0, 2000).replace(trailing, "");
      const isHidden = isInHiddenValue(file.line(index), match.index);
      if (isHidden || /\$[{A-Z]/.test(target) || !URL.canParse(target) || shownText(target) !== target) return [];
      return [
        { target, range: file.document.rangeOf({ start: match.index, end: match.index + target.length }, index) },
      ];
    }),
  );
}
