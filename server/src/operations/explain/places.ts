import { TextDocument } from "vscode-languageserver-textdocument";
import { shownName } from "../../analysis/gate";
import type { Line } from "../../analysis/line";
import { settingIn } from "../../document/decorator-lines";
import type { ExplainedPlace } from "../../explanation-protocol";
import type { Project } from "../../project/project";
import type { Way } from "../../readers/ways/way";
import type { Place } from "../../syntax/edits";
import type { Shown } from "../../values/shown";
import { isEnvFile } from "../../workspace/file-names";

/** Turns paths and offsets into the names and lines that a user sees. */
export class Places {
  private readonly documents = new Map<string, TextDocument>();

  constructor(
    private readonly project: Project,
    private readonly label: (path: string) => string,
  ) {}

  nameOf(path: string): Shown {
    return shownName(this.label(path));
  }

  at({ path, start }: Pick<Place, "path" | "start">): ExplainedPlace {
    const document = this.documents.get(path) ?? TextDocument.create("", "", 0, this.textOf(path));
    this.documents.set(path, document);
    const { line, character } = document.positionAt(start);
    return { uri: this.project.uriOf(path), file: this.nameOf(path), line: line + 1, column: character + 1 };
  }

  /** Of its key. */
  ofLine({ file, number, statement }: Line): ExplainedPlace {
    const column = (settingIn(statement)?.keyStart ?? 0) + 1;
    return { uri: this.project.uriOf(file.path), file: this.nameOf(file.path), line: number, column };
  }

  /** Without the file that tells it from its namesakes, where the place shown beside it names that file. */
  nameOfWay({ name }: Way, beside: ExplainedPlace): Shown {
    return shownName(name.replace(` (${beside.file})`, ""));
  }

  private textOf(path: string): string {
    const { files } = this.project;
    return (files.isOpen(path) || isEnvFile(path) ? files.document(path)?.text : files.readText(path)) ?? "";
  }
}

export function isSameLine(a: ExplainedPlace, b: ExplainedPlace): boolean {
  return a.uri === b.uri && a.line === b.line;
}

/** Keeps the first of those on one line. */
export function onePerLine<Use extends { readonly place: ExplainedPlace }>(uses: readonly Use[]): Use[] {
  const byLine = new Map<string, Use>();
  for (const use of uses) {
    const id = `${use.place.line} ${use.place.uri}`;
    if (!byLine.has(id)) byLine.set(id, use);
  }
  return [...byLine.values()];
}
