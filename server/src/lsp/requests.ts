// Connects each LSP request to its feature.
import type {
  CancellationToken,
  CodeAction,
  CodeActionParams,
  CompletionItem,
  CompletionList,
  CompletionParams,
  HoverParams,
  RenameParams,
  TextDocumentIdentifier,
} from "vscode-languageserver";
import { Analysis } from "../analysis/analysis";
import { ACTION_KINDS, codeActions } from "../features/code-actions";
import { complete } from "../features/completion";
import { format } from "../features/formatting";
import { hover } from "../features/hover";
import { overrideHints, valueHints } from "../features/inlay-hints";
import { addKeyActions, mayBeOnKey, removeKeyActions } from "../features/key-actions";
import { textEdits } from "../features/locations";
import { MessageType } from "../features/lsp-values";
import { masksOf } from "../features/masks";
import { definition, highlights, links, references } from "../features/navigation";
import { documentSymbols, foldingRanges } from "../features/outline";
import { prepareRename, presentRename, rename } from "../features/rename";
import { semanticTokens } from "../features/semantic-tokens";
import { mayCompleteKey, sourceCompletion, sourceDefinition, sourceHover } from "../features/source-files";
import { projectActions } from "../features/project-findings";
import { sourceActions } from "../features/source-findings";
import { secretActions, setupStatusOf } from "../features/setup";
import { statusOf } from "../features/status";
import {
  MASKING_CHANGED,
  MASKS_REQUEST,
  SETUP_REQUEST,
  STATUS_REQUEST,
  type MaskingParams,
  type MasksParams,
} from "../protocol";
import { answerComparisonRequests } from "./comparison-requests";
import { guardFor } from "./errors";
import { answerEnvironmentRequests } from "./environment-requests";
import { answerExplanationRequests } from "./explanation-requests";
import type { OpenSourceFile } from "./open-source-file";
import type { Session } from "./session";
import { answerWorkspaceRequests } from "./workspace-requests";

interface DocumentParams {
  readonly textDocument: TextDocumentIdentifier;
}

/** `helps` goes on without the index if the user has cancelled it; `needed` restarts it. */
type Need = "helps" | "needed";

interface Handlers<P, R> {
  readonly env: (file: Analysis, params: P) => R | undefined;
  readonly source?: (file: OpenSourceFile, params: P) => R | undefined;
  /** A cheap look that spares most requests in source files the wait and the parsing. */
  readonly concernsSource?: (file: OpenSourceFile, params: P) => boolean;
  /** For edits to closed files, which must not rest on what the disk held earlier. */
  readonly rereadsDisk?: boolean;
  /** Waits for the code index, and so for the readers, and for the parsers that the answer needs. */
  readonly index?: (file: Analysis) => Need | undefined;
}

function forDocument<P extends DocumentParams, R>(
  session: Session,
  name: string,
  handlers: Handlers<P, R>,
): (params: P, token: CancellationToken) => Promise<R | null> {
  const { documents, indexer, project, settings } = session;
  return guardFor(session.connection)(name, async (params: P, token) => {
    await settings.loaded;
    const { uri } = params.textDocument;
    const source = documents.source.get(uri);
    if (source) {
      if (!handlers.source || handlers.concernsSource?.(source, params) === false) return undefined;
      await session.gather(source.path);
      return session.withCode(() => handlers.source?.(source, params));
    }
    const open = documents.env.get(uri);
    if (!open) return undefined;
    const answer = (): R | undefined => {
      const file = open.analysis;
      return file && handlers.env(file, params);
    };
    if (!handlers.index) return answer();
    if (handlers.rereadsDisk) session.rereadDisk(open.path);
    const before = open.analysis;
    const need = before && handlers.index(before);
    if (need === "needed") await indexer.require(project.indexOf(open.path), token);
    if (need) await session.gather(open.path);
    // Once this is answered, the diagnostics have all that they need too.
    if (need === "needed") await session.withCode(() => open.findings());
    return session.withCode(answer);
  });
}

/** Passes a handler's answer through the adapter. */
function adapted<P, R, A>(
  handler: (params: P, token: CancellationToken) => Promise<R | null>,
  adapt: (answer: R, params: P) => A,
): (params: P, token: CancellationToken) => Promise<A | null> {
  return async (params, token) => {
    const answer = await handler(params, token);
    return answer === null ? null : adapt(answer, params);
  };
}

export function answerRequests(session: Session): void {
  const { adapter, connection, documents, docs, projectFindings, reportError } = session;
  const { languages } = connection;
  const on = <P extends DocumentParams, R>(
    name: string,
    handlers: Handlers<P, R>,
  ): ReturnType<typeof forDocument<P, R>> => forDocument(session, name, handlers);
  const needed = (): Need => "needed";
  const helps = (): Need => "helps";
  // An edit is safe only for the readers that the file really has.
  const untilSettled = (file: Analysis): "helps" | undefined => (file.isSettled ? undefined : "helps");

  languages.diagnostics.on(async ({ textDocument }) => ({
    kind: "full",
    items: await session.diagnostics(textDocument.uri),
  }));
  const hovering = on("Hover", {
    env: (file, at: HoverParams) => hover(file, at.position, session.options.explainCommand),
    source: (file, at) => sourceHover(file, at.position, session.options.explainCommand),
    index: helps,
  });
  connection.onHover(adapted(hovering, (answer) => adapter.hover(answer)));
  const completing = on<CompletionParams, CompletionList | CompletionItem[]>("Completion", {
    env: (file, at) => complete(file, at.position),
    source: (file, at) => sourceCompletion(file, at.position),
    concernsSource: (file, at) => mayCompleteKey(file, at.position),
    index: helps,
  });
  connection.onCompletion(adapted(completing, (answer) => adapter.completions(answer)));
  const actionsOfProject = (
    file: Analysis | OpenSourceFile,
    params: Omit<CodeActionParams, "textDocument">,
  ): CodeAction[] =>
    projectFindings.concern(file.path)
      ? projectActions(file, projectFindings.round([file.path]), params, session.options)
      : [];
  const acting = on("Code actions", {
    env: (file, { textDocument, range, context }: CodeActionParams) => {
      const findings = documents.env.get(textDocument.uri)?.findings() ?? [];
      const own = codeActions(file, findings, range, context, {
        docs,
        reportError,
        saveCommand: session.options.saveCommand,
        lineFeedCommand: session.options.lineFeedCommand,
      });
      const takesCommand = adapter.canApplyEdits && (context.only?.includes(ACTION_KINDS.quickFix) ?? true);
      return [
        ...(takesCommand ? secretActions(file, range) : []),
        ...actionsOfProject(file, { range, context }),
        ...(adapter.canApplyEdits
          ? removeKeyActions(file, findings, { range, context }, session.options.keyCommand)
          : []),
        ...own,
      ];
    },
    source: (file, params) => [
      ...sourceActions(file, file.findings(), params, docs),
      ...actionsOfProject(file, params),
      ...(adapter.canApplyEdits ? addKeyActions(file, params, session.options.keyCommand) : []),
    ],
    concernsSource: (file, params) =>
      file.mayHaveFindings || projectFindings.concern(file.path) || mayBeOnKey(file, params),
    index: untilSettled,
  });
  connection.onCodeAction(adapted(acting, (actions) => adapter.actions(actions)));
  connection.onDefinition(
    on("Definition", {
      env: (file, at) => definition(file, at.position),
      source: (file, at) => sourceDefinition(file, at.position),
      index: helps,
    }),
  );
  connection.onReferences(
    on("References", {
      env: (file, at) => references(file, at.position, at.context.includeDeclaration),
      index: needed,
    }),
  );
  connection.onDocumentHighlight(on("Highlights", { env: (file, at) => highlights(file, at.position) }));
  connection.onPrepareRename(on("Rename", { env: (file, at) => prepareRename(file, at.position) }));
  const renaming = on("Rename", {
    env: (file, { position, newName }: RenameParams) =>
      presentRename(file, rename(file, position, newName), adapter.canConfirmEdits),
    rereadsDisk: true,
    index: needed,
  });
  connection.onRenameRequest(async (params, token) => {
    const result = await renaming(params, token);
    if (result?.message)
      void connection.sendNotification("window/showMessage", { type: MessageType.Info, message: result.message });
    return result && adapter.edit(result.edit);
  });
  const outlining = on("Outline", { env: documentSymbols });
  connection.onDocumentSymbol(
    adapted(outlining, (symbols, { textDocument }) => adapter.symbols(textDocument.uri, symbols)),
  );
  connection.onFoldingRanges(on("Folding", { env: foldingRanges }));
  connection.onDocumentLinks(on("Links", { env: links }));
  connection.onDocumentFormatting(
    on("Formatting", { env: (file) => textEdits(file.document, format(file)), index: untilSettled }),
  );
  connection.onDocumentRangeFormatting(
    on("Formatting", {
      env: (file, { range }) => textEdits(file.document, format(file, file.document.spanOf(range))),
      index: untilSettled,
    }),
  );
  connection.onRequest("textDocument/semanticTokens/full", on("Semantic tokens", { env: semanticTokens }));
  languages.inlayHint.on(
    on("Inlay hints", {
      env: (file, { range }) => [
        ...(session.settings.showsValueHints ? valueHints(file, range) : []),
        ...(session.settings.showsOverrideHints && file.isSettled ? overrideHints(file, range) : []),
      ],
    }),
  );
  connection.onRequest(STATUS_REQUEST, on("Status", { env: statusOf, index: untilSettled }));
  const settingUp = on("Setup", {
    env: (file, { textDocument }) =>
      setupStatusOf({ file, findings: documents.env.get(textDocument.uri)?.findings() ?? [] }),
    index: helps,
  });
  connection.onRequest(SETUP_REQUEST, settingUp);
  // A schema in code may mark a key as a secret.
  connection.onRequest(
    MASKS_REQUEST,
    on("Masks", { env: (file, { scope }: MasksParams) => masksOf(file, scope), index: helps }),
  );
  followMasking(session);
  answerWorkspaceRequests(session);
  answerComparisonRequests(session);
  answerExplanationRequests(session);
  answerEnvironmentRequests(session);
}

function followMasking({ connection, options, project, publisher }: Session): void {
  project.setMasking(options.masking ?? "off");
  connection.onNotification(MASKING_CHANGED, ({ masking }: MaskingParams) => {
    project.setMasking(masking);
    publisher.projectChanged();
  });
}
