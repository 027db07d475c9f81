// Keeps the findings about the whole project. They may take long, so they are worked out only when the typing pauses.
import type { Diagnostic } from "vscode-languageserver";
import type { ErrorReporter } from "../checking/checker";
import { findProjectProblems, rootsOf, type ProjectFinding } from "../checking/project-checker";
import { pushTo } from "../collections";
import type { DocsLink } from "../features/diagnostics";
import { pointerTo, projectDiagnostic, type Pointer } from "../features/project-findings";
import type { Project } from "../project/project";
import { TYPING_PAUSE_MS } from "./closed-files";

export interface ProjectRoots {
  /** The files whose projects are checked. */
  readonly paths: () => Iterable<string>;
  readonly withCode: <T>(ask: () => T) => Promise<T>;
  /** With the files that have such findings, or had. `hasChanged` is false if they are as they were. */
  readonly onChecked: (paths: ReadonlySet<string>, hasChanged: boolean) => void;
  readonly onError: (error: unknown) => void;
  readonly reportError: ErrorReporter;
  readonly docs: DocsLink;
}

/** Both by path. */
interface Results {
  readonly diagnostics: Map<string, Diagnostic[]>;
  readonly pointers: Map<string, Pointer[]>;
}

function asText({ diagnostics, pointers }: Results): string {
  return JSON.stringify([[...diagnostics], [...pointers]]);
}

export class ProjectFindings {
  private results: Results = { diagnostics: new Map(), pointers: new Map() };
  private pause: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    private readonly project: Project,
    private readonly roots: ProjectRoots,
  ) {}

  /** As of the last pause. */
  diagnosticsAt(path: string): readonly Diagnostic[] {
    return this.results.diagnostics.get(path) ?? [];
  }

  pointersAt(path: string): readonly Pointer[] {
    return this.results.pointers.get(path) ?? [];
  }

  concern(path: string): boolean {
    return this.results.diagnostics.has(path) || this.results.pointers.has(path);
  }

  /** As the files are now, for edits. Ask within `withCode`. */
  round(paths: Iterable<string>): ProjectFinding[] {
    const { project, roots } = this;
    return rootsOf(project, paths).flatMap((root) => findProjectProblems(project, root, roots.reportError));
  }

  mayHaveChanged(): void {
    this.pause ??= setTimeout(() => void this.check().catch(this.roots.onError), TYPING_PAUSE_MS).unref();
    this.pause.refresh();
  }

  stop(): void {
    this.isStopped = true;
  }

  private async check(): Promise<void> {
    if (this.isStopped) return;
    const results = await this.roots.withCode(() => this.findResults());
    const before = this.results;
    this.results = results;
    const paths = new Set([...before.diagnostics.keys(), ...results.diagnostics.keys()]);
    this.roots.onChecked(paths, asText(before) !== asText(results));
  }

  private findResults(): Results {
    const { project } = this;
    const { paths, docs } = this.roots;
    const results: Results = { diagnostics: new Map(), pointers: new Map() };
    for (const finding of this.round(paths())) {
      pushTo(results.diagnostics, finding.place.path, projectDiagnostic(project, finding, docs));
      const elsewhere = finding.lines?.filter(({ path }) => path !== finding.place.path) ?? [];
      for (const { path, key } of elsewhere) pushTo(results.pointers, path, pointerTo(project, finding, key, docs));
    }
    return results;
  }
}
