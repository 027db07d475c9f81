// Hover, completion and go to definition on reads of the environment in source code, and nowhere else in it.
import type { CompletionItem, Hover, Location } from "vscode-languageserver";
import { valueOf } from "../analysis/value";
import { CompletionItemKind } from "./lsp-values";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../analysis/analysis";
import type { Line } from "../analysis/line";
import { languageOf } from "../code/languages";
import { findReads, rangeOfRead, type Read } from "../code/reads";
import { declarationsOf } from "../document/declarations";
import { folderOf, nameOf, relativePath } from "../workspace/paths";
import type { Project } from "../project/project";
import { envFilesOf, scopeOfRead, scopesAbove } from "../project/scopes";
import type { Position } from "../syntax/source";
import { layerTable } from "./hover-tables";
import { documentationOn, headingOf, shownValue, typeNameOf } from "./key-card";
import { locationOf } from "./locations";
import { code, paragraphs, table } from "./markdown";
import { describeRead } from "./usages";

export interface SourceFile {
  readonly project: Project;
  readonly path: string;
  readonly document: TextDocument;
}

function readAt(path: string, text: string, offset: number): Read | undefined {
  const language = languageOf(path);
  return language && findReads(language, text).find((read) => read.start <= offset && offset <= read.end);
}

function rootOf({ project, path }: SourceFile): string {
  return project.rootOf(path) ?? folderOf(path);
}

function analysesOf({ project }: SourceFile, scope: string): Analysis[] {
  return envFilesOf(project.files, scope).flatMap(({ path }) => Analysis.of(project, path) ?? []);
}

/** Where the nearest package that has the key sets or declares it; templates last. */
function linesOf(source: SourceFile, key: string): Line[] {
  const scope = scopeOfRead(source.project.files, source.path, rootOf(source), key);
  return (scope === undefined ? [] : analysesOf(source, scope)).flatMap((file) => {
    const index = declarationsOf(file.document).get(key)?.index;
    return index === undefined ? [] : [file.line(index)];
  });
}

export function sourceHover(source: SourceFile, position: Position): Hover | undefined {
  const { document } = source;
  const read = readAt(source.path, document.getText(), document.offsetAt(position));
  const lines = read ? linesOf(source, read.key) : [];
  const main = lines.find((line) => line.setting) ?? lines[0];
  if (!read || !main) return undefined;
  const root = rootOf(source);
  const rows = lines.map((line) => [
    code(relativePath(root, line.file.path)),
    line.setting ? shownValue(line, valueOf(line)) : "*commented out*",
  ]);
  const hint = describeRead(main.file, read);
  const value = paragraphs([
    headingOf(main),
    lines.map(documentationOn).find(Boolean),
    hint && `Read here ${hint}.`,
    layerTable(main.file, read.key, true) ?? table(["File", "Value"], rows),
  ]);
  return {
    contents: { kind: "markdown", value },
    range: rangeOfRead(document, read),
  };
}

export function sourceDefinition(source: SourceFile, position: Position): Location[] {
  const read = readAt(source.path, source.document.getText(), source.document.offsetAt(position));
  const lines = read ? linesOf(source, read.key) : [];
  const active = lines.filter((line) => line.setting && !line.file.context.isTemplate);
  return (active.length > 0 ? active : lines).map(locationOf);
}

export function sourceCompletion(source: SourceFile, position: Position): CompletionItem[] {
  const { project, path, document } = source;
  const text = document.getText();
  const offset = document.offsetAt(position);
  // With a letter put in, a read that is only begun matches like a whole one.
  const typed = /\w*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? "";
  const read = readAt(path, `${text.slice(0, offset - typed.length)}X${text.slice(offset)}`, offset - typed.length + 1);
  if (!read) return [];
  const range = { start: document.positionAt(read.start), end: position };
  const items = new Map<string, CompletionItem>();
  scopesAbove(project.files, path, rootOf(source)).forEach((scope, distance) => {
    for (const file of analysesOf(source, scope)) {
      for (const [key, { index }] of declarationsOf(file.document)) {
        const line = file.line(index);
        if (items.has(key) || !/^\w+$/.test(key) || (line.setting && line.label !== key)) continue;
        items.set(key, {
          label: key,
          kind: CompletionItemKind.Constant,
          detail: `${typeNameOf(line)} · ${nameOf(file.path)}`,
          documentation: { kind: "markdown", value: documentationOn(line) },
          sortText: `0${distance}${key}`,
          textEdit: { range, newText: key },
        });
      }
    }
  });
  return [...items.values()];
}
