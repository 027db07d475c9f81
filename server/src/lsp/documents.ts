import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "../analysis/analysis";
import { Checker, type ErrorReporter, type Finding } from "../checking/checker";
import { LIMITS } from "../limits";
import { isSourceFile } from "../code/source-paths";
import { EnvDocument, limitExceededBy } from "../document/document";
import { isEnvFile, isLookalike } from "../workspace/file-names";
import type { Project } from "../project/project";
import { OpenSourceFile } from "./open-source-file";
import { hasIrregularLineEnds, withStoredLineEnds } from "./stored-line-ends";

/** An env file in the editor. One that is past a limit is kept as plain text, until an edit brings it back. */
export class OpenEnvFile {
  private content: EnvDocument | TextDocument;
  private cached: Analysis | undefined;
  /** That of the project when `cached` was made. */
  private revision = 0;
  private readonly checker: Checker;
  /** The editor has shown that it leaves mixed line ends as they are. */
  private readonly keepsLineEnds: boolean;

  constructor(
    private readonly project: Project,
    readonly path: string,
    text: string,
    reportError: ErrorReporter,
  ) {
    this.checker = new Checker(reportError);
    this.keepsLineEnds = hasIrregularLineEnds(text);
    this.content = contentOf(text);
    this.publish();
  }

  get analysis(): Analysis | undefined {
    if (!(this.content instanceof EnvDocument)) return undefined;
    const context = this.project.contextOf(this.path);
    const document = this.keepsLineEnds ? this.content : withStoredLineEnds(this.content, context.stored);
    const revision = this.project.revisionRound(this.path);
    if (this.cached?.document !== document || this.cached.context !== context || this.revision !== revision)
      this.cached = new Analysis(this.project, context, document);
    this.revision = revision;
    return this.cached;
  }

  get exceededLimit(): string | undefined {
    return this.content instanceof EnvDocument ? undefined : limitExceededBy(this.content.getText());
  }

  findings(): Finding[] {
    const { analysis } = this;
    return analysis ? this.checker.check(analysis) : [];
  }

  /** Each change is relative to the text after the one before. */
  change(changes: readonly TextDocumentContentChangeEvent[]): void {
    for (const change of changes) {
      const { content } = this;
      if (!("range" in change)) {
        this.content = contentOf(change.text);
      } else if (content instanceof EnvDocument && staysWithinLimits(content, change.text)) {
        this.content = content.typed({ ...content.spanOf(change.range), text: change.text });
      } else {
        const plain = content instanceof EnvDocument ? TextDocument.create("", "", 0, content.text) : content;
        this.content = contentOf(TextDocument.update(plain, [change], 0).getText());
      }
    }
    this.publish();
  }

  private publish(): void {
    this.project.setOpenDocument(this.path, this.content instanceof EnvDocument ? this.content : undefined);
  }
}

function contentOf(text: string): EnvDocument | TextDocument {
  return limitExceededBy(text) === undefined ? EnvDocument.of(text) : TextDocument.create("", "", 0, text);
}

function staysWithinLimits(document: EnvDocument, inserted: string): boolean {
  return (
    document.source.length + inserted.length < LIMITS.fileBytes &&
    document.lineCount + inserted.length < LIMITS.fileLines
  );
}

/** The documents that the editor has open, by URI. */
export class Documents {
  readonly env = new Map<string, OpenEnvFile>();
  readonly source = new Map<string, OpenSourceFile>();
  readonly versions = new Map<string, number>();
  /** Those that have been typed in since they were opened. */
  readonly edited = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly reportError: ErrorReporter,
  ) {}

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const { project } = this;
    const path = project.pathOf(uri);
    project.uris.set(path, uri);
    this.versions.set(uri, version);
    if ((languageId === "dotenv" || isEnvFile(path)) && !isLookalike(path)) {
      this.env.set(uri, new OpenEnvFile(project, path, text, this.reportError));
    } else if (isSourceFile(path)) {
      this.source.set(uri, new OpenSourceFile(project, path, TextDocument.create(uri, languageId, version, text)));
    }
  }

  change(uri: string, changes: TextDocumentContentChangeEvent[], version: number): void {
    if (!this.versions.has(uri)) return;
    this.versions.set(uri, version);
    this.edited.add(uri);
    this.env.get(uri)?.change(changes);
    this.source.get(uri)?.change(changes, version);
  }

  paths(): string[] {
    return [...this.env.values(), ...this.source.values()].map(({ path }) => path);
  }

  /** Tells the project of the keystrokes that it has not heard of. */
  catchUp(): void {
    for (const source of this.source.values()) source.catchUp();
  }

  close(uri: string): void {
    // The file may have been renamed to another letter case since it was opened.
    const path = (this.env.get(uri) ?? this.source.get(uri))?.path ?? this.project.pathOf(uri);
    this.project.uris.delete(path);
    this.versions.delete(uri);
    this.edited.delete(uri);
    if (this.env.delete(uri)) this.project.setOpenDocument(path, undefined);
    if (this.source.delete(uri) && this.project.open.other.delete(path)) this.project.changedOnDisk([path]);
  }
}
