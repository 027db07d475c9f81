// What the table's page says to its panel.
import type { ComparisonView } from "../../../server/src/comparison-protocol";
import type { LoadMessage } from "../pages/messages";

/** The page names no file: it counts rows through all sections, and the panel looks the cell up. */
export interface CellAddress {
  readonly revision: number;
  readonly row: number;
  readonly column: number;
}

export type PageMessage =
  | LoadMessage
  | { readonly kind: "explain"; readonly key: string }
  | { readonly kind: "chooseFolder" }
  | { readonly kind: "view"; readonly view: ComparisonView }
  | ({ readonly kind: "activate" } & CellAddress);
