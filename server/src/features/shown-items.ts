// The protocol's items, with their visible text limited to what the gate has passed.
import type { CompletionItem, DocumentSymbol, Hover, InlayHint, SymbolInformation } from "vscode-languageserver";
import type { Shown } from "../values/shown";

interface Markup {
  readonly kind: "markdown";
  readonly value: Shown;
}

export interface ShownHover extends Hover {
  contents: Markup;
}

export interface ShownCompletion extends CompletionItem {
  label: Shown;
  detail?: Shown;
  documentation?: Shown | Markup;
}

export interface ShownHint extends InlayHint {
  label: Shown;
}

export interface ShownSymbol extends DocumentSymbol {
  name: Shown;
  children?: ShownSymbol[];
}

export interface ShownWorkspaceSymbol extends SymbolInformation {
  name: Shown;
}
