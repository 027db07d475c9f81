// Places in source files: their ranges, and the declarations that concern a file.
import type { Location } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { AnalysedFile } from "../analysis/line";
import { declares, type KeyDeclaration } from "../code/libraries/schema";
import type { Range } from "../document/document";
import type { Project } from "../project/project";
import { envFilesServing, serves } from "../project/served-code";
import type { Span } from "../syntax/edits";

export function rangeIn(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

function documentAt(project: Project, path: string): TextDocument {
  return TextDocument.create("", "", 0, project.files.readText(path) ?? "");
}

export function locationsIn(project: Project, path: string, spans: readonly Span[]): Location[] {
  const document = documentAt(project, path);
  return spans.map((span) => ({ uri: project.uriOf(path), range: rangeIn(document, span) }));
}

function declarationsRound(project: Project, path: string, key: string | undefined): KeyDeclaration[] {
  return project.codeOf(path)?.declarations.filter((each) => key === undefined || declares(each, key)) ?? [];
}

export function declarationsServedBy({ project, context, path }: AnalysedFile, key: string): KeyDeclaration[] {
  return declarationsRound(project, path, key).filter((each) => serves(project, context, each.path, key));
}

/** Those of the programs that a source file is part of, its own first. Code with no env file counts as one program. */
export function declarationsSeenFrom(project: Project, path: string, key?: string): KeyDeclaration[] {
  const declarations = declarationsRound(project, path, key);
  if (declarations.length === 0) return [];
  const contexts = envFilesServing(project, path).map((each) => project.contextOf(each));
  const isShared = (each: KeyDeclaration): boolean =>
    contexts.length === 0
      ? envFilesServing(project, each.path).length === 0
      : contexts.some((one) => serves(project, one, path, each.key) && serves(project, one, each.path, each.key));
  const own = declarations.filter((each) => each.path === path);
  return [...own, ...declarations.filter((each) => each.path !== path && isShared(each))];
}
