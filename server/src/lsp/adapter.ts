// The features answer as if the client could do everything. This cuts their answers down to what it has declared.
import type {
  ClientCapabilities,
  CodeAction,
  Command,
  CompletionItem,
  CompletionList,
  Diagnostic,
  DocumentSymbol,
  Hover,
  MarkupContent,
  MarkupKind,
  SymbolInformation,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver";
import { shownName } from "../analysis/gate";
import { Refusal } from "../operations/refusal";
import { say } from "../values/shown";
import { plainText } from "./plain-text";

/** Carries a code action's edit for a client that knows only commands. */
export const APPLY_EDIT_COMMAND = "envsight.server.applyEdit";

function isMarkdown(content: unknown): content is MarkupContent {
  return (content as Partial<MarkupContent> | undefined)?.kind === "markdown";
}

function wantsMarkdown(formats: readonly MarkupKind[] | undefined): boolean {
  return formats?.includes("markdown") === true;
}

function flattened(uri: string, symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}

export class Adapter {
  constructor(private readonly capabilities: ClientCapabilities) {}

  get canApplyEdits(): boolean {
    return this.capabilities.workspace?.applyEdit === true;
  }

  get canConfirmEdits(): boolean {
    const edits = this.capabilities.workspace?.workspaceEdit;
    return edits?.documentChanges === true && edits.changeAnnotationSupport !== undefined;
  }

  get takesActionLiterals(): boolean {
    return this.capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  }

  get preparesRenames(): boolean {
    return this.capabilities.textDocument?.rename?.prepareSupport === true;
  }

  hover(hover: Hover): Hover {
    const { contents } = hover;
    if (!isMarkdown(contents) || wantsMarkdown(this.capabilities.textDocument?.hover?.contentFormat)) return hover;
    return { ...hover, contents: { kind: "plaintext", value: plainText(contents.value) } };
  }

  completions(answer: CompletionList | CompletionItem[]): CompletionList | CompletionItem[] {
    if (wantsMarkdown(this.capabilities.textDocument?.completion?.completionItem?.documentationFormat)) return answer;
    const plain = (item: CompletionItem): CompletionItem =>
      isMarkdown(item.documentation) ? { ...item, documentation: plainText(item.documentation.value) } : item;
    return Array.isArray(answer) ? answer.map(plain) : { ...answer, items: answer.items.map(plain) };
  }

  symbols(uri: string, symbols: DocumentSymbol[]): DocumentSymbol[] | SymbolInformation[] {
    const isNested = this.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return isNested ? symbols : flattened(uri, symbols);
  }

  diagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const { publishDiagnostics, diagnostic } = this.capabilities.textDocument ?? {};
    // Before version 3.18 of the protocol, what is declared for pushed diagnostics counts for pulled ones too.
    const { tagSupport, relatedInformation, codeDescriptionSupport } = { ...publishDiagnostics, ...diagnostic };
    return diagnostics.map((each) => {
      const tags = each.tags?.filter((tag) => tagSupport?.valueSet?.includes(tag));
      return {
        ...each,
        tags: tags?.length ? tags : undefined,
        relatedInformation: relatedInformation ? each.relatedInformation : undefined,
        codeDescription: codeDescriptionSupport ? each.codeDescription : undefined,
      };
    });
  }

  /** Leaves out those that the client could not carry out. */
  actions(actions: readonly CodeAction[]): (CodeAction | Command)[] {
    const marksPreferred = this.capabilities.textDocument?.codeAction?.isPreferredSupport;
    return actions.flatMap((action): (CodeAction | Command)[] => {
      if (action.edit && this.missingOperation(action.edit)) return [];
      const edit = action.edit && this.edit(action.edit);
      if (!this.takesActionLiterals)
        return edit && this.canApplyEdits
          ? [{ title: action.title, command: APPLY_EDIT_COMMAND, arguments: [edit] }]
          : [];
      const diagnostics = action.diagnostics && this.diagnostics(action.diagnostics);
      return [{ ...action, edit, diagnostics, isPreferred: marksPreferred ? action.isPreferred : undefined }];
    });
  }

  /** Refuses one that needs a file operation which the client lacks. */
  edit(edit: WorkspaceEdit): WorkspaceEdit {
    const missing = this.missingOperation(edit);
    if (missing) throw new Refusal(say`This editor does not let Envsight ${shownName(missing)} a file.`);
    const { documentChanges } = edit;
    if (!documentChanges || this.capabilities.workspace?.workspaceEdit?.documentChanges) return edit;
    const changes: Record<string, TextEdit[]> = {};
    for (const change of documentChanges) {
      // A client that has file operations has the list that carries them.
      if ("kind" in change) return edit;
      (changes[change.textDocument.uri] ??= []).push(...change.edits.filter((each) => "newText" in each));
    }
    return { changes };
  }

  private missingOperation({ documentChanges = [] }: WorkspaceEdit): string | undefined {
    const supported = this.capabilities.workspace?.workspaceEdit?.resourceOperations ?? [];
    const needed = documentChanges.flatMap((change) => ("kind" in change ? [change.kind] : []));
    return needed.find((kind) => !supported.includes(kind));
  }
}
