// Hover, completion and go to definition on reads of the environment in source code, and nowhere else in it.
import type { Location } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../analysis/analysis";
import { hasShownKey, keyLabel, shownName } from "../analysis/gate";
import { typeNameOf } from "../analysis/key-summary";
import type { Line } from "../analysis/line";
import { valueOf } from "../analysis/value";
import { propertiesAt } from "../code/reads/properties";
import type { KeyReference } from "../references/key-reference";
import { declarationsOf } from "../document/declarations";
import { EnvDocument } from "../document/document";
import type { Project } from "../project/project";
import { envFilesServing } from "../project/served-code";
import { whyUnreachable } from "../rules/unreachable-key";
import type { Position } from "../syntax/source";
import { joined, say, type Shown } from "../values/shown";
import { childOf, folderOf, nameOf, relativePath } from "../workspace/paths";
import { declarationsSeenFrom, locationsIn, rangeIn } from "./code-places";
import { chosenValueNote } from "./hover-environment";
import { layerTable } from "./hover-tables";
import { explainLink, lossNote } from "./hover-ways";
import { documentationOn, headingOf, valueCell } from "./key-card";
import { locationOf } from "./locations";
import { CompletionItemKind } from "./lsp-values";
import { code, markdown, paragraphs, prose, table } from "./markdown";
import type { ShownCompletion, ShownHover } from "./shown-items";
import { describeRead } from "./usages";

export interface SourceFile {
  readonly project: Project;
  readonly path: string;
  readonly document: TextDocument;
}

/** With this put in, a read that is only begun looks like a whole one. */
const STAND_IN = "KEY";
const LOOKS_BACK = 200;

function readAt({ project, path }: SourceFile, text: string, offset: number): KeyReference | undefined {
  const reads = project.codeOf(path)?.readsIn(path, text) ?? [];
  return reads.find((read) => read.start <= offset && offset <= read.end);
}

export function keyReadAt(source: SourceFile, position: Position): string | undefined {
  return readAt(source, source.document.getText(), source.document.offsetAt(position))?.key;
}

function rootOf({ project, path }: SourceFile): string {
  return project.rootOf(path) ?? folderOf(path);
}

function analysesOf({ project, path }: SourceFile, key?: string): Analysis[] {
  return envFilesServing(project, path, key).flatMap((each) => Analysis.of(project, each) ?? []);
}

/** Where the env files that serve this file set or declare the key. */
function linesOf(source: SourceFile, key: string): Line[] {
  return analysesOf(source, key).flatMap((file) => {
    const index = declarationsOf(file.document).get(key)?.index;
    return index === undefined ? [] : [file.line(index)];
  });
}

/** For a key that only code declares: the line that an env file would have for it. */
function unsetLine({ project, path }: SourceFile, key: string): Line | undefined {
  const [declaration] = declarationsSeenFrom(project, path, key);
  if (!declaration) return undefined;
  const [envPath = childOf(folderOf(declaration.path), ".env")] = envFilesServing(project, declaration.path);
  return new Analysis(project, project.contextOf(envPath), EnvDocument.of(`${key}=\n`)).line(0);
}

function valuesOn(source: SourceFile, main: Line, lines: readonly Line[], key: string): Shown {
  if (lines.length === 0) return say`No env file sets it.`;
  const rows = lines.map((line) => [
    code(shownName(relativePath(rootOf(source), line.file.path))),
    line.setting ? valueCell(line, valueOf(line)) : say`*commented out*`,
  ]);
  return layerTable(main.file, key, true) ?? table([say`File`, say`Value`], rows);
}

export function sourceHover(source: SourceFile, position: Position, explainCommand?: string): ShownHover | undefined {
  const { project, path, document } = source;
  const text = document.getText();
  const read = readAt(source, text, document.offsetAt(position));
  if (!read) return undefined;
  const lines = linesOf(source, read.key);
  const main = lines.find((line) => line.setting) ?? lines[0] ?? unsetLine(source, read.key);
  if (!main) return undefined;
  const obstacle = whyUnreachable(project, path, text, read);
  const hint = read.via !== "declaration" && describeRead(main.file, read);
  const value = paragraphs([
    joined([headingOf(main), explainLink(project, path, read.key, explainCommand)], " · "),
    obstacle === undefined && chosenValueNote(main.file, read.key),
    lossNote(project, [path], read.key),
    [main, ...lines].map(documentationOn).find(Boolean),
    hint && say`Read here ${hint}.`,
    obstacle === undefined ? valuesOn(source, main, lines, read.key) : prose(obstacle),
  ]);
  return { contents: markdown(value), range: rangeIn(document, read) };
}

/** The settings of the key, and its declarations in code. */
export function sourceDefinition(source: SourceFile, position: Position): Location[] {
  const { project, path, document } = source;
  const read = readAt(source, document.getText(), document.offsetAt(position));
  if (!read) return [];
  const lines = linesOf(source, read.key);
  const active = lines.filter((line) => line.setting && !line.file.context.isTemplate);
  const declarations = declarationsSeenFrom(project, path, read.key).filter(
    (each) => each.path !== path || each.start !== read.start,
  );
  return [
    ...(active.length > 0 ? active : lines).map(locationOf),
    ...declarations.flatMap((each) => locationsIn(project, each.path, [each])),
  ];
}

function wordBefore(text: string, offset: number): string {
  return /\w*$/.exec(text.slice(Math.max(0, offset - LOOKS_BACK), offset))?.[0] ?? "";
}

/** Editors ask at every word, so this parses nothing: a key starts with a capital, or stands in quotes or near "env". */
export function mayCompleteKey({ document }: SourceFile, position: Position): boolean {
  const text = document.getText();
  const offset = document.offsetAt(position);
  const typed = wordBefore(text, offset);
  const start = offset - typed.length;
  if (/^[A-Z][A-Z\d_]*$/.test(typed) || /[([]\s*["'`]$|\$\{?$/.test(text.slice(Math.max(0, start - 40), start)))
    return true;
  return /env/i.test(text.slice(Math.max(0, start - LOOKS_BACK), offset + LOOKS_BACK));
}

/** After `env.`, only what that object has. */
function propertyCompletion({ project, path }: SourceFile, text: string, offset: number): ShownCompletion[] {
  const known = project.codeOf(path);
  const properties = known ? propertiesAt(known.program, known.schemas, path, text, offset) : [];
  return properties.map(({ name, key }) => ({
    label: shownName(name),
    kind: CompletionItemKind.Constant,
    detail: keyLabel(key),
  }));
}

export function sourceCompletion(source: SourceFile, position: Position): ShownCompletion[] {
  const { project, path, document } = source;
  const text = document.getText();
  const offset = document.offsetAt(position);
  const start = offset - wordBefore(text, offset).length;
  const completed = text.slice(0, start) + STAND_IN + text.slice(offset);
  const read = readAt(source, completed, start + 1);
  if (!read) return text[start - 1] === "." ? propertyCompletion(source, completed, start) : [];
  if (!read.key.includes(STAND_IN) || read.via === "declaration") return [];
  const range = { start: document.positionAt(read.start), end: position };
  const items = new Map<string, ShownCompletion>();
  const add = (key: string, distance: number, describe: () => Partial<ShownCompletion>): void => {
    if (items.has(key) || !/^\w+$/.test(key)) return;
    const sortText = String(distance).padStart(3, "0") + key;
    items.set(key, {
      label: keyLabel(key),
      kind: CompletionItemKind.Constant,
      sortText,
      textEdit: { range, newText: key },
      ...describe(),
    });
  };
  const files = analysesOf(source);
  const folders = files.map((file) => folderOf(file.path));
  for (const file of files) {
    for (const [key, { index }] of declarationsOf(file.document)) {
      const line = file.line(index);
      if (!hasShownKey(line)) continue;
      add(key, folders.indexOf(folderOf(file.path)), () => ({
        detail: joined([typeNameOf(line), shownName(nameOf(file.path))], " · "),
        documentation: markdown(documentationOn(line)),
      }));
    }
  }
  for (const { key, type, path: declaredIn } of declarationsSeenFrom(project, path))
    add(key, folders.length, () => ({ detail: joined([shownName(type), shownName(nameOf(declaredIn))], " · ") }));
  return [...items.values()];
}
