import type { ClientCapabilities, Connection, Diagnostic } from "vscode-languageserver";
import type { CheckedFile } from "../features/comparison/column";
import { diagnostic, diagnosticOf, type DocsLink } from "../features/diagnostics";
import { sourceDiagnostic } from "../features/source-findings";
import { loadCrypto } from "../node/on-demand";
import type { Project } from "../project/project";
import { PROJECT_CHANGED } from "../protocol";
import { fileLimit, refusalMessage } from "../rules/file-limit";
import { uriOfPath } from "../workspace/paths";
import type { Documents } from "./documents";

const PUSH_DELAY_MS = 15;
const REFRESH_DELAY_MS = 30;

function pastLimit(reason: string, docs: DocsLink): Diagnostic {
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
  return diagnostic(fileLimit, range, fileLimit.severity, refusalMessage(reason), docs);
}

/** For an env file that need not be open. One that cannot be read has none. */
export function diagnosticsAt(
  project: Project,
  path: string,
  checked: CheckedFile | undefined,
  docs: DocsLink,
): Diagnostic[] {
  if (checked) return checked.findings.map((finding) => diagnosticOf(checked.file, finding, docs));
  const stored = project.files.stored(path);
  return "reason" in stored && stored.isTooLarge ? [pastLimit(stored.reason, docs)] : [];
}

export function diagnosticsFor(documents: Documents, uri: string, docs: DocsLink): Diagnostic[] {
  const open = documents.env.get(uri);
  const file = open?.analysis;
  if (file) return open.findings().map((finding) => diagnosticOf(file, finding, docs));
  if (open) return [pastLimit(open.exceededLimit ?? "", docs)];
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

/** Pushes the diagnostics of closed files, also to a client that pulls: its workspace requests would be polling. */
export class ClosedPublisher {
  /** A digest of what the client shows, for each file that has problems. */
  private readonly shown = new Map<string, string>();
  /** The paths of the documents that get their diagnostics as open ones, by URI. */
  private readonly handedOver = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly isPulled: boolean,
  ) {}

  /** Sends nothing if the client has them already. */
  publish(path: string, diagnostics: Diagnostic[]): void {
    if (this.isHandedOver(path)) return;
    const digest =
      diagnostics.length > 0
        ? loadCrypto().createHash("sha256").update(JSON.stringify(diagnostics)).digest("base64")
        : undefined;
    if (digest === this.shown.get(path)) return;
    if (digest === undefined) this.shown.delete(path);
    else this.shown.set(path, digest);
    this.connection.sendDiagnostics({ uri: uriOfPath(path), diagnostics }).catch(() => undefined);
  }

  /** A client shows pulled diagnostics beside pushed ones. Only a push to the same URI replaces them. */
  handOver(uri: string, path: string): void {
    if (this.isPulled || uri !== uriOfPath(path)) this.publish(path, []);
    this.shown.delete(path);
    this.handedOver.set(uri, path);
  }

  takeBack(uri: string): void {
    this.handedOver.delete(uri);
  }

  isHandedOver(path: string): boolean {
    return [...this.handedOver.values()].includes(path);
  }
}
