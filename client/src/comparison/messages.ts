// What the panel and its page say to each other.
import type { Comparison, ComparisonView } from "../../../server/src/comparison-protocol";

export type PanelMessage =
  | { readonly kind: "table"; readonly revision: number; readonly comparison: Comparison }
  | { readonly kind: "error"; readonly text: string };

/** The page names no file: it counts rows through all sections, and the panel looks the cell up. */
export interface CellAddress {
  readonly revision: number;
  readonly row: number;
  readonly column: number;
}

export type PageMessage =
  | { readonly kind: "load" }
  | { readonly kind: "chooseFolder" }
  | { readonly kind: "view"; readonly view: ComparisonView }
  | ({ readonly kind: "activate" } & CellAddress);
