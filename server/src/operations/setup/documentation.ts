// What the comments and the schemas say about a key that is to be filled in.
import { shownDocumentation, shownNote } from "../../analysis/gate";
import type { AnalysedFile } from "../../analysis/line";
import { declarationsOf, documentationOf, specOf, type Declaration } from "../../document/declarations";
import { joined, type Shown } from "../../values/shown";

const WEB_ADDRESS = /https?:\/\/(?!localhost|127\.0\.0\.1)[^\s<>"'`)\]]*[\w/]/;

/** The file's own first, then its templates'. */
export function declarationsFor(file: AnalysedFile, key: string): Declaration[] {
  return file.lineOf(key)?.declarations ?? file.templateDeclarations(key);
}

/** All of it, for telling what a key is. It has not passed the gate. */
export function notesOn(file: AnalysedFile, key: string): string {
  const comments = declarationsFor(file, key).flatMap((each) => Object.values(documentationOf(each)));
  return [...comments, ...file.code.declarationsOf(key).map(({ documentation }) => documentation)].join("\n");
}

function commentsOn(file: AnalysedFile, key: string): Shown {
  const line = file.lineOf(key);
  if (line) return shownDocumentation(line);
  const inTemplates = file.context.templates.flatMap(({ path, document }) => {
    const declaration = declarationsOf(document).get(key);
    const declared = declaration && file.sibling(path)?.line(declaration.index);
    return declared ? [shownDocumentation(declared)] : [];
  });
  return inTemplates.find(Boolean) ?? "";
}

export interface Help {
  readonly documentation: Shown;
  /** Where to get the value, or to read more. */
  readonly link: Shown | undefined;
}

export function helpFor(file: AnalysedFile, key: string): Help {
  const inCode = file.code.declarationsOf(key).find(({ documentation }) => documentation !== "");
  const texts = new Set([commentsOn(file, key), shownNote(file, key, inCode?.documentation ?? "")]);
  const documentation = joined([...texts], "\n");
  const declared = specOf(declarationsFor(file, key)).links.map(({ url }) => url);
  const url = WEB_ADDRESS.exec([...declared, documentation].join(" "))?.[0];
  const link = url === undefined ? undefined : shownNote(file, key, url);
  // A link with a masked part leads nowhere.
  return { documentation, link: link === url ? link : undefined };
}
