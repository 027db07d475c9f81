import type { ClientCapabilities, Connection, Diagnostic } from "vscode-languageserver";
import { diagnostic, diagnosticOf, type DocsLink } from "../features/diagnostics";
import { sourceDiagnostic } from "../features/source-findings";
import { PROJECT_CHANGED } from "../protocol";
import { fileLimit, refusalMessage } from "../rules/file-limit";
import type { Documents } from "./documents";

const PUSH_DELAY_MS = 15;
const REFRESH_DELAY_MS = 30;

export function diagnosticsFor(documents: Documents, uri: string, docs: DocsLink): Diagnostic[] {
  const open = documents.env.get(uri);
  const file = open?.analysis;
  if (file) return open.findings().map((finding) => diagnosticOf(file, finding, docs));
  if (open) {
    const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
    return [diagnostic(fileLimit, range, fileLimit.severity, refusalMessage(open.exceededLimit ?? ""), docs)];
  }
  const source = documents.source.get(uri);
  return source?.findings().map((finding) => sourceDiagnostic(source, finding, docs)) ?? [];
}

/** Gets changed diagnostics to the client: by pushing them, or by asking it to pull. */
export class Publisher {
  private readonly pending = new Set<string>();
  private pushTimer: NodeJS.Timeout | undefined;
  private refreshTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly capabilities: ClientCapabilities,
    private readonly documents: Documents,
    private readonly compute: (uri: string) => Promise<Diagnostic[]>,
    private readonly isOwnClient: boolean,
  ) {}

  get isPulled(): boolean {
    return this.capabilities.textDocument?.diagnostic !== undefined;
  }

  documentChanged(uri: string): void {
    if (this.isPulled) return;
    this.pending.add(uri);
    this.pushTimer ??= setTimeout(() => void this.push(), PUSH_DELAY_MS);
  }

  /** Something that other documents depend on has changed. */
  projectChanged(): void {
    this.refreshTimer ??= setTimeout(() => {
      this.refreshTimer = undefined;
      const { connection, documents } = this;
      const { diagnostics, semanticTokens, inlayHint } = this.capabilities.workspace ?? {};
      for (const uri of [...documents.env.keys(), ...documents.source.keys()]) this.documentChanged(uri);
      void Promise.allSettled([
        this.isPulled && diagnostics?.refreshSupport && connection.languages.diagnostics.refresh(),
        semanticTokens?.refreshSupport && connection.languages.semanticTokens.refresh(),
        inlayHint?.refreshSupport && connection.languages.inlayHint.refresh(),
        this.isOwnClient && connection.sendNotification(PROJECT_CHANGED),
      ]);
    }, REFRESH_DELAY_MS);
  }

  private async push(): Promise<void> {
    const uris = [...this.pending];
    this.pending.clear();
    this.pushTimer = undefined;
    for (const uri of uris) {
      const diagnostics = await this.compute(uri);
      const version = this.documents.versions.get(uri);
      await this.connection
        .sendDiagnostics({ uri, diagnostics, ...(version === undefined ? {} : { version }) })
        .catch(() => undefined);
    }
  }
}
